/* Singular's short monomials, such as x2y for x^2*y. It prints them when each variable is one
 * letter, and only then can they not be mistaken for a name. */
#pragma once

#include "algorithms/text/expression.h"

/* Whether the word at `at` is such a monomial. */
bool singular_is_monomial(const char *at, const parser *p);

/* Refuses a text that has both x2 and x^2, since the first may then be a name. */
status singular_judge_clues(const parser *p);

/* Reads one. `out` starts as a zeroed struct. */
status singular_read_monomial(expansion *out, parser *p);

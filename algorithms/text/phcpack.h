/* PHCpack's files: a line with the number of polynomials, and perhaps that of the variables; the
 * polynomials, each ending in a semicolon; and then notes. */
#pragma once

#include "algorithms/text/expression.h"

/* Passes the count line, if such a file starts at the position. Otherwise the counts are 0. */
phcpack_counts phcpack_take_counts(source *s);

/* The variables of the polynomials that follow, with commas, in order of appearance; flint_free
 * it. */
status phcpack_variables(char **out, phcpack_counts counts, source s, const field *k);

/* Refuses the name at `at` if it is PHCpack's square root of -1. */
status phcpack_check_name(const char *at, const source *s);

/* Passes the notes. They are refused if they start with one more polynomial. */
status phcpack_pass_notes(parser *p);

/* The terms that a power series leaves out, and the 'tail:' line that bounds them. */
#pragma once

#include "algorithms/text/expression.h"

/* Refuses a text that is no bound of the form A*d - B*log(d) + C. The failure names no place. */
status tail_check(const char *bound, failure *why);

/* Whether the O term at the position holds variables, as O(z^9) and O(z, w)^9 do. */
bool tail_is_next(const parser *p);

/* Reads that term, with its exponent, as the largest error that the bound allows at the parser's
 * radii. `out` starts as a zeroed struct. */
status tail_read(expansion *out, parser *p);

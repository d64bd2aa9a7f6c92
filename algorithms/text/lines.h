/* Continued lines and "//" comments. Both functions work in place, and lines keep their numbers. */
#pragma once

#include "algorithms/text/expression.h"

/* Joins each line that ends in a backslash to the next, and makes a '#' of each "//" that cannot be
 * a division, since no operand comes before it. */
void lines_join(char *text);

/* The same for the rest of the parser's text, where "//" follows an operand. With no space on
 * either side it is Julia's division. Otherwise it is a comment if words or a label such as (2)
 * follow, and is refused if a formula does. */
status lines_settle_slashes(const parser *p);

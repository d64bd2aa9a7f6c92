/* Elimination in a polynomial ideal, in exact arithmetic. */
#pragma once

#include "algorithms/stage/stage.h"

/* Gives an empty list generators of the polynomials of the ideal in the variables that are kept. It
 * declines once their zeros outnumber Bézout's bound, as they do if they are infinitely many. */
status eliminant_find(poly_list *out, const ideal *exact, const bool *kept, context *ctx);

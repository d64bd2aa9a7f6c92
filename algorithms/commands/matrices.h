/* The multiplication matrices of a quotient, on the monomials of its staircase. */
#pragma once

#include "algorithms/text/matrices.h"

/* Takes the options of solve, over any field. Exact input gives each entry at least the digits
 * asked for. `out` is zeroed first, and is to be cleared whatever the status. */
status multiplication_find(multiplication *out, const problem *input, const solve_options *options,
                           failure *why);

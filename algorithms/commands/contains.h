/* Membership in an ideal of the integer ring. */
#pragma once

#include "algorithms/commands/reduce.h"

/* For a flat polynomial whose normal form over the field vanishes: whether the generators span it
 * in the integer ring, as far as the digits show. Sets *assumed if their basis is. */
status integer_ring_contains(bool *out, bool *assumed, const problem *input,
                             const dividend_input *f, const solve_options *options, failure *why);

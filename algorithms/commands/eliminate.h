/* The intersection of a zero-dimensional ideal with the Tate algebra in some of its variables. */
#pragma once

#include "algorithms/plan/solution.h"

/* As any_field_solve, with a result in the kept variables, of which there must be one. Where the
 * dimension of the result is not proved, it is assumed if that is allowed, and otherwise the status
 * is STATUS_UNPROVED. */
status eliminate(solution *out, const problem *input, const bool *kept, bool may_assume,
                 const solve_options *options, failure *why);

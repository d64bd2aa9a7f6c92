/* The whole pipeline: from generators or a basis to the reduced basis at new radii and order. */
#pragma once

#include "algorithms/plan/solution.h"

/* `out` is zeroed first, and is to be cleared whatever the status. */
status solve(solution *out, const problem *input, const solve_options *options, failure *why);

/* The points of a zero-dimensional ideal. */
#pragma once

#include "algorithms/points/locus.h"

/* Takes the options of solve, but for the order. Exact input gets at least the digits asked for.
 * `out` is zeroed first, and is to be cleared whatever the status. */
status points_find(locus *out, const problem *input, const solve_options *options, failure *why);

/* The commands over any field. Over an extension they ask the engine about the flat problem, and
 * over a base field they are the engine's own. */
#pragma once

#include "algorithms/commands/points.h"
#include "algorithms/commands/reduce.h"

/* As solve, or as general_basis if the options ask for any dimension. */
status any_field_solve(solution *out, const problem *input, const solve_options *options,
                       failure *why);

/* As verify_observed. */
status any_field_verify(const problem *input, const problem *result, int threads, observer follower,
                        failure *why);

/* As general_reduce. The polynomials are flat, and their forms are in blocks. */
status any_field_reduce(reduction *out, const problem *input, const dividend_input *polynomials,
                        slong count, const solve_options *options, failure *why);

/* As points_find. */
status any_field_points(locus *out, const problem *input, const solve_options *options,
                        failure *why);

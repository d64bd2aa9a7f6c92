/* The Gröbner basis of an ideal of any dimension. */
#pragma once

#include "algorithms/commands/solve.h"

/* As solve, in the form that the options ask for. With a staircase that is small enough for
 * matrices the basis is reduced, also if it need only be minimal. */
status general_basis(solution *out, const problem *input, const solve_options *options,
                     failure *why);

/* As job_run, but a staircase that is infinite or too large for matrices is a result too: a minimal
 * monic basis in the job's order. Its precision is at most the job's. */
status general_run(job_result *out, job *J);

#include "algorithms/commands/solve.h"

#include "algorithms/plan/sharpen.h"

status solve(solution *out, const problem *input, const solve_options *options, failure *why)
{
    job J = job_new(input, options, why);
    job_result found;
    status code = job_run_sharp(&found, &J);
    solution_init(out, &found, &J, code, options->keep_digits);
    job_result_clear(&found);
    return code;
}

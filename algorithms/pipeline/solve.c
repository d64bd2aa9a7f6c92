#include "algorithms/pipeline/solve.h"

status solve(solution *out, const problem *input, const solve_options *options, failure *why)
{
    (void)input, (void)options;
    *out = (solution){0};
    return failure_set(why, STATUS_PAST_LIMIT, "the pipeline is not assembled yet");
}

void solution_clear(solution *s)
{
    problem_free(s->basis);
    problem_free(s->border);
    *s = (solution){0};
}

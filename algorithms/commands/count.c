#include "algorithms/commands/count.h"

status side_question_ask(job_result *out, side_question Q, const job *like)
{
    solve_options options = {.radii = Q.radii,
                             .precision = 1,
                             .threads = like->ctx.meter.threads,
                             .chosen[STAGE_BASIS] = Q.named,
                             .observer = like->ctx.observer,
                             .exact = Q.exact};
    job J = job_new(Q.input, &options, like->ctx.why);
    J.goal = Q.goal;
    if (Q.budget)
        meter_limit(&J.ctx.meter, *Q.budget + 1);
    status code = job_run(out, &J);
    if (Q.budget)
        *Q.budget -= FLINT_MIN(*Q.budget, J.ctx.meter.work);
    module_clear(&out->ball);
    return code;
}

status count_points(slong *out, side_question Q, const job *like)
{
    job_result found;
    Q.goal = Q.named ? GOAL_FIRST_BASIS : GOAL_UNIT_BALL;
    status code = side_question_ask(&found, Q, like);
    *out = code == STATUS_OK && !found.assumed ? found.dimension : -1;
    job_result_clear(&found);
    return (Q.named || Q.budget) && code != STATUS_CANCELLED ? STATUS_OK : code;
}

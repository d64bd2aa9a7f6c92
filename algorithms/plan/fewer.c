#include "algorithms/plan/fewer.h"

#include "algorithms/groebner/redundant/redundant.h"

const strategy fewer_strategy = {.stage = STAGE_BASIS, .name = "fewer"};

status fewer_follow(job_result *out, bool *passes, route way, job *J)
{
    const problem *input = J->input;
    problem fewer = *input; /* the result borrows the input's field */
    fewer.ideal.elements = (poly_list){0};
    poly_list_set(&fewer.ideal.elements, &input->ideal.elements, &input->ideal.algebra);
    uint64_t outer = meter_limit(&J->ctx.meter, way.limit);
    bool dropped = redundant_drop(&fewer.ideal, &J->ctx.meter);
    meter_release(&J->ctx.meter, outer);
    J->input = &fewer;
    status code =
        dropped ? job_run(out, J)
                : failure_set(J->ctx.why, STATUS_DECLINED, "no generator was seen to be redundant");
    J->input = input;
    poly_list_clear(&fewer.ideal.elements);
    *passes = code == STATUS_DECLINED || code == STATUS_PAST_LIMIT;
    return stage_status(&J->ctx, code);
}

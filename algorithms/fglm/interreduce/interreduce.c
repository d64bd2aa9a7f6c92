#include "algorithms/fglm/interreduce/interreduce.h"

#include "algorithms/stage/call.h"

status interreduce_run_by(const strategy *chosen, ideal *out, poly_list *remainders,
                          const ideal *in, slong precision, context *ctx)
{
    stage_call call = stage_call_new(ctx, chosen, precision);
    status code = STATUS_OK;
    do {
        poly_list_clear(&out->elements);
        poly_list_clear(remainders);
        stage_call_begin(&call);
        code = call.strategy->run.interreduce(out, remainders, in, precision, ctx);
    } while (stage_call_end(&call));
    ctx->records[STAGE_INTERREDUCE].precision_out = out->precision;
    return stage_status(ctx, code);
}

status interreduce_run(ideal *out, poly_list *remainders, const ideal *in, slong precision,
                       context *ctx)
{
    const strategy *chosen = stage_choose(ctx, STAGE_INTERREDUCE, (stage_size){0});
    return interreduce_run_by(chosen, out, remainders, in, precision, ctx);
}

#include "algorithms/stage/call.h"

const strategy *stage_choose(const context *ctx, stage which, stage_size size)
{
    return ctx->chosen[which] ? ctx->chosen[which] : strategy_automatic(which, &size);
}

status stage_report(context *ctx, slong done, slong total)
{
    const observer *o = &ctx->observer;
    if (o->proceed && ctx->meter.stop != STATUS_CANCELLED &&
        !o->proceed(o->data, &(stage_progress){ctx->running, done, total}))
        ctx->meter.stop = STATUS_CANCELLED;
    return ctx->meter.stop;
}

static status report_tick(void *ctx, slong done, slong total)
{
    return stage_report(ctx, done, total);
}

void stage_report_ticks(context *ctx)
{
    ctx->meter.watch = report_tick;
    ctx->meter.watch_data = ctx;
}

status stage_restart(slong digits, context *ctx)
{
    if (digits > LIMIT_PRECISION)
        return failure_set(ctx->why, STATUS_PAST_LIMIT,
                           "this needs more digits to work with than the limit of %d",
                           LIMIT_PRECISION);
    ctx->restarts++;
    return ctx->meter.stop;
}

stage_call stage_call_new(context *ctx, const strategy *chosen, slong working_precision)
{
    return (stage_call){ctx, *ctx, chosen, working_precision};
}

void stage_call_begin(const stage_call *call)
{
    const stage_watch *watch = &call->ctx->watch;
    call->ctx->running = call->strategy;
    stage_report(call->ctx, 0, 0);
    if (watch->begin)
        watch->begin(watch->data, call->strategy->stage);
}

bool stage_call_end(const stage_call *call)
{
    context *ctx = call->ctx;
    ctx->running = call->before.running;
    stage_report(ctx, 0, 0);
    if (ctx->watch.end && ctx->watch.end(ctx->watch.data, call->strategy->stage) &&
        ctx->meter.stop != STATUS_CANCELLED) {
        *ctx = call->before;
        return true;
    }
    stage_record *record = ctx->records + call->strategy->stage;
    record->used = call->strategy;
    record->calls++;
    record->operations += ctx->meter.operations - call->before.meter.operations;
    record->digit_operations += ctx->meter.digit_operations - call->before.meter.digit_operations;
    record->working_precision = call->working_precision;
    return false;
}

/* The bookkeeping around one call of a strategy:
 *
 *     stage_call call = stage_call_new(ctx, chosen, precision);
 *     do {
 *         (clear the output)
 *         stage_call_begin(&call);
 *         (run the strategy)
 *     } while (stage_call_end(&call));
 */
#pragma once

#include "algorithms/stage/stage.h"

typedef struct {
    context *ctx;
    context before;
    const strategy *strategy;
    slong working_precision;
} stage_call;

/* The strategy that the caller named for this stage, or else that of `auto`. */
const strategy *stage_choose(const context *ctx, stage which, stage_size size);

/* A strategy that was stopped leaves its output unfinished, whatever it returns. */
static inline status stage_status(const context *ctx, status code)
{
    return ctx->meter.stop != STATUS_OK ? ctx->meter.stop : code;
}

/* Tells the observer where the work is, and returns ctx->meter.stop. */
status stage_report(context *ctx, slong done, slong total);
/* Makes the ticks of a context report too. It must not move after that. */
void stage_report_ticks(context *ctx);

/* Called before work starts again with these digits. It counts the restart, and holds the limit. */
status stage_restart(slong digits, context *ctx);

stage_call stage_call_new(context *ctx, const strategy *chosen, slong working_precision);
void stage_call_begin(const stage_call *call);
/* True if the watch wants the call again; otherwise it is added to the stage's record. */
bool stage_call_end(const stage_call *call);

#include "algorithms/plan/shrink.h"

#include "algorithms/fglm/saturate/saturate.h"
#include "algorithms/fglm/slopes/slopes.h"

enum { TOLERATED_LOSS = 4, MOST_STEPS = 8 };

status shrink(module *out, const module *in, const log_radii *target, context *ctx)
{
    module inside = {0};
    status code = slopes_run(&inside, in, target, ctx);
    if (code == STATUS_OK)
        code = saturate_run(out, &inside, target, ctx);
    module_clear(&inside);
    out->guard = in->guard;
    return code;
}

/* The widest gap between a module's radii and the target's, both rounded up. */
static slong distance(const module *M, const log_radii *target)
{
    slong n = M->frame.variables, widest = 0;
    log_radii from = log_radii_ceiling(&M->frame.radii, n), to = log_radii_ceiling(target, n);
    for (slong i = 0; i < n; i++)
        widest = FLINT_MAX(widest, from.numerators[i] - to.numerators[i]);
    return widest;
}

static status shrink_by_steps(module *out, const module *in, slong steps, const log_radii *target,
                              context *ctx)
{
    slong n = in->frame.variables, whole = distance(in, target);
    log_radii start = log_radii_ceiling(&in->frame.radii, n), end = log_radii_ceiling(target, n);
    status code = STATUS_OK;
    for (slong step = 1; step <= steps && code == STATUS_OK; step++) {
        log_radii next = LOG_RADII_ZERO;
        for (slong i = 0; i < n; i++)
            next.numerators[i] =
                FLINT_MAX(end.numerators[i], start.numerators[i] - whole * step / steps);
        module before = *out;
        *out = (module){0};
        code = shrink(out, step == 1 ? in : &before, step == steps ? target : &next, ctx);
        module_clear(&before);
    }
    return code;
}

bool shrink_sharper(module *best, const module *in, const log_radii *target, context *ctx)
{
    slong steps = distance(in, target);
    if (steps < 2 || (best->precision > 0 && best->precision >= in->precision - TOLERATED_LOSS))
        return false;
    slong slopes_digits = ctx->records[STAGE_SLOPES].precision_out;
    module stepped = {0};
    if (shrink_by_steps(&stepped, in, FLINT_MIN(steps, MOST_STEPS), target, ctx) == STATUS_OK &&
        stepped.precision > best->precision) {
        module_clear(best);
        *best = stepped;
        return true;
    }
    module_clear(&stepped);
    ctx->records[STAGE_SLOPES].precision_out = slopes_digits;
    ctx->records[STAGE_SATURATE].precision_out = best->precision;
    return false;
}

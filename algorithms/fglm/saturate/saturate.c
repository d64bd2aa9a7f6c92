#include "algorithms/fglm/saturate/saturate.h"

#include "algorithms/fglm/saturate/rebase.h"

/* The digits that the search could have done without. */
static slong spare_digits(const saturation *S)
{
    const echelon *L = &S->lattice;
    return L->rank > 0 && !S->seeded ? (L->noise - 1 - L->info[L->rank - 1].gauge) / L->denominator
                                     : 0;
}

status saturate_with(module *out, const module *in, const log_radii *target,
                     saturation_method *grow, bool seeded, context *ctx)
{
    slong steepest = module_steepest(in, target) / target->denominator + 1;
    slong size = in->frame.dimension, first = saturation_first_digits(in, target, seeded);
    /* A lattice wider than the module's precision is of no use, but each squaring of a matrix may
     * cost that width again. */
    slong most = 2 * (slong)(FLINT_BIT_COUNT(size) + 1) * (in->precision + steepest + 2);
    most = FLINT_MAX(most, first);
    bool found = false;
    for (slong digits = first; !found && digits <= most && !ctx->meter.stop; digits *= 2) {
        saturation S;
        saturation_init(&S, in, target, digits, seeded, ctx);
        grow(&S);
        found = saturation_is_clear(&S);
        if (found && rebase(out, in, target, &S.lattice))
            out->working_precision = digits - spare_digits(&S);
        saturation_clear(&S);
    }
    if (out->precision > 0)
        return STATUS_OK;
    return failure_set(ctx->why, STATUS_TOO_FEW_DIGITS,
                       "too few digits to decide the staircase at the new radii");
}

status saturate_run(module *out, const module *in, const log_radii *target, context *ctx)
{
    stage_size size = {.ring = &in->ring,
                       .dimension = in->frame.dimension,
                       .basis_at_rim = in->place == BASIS_AT_RIM};
    stage_call call = stage_call_new(ctx, stage_choose(ctx, STAGE_SATURATE, size), 0);
    return module_run_stage(out, in, target, &call, call.strategy->run.saturate);
}

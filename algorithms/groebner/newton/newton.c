#include "algorithms/groebner/newton/newton.h"

#include "algorithms/groebner/newton/assemble.h"
#include "algorithms/groebner/newton/cluster.h"
#include "algorithms/groebner/newton/reduction.h"
#include "algorithms/groebner/newton/refine.h"
#include "algorithms/groebner/newton/scaled.h"
#include "algorithms/stage/call.h"

/* Clears the quotient. The first step is what checks the factors, so it is made even for one
 * digit. */
static status lift_quotient(ideal *out, module *quotient, const ideal *scaled,
                            const algebra *target, slong precision, context *ctx)
{
    ring R;
    ring_init(&R, target->field, FLINT_MAX(precision, 2), &ctx->meter);
    factors parts = {0};
    status code = split_quotient(&parts, quotient);
    module_clear(quotient);
    if (code == STATUS_OK)
        code = monogenic_refine_all(&parts.monogenics, scaled, &R);
    if (code == STATUS_OK)
        code = clusters_lift(parts.clusters, parts.cluster_count, scaled, &R, ctx);
    if (code == STATUS_PAST_LIMIT)
        code = basis_decline("newton", ctx->why, "its tables would be past the limit of size");
    if (code == STATUS_OK)
        code = assemble_basis(out, &parts, target, &R, ctx);
    if (code == STATUS_OK && precision < out->precision)
        ideal_truncate(out, precision);
    factors_clear(&parts);
    ring_clear(&R);
    return code;
}

/* Replaces generators only where their digits can spare it, so that no digit is lost. A quotient
 * that is too large modulo π refuses the problem only if it is square: only then is it as large. */
static status find_quotient(module *out, ideal *scaled, slong spare_digits, const field *mod_pi,
                            context *ctx)
{
    status code = reduction_quotient(out, scaled, mod_pi, ctx);
    bool square = scaled->elements.count == scaled->algebra.variables;
    if (code == STATUS_NOT_ZERO_DIMENSIONAL && square && spare_digits > 0) {
        slong loss = scaled_uncover(scaled, mod_pi, &ctx->meter);
        if (loss > 0 && loss <= spare_digits)
            code = reduction_quotient(out, scaled, mod_pi, ctx);
    }
    if (code == STATUS_NOT_ZERO_DIMENSIONAL)
        code = basis_decline("newton", ctx->why,
                             "modulo the uniformizer there are infinitely many zeros");
    else if (code == STATUS_DECLINED)
        code = basis_decline("newton", ctx->why,
                             "modulo the uniformizer the basis is past a limit of size");
    else if (!square && (code == STATUS_PAST_LIMIT || out->frame.dimension > 0))
        code = basis_decline("newton", ctx->why, "there are more generators than variables");
    return stage_status(ctx, code);
}

static status solve_from_zeros_mod_pi(ideal *out, const tate_generators *F, slong precision,
                                      context *ctx)
{
    field mod_pi;
    field_init(&mod_pi, FIELD_LAURENT, F->algebra.field->p);
    ideal scaled;
    scaled_init(&scaled, F);
    module quotient = {0};
    status code = find_quotient(&quotient, &scaled, F->known - precision, &mod_pi, ctx);
    if (code == STATUS_OK && quotient.frame.dimension == 0)
        tate_unit_ideal(out, &F->algebra, precision);
    else if (code == STATUS_OK)
        code = lift_quotient(out, &quotient, &scaled, &F->algebra, precision, ctx);
    if (code == STATUS_CHECK_FAILED || code == STATUS_TOO_FEW_DIGITS)
        code = basis_decline("newton", ctx->why,
                             "the factors that it found modulo the uniformizer fail its check");
    module_clear(&quotient);
    poly_list_clear(&scaled.elements);
    field_clear(&mod_pi);
    return stage_status(ctx, code);
}

status basis_newton(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                    context *ctx)
{
    if (target->denominator > 1)
        return basis_decline("newton", ctx->why, "the log-radii are not whole numbers");
    if (!fmpz_abs_fits_ui(generators->algebra.field->p))
        return basis_decline("newton", ctx->why, "p does not fit a machine word");
    tate_generators F;
    tate_generators_init(&F, generators, target);
    status code = tate_generators_afford(&precision, &F, 0, ctx->why);
    if (code == STATUS_OK)
        code = solve_from_zeros_mod_pi(out, &F, precision, ctx);
    tate_generators_clear(&F);
    return code;
}

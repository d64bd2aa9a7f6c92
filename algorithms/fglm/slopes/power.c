/* Finds the small eigenspace by powers, as in subspace.h, and only to a few digits where Newton's
 * method can take it from there. Its guard digits do not grow with the number or the distance of
 * the points outside. */
#include "algorithms/core/thresholds.h"
#include "algorithms/fglm/module/saturation.h"
#include "algorithms/fglm/slopes/deflate.h"
#include "algorithms/fglm/slopes/subspace.h"
#include "algorithms/linalg/ladder.h"

enum { MOST_ATTEMPTS = 4 };

/* Returns the digits to which the space found is invariant; `out` is filled if it is proved. */
static slong attempt_cut(module *out, cut c, const spectrum *s, slong rough, slong margin)
{
    const module *M = c.module;
    if (c.small_count == 0) {
        c.ring = M->ring;
        c.rows.columns = c.big_count;
        return deflate(out, &c, true);
    }
    c.is_rough = DIGITS_PER_ROUGH_DIGIT * rough <= M->precision;
    slong invariant = 0;
    if (subspace_find(&c, s, c.is_rough ? rough : M->precision, margin))
        invariant = deflate(out, &c, true);
    out->working_precision = FLINT_MAX(c.ring.precision, M->working_precision);
    matrix_clear(&c.rows);
    ring_clear(&c.ring);
    return invariant;
}

/* Leaves `out` zeroed if the variable has no big eigenvalue. */
static status cut_variable(module *out, const module *M, slong variable, const log_radii *target,
                           slong tolerated_loss, context *ctx)
{
    cut c = {.module = M,
             .variable = variable,
             .bound = {module_threshold(M, variable, target), target->denominator}};
    slong size = M->frame.dimension, pole = ceil_div(c.bound.numerator, c.bound.denominator);
    for (slong attempt = 0, best = 0; attempt < MOST_ATTEMPTS; attempt++) {
        /* The guard is what the whole change of radii is expected to cost. */
        slong margin = (FLINT_MAX(M->guard - 3 * pole, 3 * pole) + 2) << attempt;
        slong digits = (2 * pole << attempt) + margin / 2 + 2;
        spectrum s;
        spectrum_find(&s, &c, FLINT_MAX(search_precision(M->ring.field), digits));
        if (ctx->meter.stop || (c.big_count == 0 && out->precision == 0))
            return ctx->meter.stop;
        status code = module_check_size(size, size, M->precision + s.degree * s.scale + margin,
                                        M->ring.field, ctx->why);
        if (code != STATUS_OK || c.big_count == 0)
            return code;
        module candidate = {0};
        slong invariant =
            attempt_cut(&candidate, c, &s, (ROUGH_POLES * pole + 4) << 2 * attempt, margin);
        bool better = candidate.precision > out->precision;
        module_clear(better ? out : &candidate);
        if (better)
            *out = candidate;
        slong enough = M->precision - (out->precision > 0 ? tolerated_loss : 0);
        if (invariant >= enough || (invariant > 0 && invariant <= best))
            break;
        best = invariant;
    }
    return out->precision > 0 ? STATUS_OK : slopes_refuse(variable, ctx->why);
}

/* Sets M->search if a stable lattice costs less than a look at each variable would. */
static bool find_stable_lattice(module *M, const log_radii *target, context *ctx)
{
    uint64_t size = (uint64_t)M->frame.dimension;
    uint64_t outer = meter_limit(&ctx->meter, (uint64_t)M->frame.variables * size * size * size);
    slong reductions = ctx->hermite_reductions;
    saturation *S = flint_malloc(sizeof *S);
    saturation_init(S, M, target, saturation_first_digits(M, target, true), true, ctx);
    saturation_follow_growth(S);
    if (saturation_is_clear(S))
        M->search = S;
    else
        saturation_free(S);
    ctx->hermite_reductions = reductions;
    meter_release(&ctx->meter, outer);
    return M->search != NULL;
}

status slopes_power(module *out, const module *in, const log_radii *target, context *ctx)
{
    module_init_flatten(out, in);
    bool may_be_stable = in->place == BASIS_AT_RIM;
    for (slong i = 0; i < in->frame.variables && out->frame.dimension > 0; i++) {
        if (module_threshold(out, i, target) <= 0)
            continue;
        module smaller = {0};
        status code =
            cut_variable(&smaller, out, i, target, in->surplus / SURPLUS_PER_LOST_DIGIT, ctx);
        if (code != STATUS_OK) {
            module_clear(&smaller);
            return code;
        }
        if (smaller.precision > 0) {
            module_tighten(&smaller, target);
            smaller.guard = FLINT_MAX(out->guard - (out->precision - smaller.precision), 0);
            module_clear(out);
            *out = smaller;
        } else if (may_be_stable && find_stable_lattice(out, target, ctx)) {
            break;
        } else {
            may_be_stable = false;
        }
    }
    return STATUS_OK;
}

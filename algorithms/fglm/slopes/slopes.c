#include "algorithms/fglm/slopes/slopes.h"

#include "algorithms/fglm/slopes/deflate.h"
#include "algorithms/linalg/charpoly.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/ladder.h"
#include "algorithms/stage/call.h"

enum { MOST_ATTEMPTS = 4 };

/* A valuation between the big and the small eigenvalues, as a whole scale for the matrix and a
 * fraction in [0, 1). */
typedef struct {
    slong scale;
    slope fraction;
    slong pole; /* what the fraction can cost over a whole polynomial */
} gap;

static gap gap_at(slope valuation, slong size)
{
    slong D = valuation.denominator, scaled = FLINT_MAX(valuation.numerator, 0);
    return (gap){scaled / D, {scaled % D, D}, ceil_div(size * (scaled % D), D)};
}

/* On the small eigenspace the big factor has a valuation of up to scale·big_count + pole. */
static slong gap_cost(const gap *t, slong big_count)
{
    return t->scale * big_count + 3 * t->pole;
}

static limb *charpoly_new(const module *M, slong variable, slong scale, const ring *R)
{
    matrix stored = module_matrix(M, variable), lifted;
    matrix_init_convert(&lifted, R, &stored, &M->ring);
    limb *chi = vec_new(stored.rows + 1, R);
    matrix_charpoly(chi, &lifted, scale, R);
    matrix_clear(&lifted);
    return chi;
}

/* Counts the roots from a Newton polygon made with few digits, and returns the lowest gap that
 * it shows. If the count is wrong, the proof of this stage or the next fails. */
static gap count_roots(cut *c, const gap *t)
{
    const module *M = c->module;
    slong size = M->frame.dimension;
    slong digits = FLINT_MAX(search_precision(M->ring.field), M->guard + 2 * t->scale);
    ring low;
    ring_init(&low, M->ring.field, digits + t->pole, M->ring.meter);
    limb *chi = charpoly_new(M, c->variable, t->scale, &low);
    c->small_count = newton_small_roots(chi, size, t->fraction, &low);
    c->big_count = size - c->small_count;
    slope last = newton_last_big_slope(chi, size, c->small_count, t->fraction, &low);
    last.numerator += t->scale * last.denominator;
    flint_free(chi);
    ring_clear(&low);
    return gap_at(last, size);
}

/* Sets the cut's ring and big factor. Undoing the scale costs as many digits as the Newton polygon
 * is high, and the strategy works with the rest. */
static bool find_big_factor(cut *c, const gap *t, slong digits)
{
    const module *M = c->module;
    ring high;
    ring_init(&high, M->ring.field, digits, M->ring.meter);
    limb *chi = charpoly_new(M, c->variable, t->scale, &high);
    limb *big = vec_new(c->big_count + 1, &high);
    bool found = !high.meter->stop &&
                 slope_factor_big(big, chi, M->frame.dimension, c->small_count, t->pole, &high);
    for (slong j = 0; j < c->big_count; j++)
        vec_shift(vec_at(big, j, &high), vec_at(big, j, &high), 1, t->scale * (c->big_count - j),
                  &high);
    slong height = vec_valuation(big, c->big_count + 1, &high);
    found = found && height < digits - 2 * t->pole;
    if (found) {
        ring_init(&c->ring, high.field, digits - 2 * t->pole - height, high.meter);
        c->big = vec_new(c->big_count + 1, &c->ring);
        vec_convert(c->big, &c->ring, big, &high, c->big_count + 1, -height);
    }
    flint_free(big);
    flint_free(chi);
    ring_clear(&high);
    return found;
}

/* Returns the digits to which the space found is invariant; `out` is filled if it is proved. */
static slong attempt_cut(module *out, cut c, const gap *t, slong digits, const cut_method *method)
{
    if (c.small_count == 0) {
        c.ring = c.module->ring;
        c.rows.columns = c.big_count;
        return deflate(out, &c, true);
    }
    if (!find_big_factor(&c, t, digits))
        return 0;
    slong invariant = 0;
    if (method->find_small_space(&c))
        invariant = deflate(out, &c, method->transposed);
    matrix_clear(&c.rows);
    flint_free(c.one);
    flint_free(c.big);
    ring_clear(&c.ring);
    return invariant;
}

/* Leaves `out` zeroed if the variable has no big eigenvalue. */
static status cut_variable(module *out, const module *M, slong variable, const log_radii *target,
                           const cut_method *method, failure *why)
{
    slong size = M->frame.dimension;
    if (size == 0 || module_threshold(M, variable, target) <= 0)
        return STATUS_OK;
    cut c = {.module = M,
             .variable = variable,
             .bound = {module_threshold(M, variable, target), target->denominator}};
    gap rim = gap_at(c.bound, size), lowest = count_roots(&c, &rim);
    if (c.big_count == 0 || M->ring.meter->stop)
        return M->ring.meter->stop;
    bool lowest_is_cheaper = gap_cost(&lowest, c.big_count) < gap_cost(&rim, c.big_count);
    slong slack = 2 * rim.scale + 8 + (method->amplifies_errors ? M->guard : 0), best = 0;
    for (slong attempt = 0; attempt < MOST_ATTEMPTS && !M->ring.meter->stop; attempt++) {
        const gap t = attempt == 0 && lowest_is_cheaper ? lowest : rim;
        slong extra = c.small_count > 0 ? (gap_cost(&t, c.big_count) + slack) << attempt : 0;
        slong digits = M->ring.precision + extra;
        status code = module_check_size(size, size, digits, M->ring.field, why);
        if (code != STATUS_OK)
            return code;
        module candidate = {0};
        slong invariant = attempt_cut(&candidate, c, &t, digits, method);
        if (candidate.precision > out->precision) {
            module_clear(out);
            *out = candidate;
            out->working_precision = FLINT_MAX(digits, M->working_precision);
        } else {
            module_clear(&candidate);
        }
        bool rounding_may_limit = out->precision == 0 || !method->amplifies_errors;
        if (invariant == M->precision || !rounding_may_limit ||
            (invariant > 0 && invariant <= best))
            break;
        best = invariant;
    }
    return out->precision > 0 ? STATUS_OK : slopes_refuse(variable, why);
}

status slopes_refuse(slong variable, failure *why)
{
    return failure_set(
        why, STATUS_TOO_FEW_DIGITS,
        "too few digits to decide which points lie in the polydisc, for variable %ld",
        variable + 1);
}

status slopes_remove(module *out, const module *in, const log_radii *target,
                     const cut_method *method, context *ctx)
{
    module_init_flatten(out, in);
    status code = STATUS_OK;
    for (slong i = 0; i < in->frame.variables && code == STATUS_OK; i++) {
        module smaller = {0};
        code = cut_variable(&smaller, out, i, target, method, ctx->why);
        if (smaller.precision > 0) {
            module_clear(out);
            *out = smaller;
        }
    }
    return code;
}

status slopes_run(module *out, const module *in, const log_radii *target, context *ctx)
{
    stage_size size = {.ring = &in->ring, .dimension = in->frame.dimension};
    stage_call call = stage_call_new(ctx, stage_choose(ctx, STAGE_SLOPES, size), 0);
    return module_run_stage(out, in, target, &call, call.strategy->run.slopes);
}

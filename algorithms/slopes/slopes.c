#include "algorithms/slopes/slopes.h"

#include "algorithms/linalg/charpoly.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/ladder.h"
#include "algorithms/slopes/deflate.h"
#include "algorithms/stage/call.h"

enum { MOST_ATTEMPTS = 4 };

/* The threshold as a whole scale for the matrix, and a bound in [0, 1) for the roots then. */
typedef struct {
    slong scale;
    slope bound;
    slong pole; /* what the fraction can cost over a whole polynomial */
} threshold;

static threshold threshold_new(const module *M, slong variable, const log_radii *target)
{
    slong D = target->denominator, scaled = module_threshold(M, variable, target);
    return (threshold){scaled / D, {scaled % D, D}, ceil_div(M->frame.dimension * (scaled % D), D)};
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

/* A count made with few digits. If it is wrong, the proof of this stage or the next fails. */
static slong count_small_roots(const module *M, slong variable, const threshold *t)
{
    ring low;
    slong digits = FLINT_MAX(search_precision(M->ring.field), M->guard + 2 * t->scale);
    ring_init(&low, M->ring.field, digits + t->pole, M->ring.meter);
    limb *chi = charpoly_new(M, variable, t->scale, &low);
    slong count = newton_small_roots(chi, M->frame.dimension, t->bound, &low);
    flint_free(chi);
    ring_clear(&low);
    return count;
}

/* Sets the cut's ring and big factor. Undoing the scale costs as many digits as the Newton polygon
 * is high, and the strategy works with the rest. */
static bool find_big_factor(cut *c, const threshold *t, slong digits)
{
    const module *M = c->module;
    ring high;
    ring_init(&high, M->ring.field, digits, M->ring.meter);
    limb *chi = charpoly_new(M, c->variable, t->scale, &high);
    limb *big = vec_new(c->big_count + 1, &high);
    bool found = slope_factor_big(big, chi, M->frame.dimension, c->small_count, t->pole, &high);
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
static slong attempt_cut(module *out, cut c, const threshold *t, slong digits,
                         const cut_method *method)
{
    slope bound = {t->scale * t->bound.denominator + t->bound.numerator, t->bound.denominator};
    if (c.small_count == 0) {
        c.ring = c.module->ring;
        c.rows.columns = c.big_count;
        return deflate(out, &c, true, bound);
    }
    if (!find_big_factor(&c, t, digits))
        return 0;
    slong invariant = 0;
    if (method->find_small_space(&c))
        invariant = deflate(out, &c, method->transposed, bound);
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
    threshold t = threshold_new(M, variable, target);
    cut c = {.module = M, .variable = variable, .small_count = count_small_roots(M, variable, &t)};
    c.big_count = size - c.small_count;
    if (c.big_count == 0)
        return STATUS_OK;
    /* On the small eigenspace the big factor has a valuation of up to scale·big_count + pole. */
    slong extra = t.scale * (c.big_count + 2) + 3 * t.pole + 8, best = 0;
    extra = c.small_count == 0 ? 0 : extra + (method->amplifies_errors ? M->guard : 0);
    for (slong attempt = 0; attempt < MOST_ATTEMPTS; attempt++, extra = 2 * extra + 8) {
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
    if (out->precision > 0)
        return STATUS_OK;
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
    stage_call call = stage_call_new(ctx, stage_choose(ctx, STAGE_SLOPES, "kernel"), 0);
    return module_run_stage(out, in, target, &call, call.strategy->run.slopes);
}

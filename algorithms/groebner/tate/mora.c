/* Algorithm 3 of Caruso, Vaccon and Verron, "On polynomial ideals and overconvergence in Tate
 * algebras" (2022), with Gebauer and Möller's criteria.
 *
 * The paper leaves the order of work open. We go by levels, as the search of tate/search.h does: a
 * remainder that has gained valuation waits until the lower levels are done. So a member loses the
 * least digits that it can, and the horizon tells when a run has seen every lead.
 *
 * Exact coefficients can double in length with each use of an earlier remainder. So a run rounds
 * them, and exact arithmetic is kept for the generators that no horizon can settle. */
#include "algorithms/groebner/tate/mora.h"

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/groebner/tate/horizon.h"
#include "algorithms/groebner/tate/weak_form.h"
#include "algorithms/poly/pairs.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/stage/call.h"

enum { GUARD_DIGITS = 8, EXACT_WORK = 1 << 27 };

typedef struct {
    const tate_generators *generators;
    mora_space space;
    mora_list members, waiting;
    pair_set pairs; /* in step with the members */
    slong level;
    horizon horizon;
} mora_run;

static slong sugar(const mora_poly *f, const mora_space *S)
{
    return monomial_degree(mora_lead(f, S), S->algebra.variables) + f->ecart;
}

/* The pair of the least degree as a polynomial, and that degree; or -1. */
static slong least_pair(slong *least, const mora_run *run)
{
    slong best = -1;
    for (slong k = 0; k < run->pairs.pair_count; k++) {
        lead_pair pair = run->pairs.pairs[k];
        exponent lcm[LIMIT_VARIABLES];
        slong degree =
            pair_set_lcm(lcm, &run->pairs, pair) +
            FLINT_MAX(run->members.items[pair.first].ecart, run->members.items[pair.second].ecart);
        if (best < 0 || degree < *least) {
            best = k;
            *least = degree;
        }
    }
    return best;
}

/* The waiting polynomial of least level, and then of least degree; or null. */
static mora_poly *least_waiting(const mora_run *run)
{
    mora_poly *best = NULL;
    for (mora_poly *f = run->waiting.items; f < run->waiting.items + run->waiting.count; f++)
        if (!best || f->level < best->level ||
            (f->level == best->level && sugar(f, &run->space) < sugar(best, &run->space)))
            best = f;
    return best;
}

/* The next polynomial of this level, if there is one. */
static bool take_next(mora_poly *h, mora_run *run)
{
    slong degree = 0, k = least_pair(&degree, run);
    mora_poly *f = least_waiting(run);
    if (f && f->level == run->level && (k < 0 || sugar(f, &run->space) <= degree)) {
        *h = *f;
        *f = run->waiting.items[--run->waiting.count];
        return true;
    }
    if (k < 0)
        return false;
    lead_pair pair = run->pairs.pairs[k];
    run->pairs.pairs[k] = run->pairs.pairs[--run->pairs.pair_count];
    *h = mora_s_polynomial(run->members.items + pair.first, run->members.items + pair.second,
                           run->level, &run->space);
    run->space.ctx->pairs++;
    return true;
}

static bool is_unit(const mora_run *run)
{
    const exponent one[LIMIT_VARIABLES] = {0};
    return monomial_table_find(&run->pairs.leads, one) >= 0;
}

static void run_level(mora_run *run)
{
    mora_space *S = &run->space;
    for (mora_poly h; !is_unit(run) && !mora_must_stop(S) && take_next(&h, run);) {
        mora_weak_form(&h, &run->members, S);
        if (h.terms.length == 0 || h.level > S->last_level || mora_must_stop(S)) {
            S->ctx->zero_reductions++;
            row_clear(&h.terms);
            continue;
        }
        mora_hold(&h, S);
        mora_list_push(h.level == run->level ? &run->members : &run->waiting, h);
        if (h.level == run->level)
            pair_set_join(&run->pairs, mora_lead(&h, S));
    }
}

/* Finds the members up to `last_level` and below `cutoff`. Either may be infinite. `run` is
 * to be cleared whatever the status. */
static status run_to(mora_run *run, const tate_generators *F, slong cutoff, slong last_level,
                     context *ctx)
{
    *run = (mora_run){.generators = F, .horizon = {.level = F->count > 0 ? LEVEL_UNKNOWN : 0}};
    mora_space_init(&run->space, &F->algebra, cutoff, ctx);
    run->space.last_level = FLINT_MIN(last_level, run->horizon.level);
    pair_set_init(&run->pairs, F->algebra.variables);
    for (slong i = 0; i < F->count; i++)
        mora_list_push(&run->waiting, mora_from_poly(F->items[i], &run->space));
    while (run->waiting.count > 0 && least_waiting(run)->level <= run->space.last_level &&
           !is_unit(run) && !mora_must_stop(&run->space)) {
        run->level = least_waiting(run)->level;
        run_level(run);
        horizon_update(&run->horizon, run->level, pair_set_height(&run->pairs), F->count,
                       F->algebra.variables);
        run->space.last_level = FLINT_MIN(run->space.last_level, run->horizon.level);
    }
    return mora_space_status(&run->space);
}

static void run_clear(mora_run *run)
{
    mora_list_clear(&run->members);
    mora_list_clear(&run->waiting);
    pair_set_clear(&run->pairs);
    mora_space_clear(&run->space);
}

static slong run_loss(const mora_run *run)
{
    return run->members.count > 0 ? run->members.items[run->members.count - 1].level : 0;
}

/* The level that a run must see, as far as this one shows. */
static slong cutoff_needed(const mora_run *run, slong precision)
{
    const tate_generators *F = run->generators;
    slong D = F->algebra.radii.denominator, loss = run_loss(run);
    if (is_unit(run))
        return loss + 1;
    if (run->space.last_level < run->space.cutoff)
        return FLINT_MIN(loss + D * precision, F->known);
    if (run->horizon.level != LEVEL_UNKNOWN)
        return run->horizon.level + 1;
    return tate_generators_exact(F) ? 2 * loss + D * (precision + GUARD_DIGITS) : F->known;
}

/* Doubles the digits until they reach a horizon. The run with all the digits then knows the level
 * of the last member, past which a remainder is sure to give zero. */
static status run_far_enough(mora_run *run, const tate_generators *F, slong precision, context *ctx)
{
    slong cutoff = F->algebra.radii.denominator, last_level = VALUATION_INFINITE;
    for (;;) {
        status code = run_to(run, F, cutoff, last_level, ctx);
        slong needed = cutoff_needed(run, precision);
        if (code != STATUS_OK || needed <= cutoff)
            return code;
        bool is_complete = run->space.last_level < cutoff;
        last_level = is_complete ? run_loss(run) : VALUATION_INFINITE;
        cutoff = is_complete ? needed : FLINT_MIN(2 * cutoff, needed);
        if ((code = stage_restart(cutoff / F->algebra.radii.denominator, ctx)))
            return code;
        run_clear(run);
    }
}

/* Replaces the run by one without rounding, if that ends within its budget. */
static status try_exactly(mora_run *run, context *ctx)
{
    mora_run exact;
    uint64_t outer = meter_limit(&ctx->meter, EXACT_WORK + ctx->meter.work);
    bool ends =
        run_to(&exact, run->generators, VALUATION_INFINITE, VALUATION_INFINITE, ctx) == STATUS_OK;
    meter_release(&ctx->meter, outer);
    run_clear(ends ? run : &exact);
    if (ends)
        *run = exact;
    return ctx->meter.stop;
}

/* A horizon needs a complete intersection, whose leads no error beyond the loss can change. */
static bool is_proved(const mora_run *run)
{
    return run->space.cutoff == VALUATION_INFINITE || run->horizon.level != LEVEL_UNKNOWN;
}

static status write_basis(ideal *out, const mora_run *run, slong precision, failure *why)
{
    const tate_generators *F = run->generators;
    if (is_unit(run) && run_loss(run) < F->known) {
        tate_unit_ideal(out, &F->algebra, precision);
        return STATUS_OK;
    }
    status code = tate_generators_afford(&precision, F, run_loss(run), why);
    if (code != STATUS_OK)
        return code;
    *out = (ideal){.algebra = F->algebra, .precision = precision, .assumed = !is_proved(run)};
    for (slong i = 0; i < run->members.count; i++)
        if (run->pairs.minimal[i])
            row_to_poly(poly_list_append(&out->elements), &run->members.items[i].terms,
                        &run->space.monomials, &F->algebra);
    staircase_keep_minimal(&out->elements, &F->algebra);
    ideal_truncate(out, precision);
    return STATUS_OK;
}

status basis_mora(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                  context *ctx)
{
    tate_generators F;
    tate_generators_init(&F, generators, target);
    status code = tate_generators_afford(&precision, &F, 0, ctx->why);
    if (code == STATUS_OK) {
        mora_run run;
        code = run_far_enough(&run, &F, precision, ctx);
        if (code == STATUS_OK && tate_generators_exact(&F) && !is_proved(&run))
            code = try_exactly(&run, ctx);
        if (code == STATUS_OK)
            code = write_basis(out, &run, precision, ctx->why);
        run_clear(&run);
    }
    tate_generators_clear(&F);
    return code;
}

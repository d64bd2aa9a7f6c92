#include "algorithms/groebner/tate/driver.h"

#include "algorithms/groebner/tate/exact.h"
#include "algorithms/groebner/tate/tate.h"
#include "algorithms/poly/division/growth.h"
#include "algorithms/stage/call.h"

/* The effort of a search that only checks digits beyond those of the result, on top of a multiple
 * of the effort of the last one that was needed. */
enum { SPARE_EFFORT = 20000000, SPARE_FACTOR = 4 };

/* A search on more digits than these could tell nothing, or is not called for by the generators. */
static slong deepest_digits(const search *s, slong precision)
{
    const tate_generators *F = s->generators;
    slong D = F->algebra.radii.denominator;
    if (s->horizon.level != LEVEL_UNKNOWN)
        return s->horizon.level / D + 1;
    return tate_generators_exact(F)
               ? precision + ceil_div(search_loss(s), D) + tate_generators_size(F)
               : ceil_div(F->known, D);
}

static slong needed_digits(const search *s, slong precision)
{
    slong D = s->generators->algebra.radii.denominator, deepest = deepest_digits(s, precision);
    slong used =
        FLINT_MIN(precision + ceil_div(search_loss(s), D), ceil_div(s->generators->known, D));
    return FLINT_MIN(used, deepest);
}

static status refuse_depth(slong needed, slong reach, failure *why)
{
    return failure_set(why, STATUS_PAST_LIMIT,
                       "the leading monomials are not proved, and checking them to %ld digits is "
                       "past the limit of work; ask for a precision of %ld or less",
                       needed, FLINT_MAX(reach, 1));
}

/* `out` is to be cleared. It is exhausted if it would pass the limit of work. */
static status search_within_limit(search *out, growth *seen, const search *s, search_limits limits,
                                  context *ctx)
{
    meter before = ctx->meter;
    uint64_t outer = meter_limit(&ctx->meter, GROWTH_MOST_WORK);
    status code = search_counted(out, s->method, s->generators, limits, ctx);
    if (meter_release(&ctx->meter, outer) || code == STATUS_PAST_LIMIT) {
        out->exhausted = true;
        return STATUS_OK;
    }
    /* New leads make a jump in the work, which says nothing of its growth. */
    if (search_loss(out) > search_loss(s))
        *seen = (growth){0};
    growth_note(seen,
                probe_new(limits.digits, &before, &ctx->meter, out->work.space.monomials.count));
    return code;
}

/* Searches until the staircase is finite, or the search is complete, or it has looked at every
 * digit that a result to `precision` digits depends on and at those beyond that come cheap. */
static status explore(search *s, slong precision, context *ctx)
{
    const tate_generators *F = s->generators;
    slong D = F->algebra.radii.denominator, unused = 1;
    uint64_t spare = 0;
    growth seen = {0};
    while (s->horizon.height < F->algebra.variables) {
        status code = tate_generators_afford(&unused, F, search_loss(s), ctx->why);
        slong digits = s->limits.digits, loss = ceil_div(search_loss(s), D);
        slong needed = needed_digits(s, precision), deepest = deepest_digits(s, precision);
        if (code != STATUS_OK || search_is_complete(s) || digits >= deepest)
            return code;
        bool is_needed = digits < needed;
        slong reach = growth_reach(&seen, needed, F->algebra.field);
        if (is_needed && reach < needed)
            return refuse_depth(needed, reach - loss, ctx->why);
        spare = is_needed ? 0 : spare > 0 ? spare : SPARE_EFFORT + SPARE_FACTOR * s->effort;
        slong goal = is_needed ? needed : deepest, next = FLINT_MAX(2 * digits, 4);
        search deeper;
        code = search_within_limit(
            &deeper, &seen, s,
            (search_limits){3 * next > 2 * goal ? goal : next, LEVEL_UNKNOWN, spare}, ctx);
        /* A new lead shows that the last search will not do. */
        if (code == STATUS_OK && deeper.exhausted && spare > 0 &&
            search_loss(&deeper) >= digits * D) {
            search_limits limits = {deeper.limits.digits, LEVEL_UNKNOWN, 0};
            search_clear(&deeper);
            is_needed = true;
            code = search_within_limit(&deeper, &seen, s, limits, ctx);
        }
        if (code != STATUS_OK || deeper.exhausted) {
            search_clear(&deeper);
            return code == STATUS_OK && is_needed ? refuse_depth(needed, digits - loss, ctx->why)
                                                  : code;
        }
        search_clear(s);
        *s = deeper;
        if ((code = stage_restart(s->limits.digits, ctx)))
            return code;
    }
    return STATUS_OK;
}

static status finish_infinite(ideal *out, const search *s, slong precision, failure *why)
{
    status code = tate_generators_afford(&precision, s->generators, search_loss(s), why);
    if (code == STATUS_OK)
        code = search_replay(out, s, precision, why);
    out->assumed = !search_is_complete(s);
    return code;
}

search_function *driver_method(const context *ctx)
{
    basis_function *named = ctx->chosen[STAGE_BASIS] ? ctx->chosen[STAGE_BASIS]->run.basis : NULL;
    return named == basis_pote     ? search_pote
           : named == basis_vapote ? search_vapote
                                   : search_buchberger;
}

status driver_run(ideal *out, search_function *method, const ideal *generators,
                  const log_radii *target, slong precision, context *ctx)
{
    tate_generators F;
    if (ctx->extra_digits)
        tate_generators_init_uneven(&F, generators, ctx->extra_digits, target);
    else
        tate_generators_init(&F, generators, target);
    exact_drop_dependent(&F);
    search s;
    status code = search_counted(&s, method, &F, SEARCH_FIRST_DIGIT, ctx);
    if (code == STATUS_OK && ctx->any_dimension)
        code = explore(&s, precision, ctx);
    if (code == STATUS_OK)
        code = ctx->any_dimension && s.horizon.height < F.algebra.variables
                   ? finish_infinite(out, &s, precision, ctx->why)
                   : driver_finish_finite(out, &s, precision, ctx);
    search_clear(&s);
    tate_generators_clear(&F);
    return code;
}

/* From a search to a basis, for an ideal that must be zero-dimensional.
 *
 * A search on few digits finds the staircase, and a replay makes the useful elements at full
 * precision. With as many generators as variables the search ends in a proof, and the basis is
 * interreduced here only if a strategy for that is named.
 *
 * More generators than variables give a proper ideal only by a cancellation that no number of
 * digits can confirm. The remainders are then checked to the working precision, and the result is
 * marked as assumed unless exact arithmetic confirms it. */
#include "algorithms/groebner/tate/driver.h"

#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/groebner/tate/exact.h"
#include "algorithms/groebner/tate/remainders.h"
#include "algorithms/stage/call.h"

/* Once UNBOUNDED_DIGITS show nothing new, each deeper search gets a bounded amount of work. Without
 * that, reductions that converge only in the limit fill the memory. Exact generators are followed
 * past the digits that their size calls for while that is cheap, up to coefficients of WIDEST
 * words: a chain of substitutions can hide a remainder much deeper than any one of them suggests.
 */
enum { UNBOUNDED_DIGITS = 8, STALLED_WORK = 20000000, WIDEST = 512, DEEPEST_REMAINDER = 4096 };

static status infinite_staircase(const search *s, slong digits, slong most_digits, failure *why)
{
    const tate_generators *F = s->generators;
    if (search_is_complete(s) && s->horizon.level < F->known)
        return failure_set(why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "the ideal is not zero-dimensional: it is a proper ideal with fewer "
                           "independent generators (%ld) than variables (%ld)",
                           F->count, F->algebra.variables);
    bool is_cut_short = s->exhausted && digits < most_digits;
    if (!tate_generators_exact(F) && is_cut_short)
        return failure_set(why, STATUS_PAST_LIMIT,
                           "the staircase is still infinite after %ld digits, and looking deeper "
                           "is past the limit of work; a smaller polydisc may settle that",
                           digits);
    if (!tate_generators_exact(F))
        return failure_set(why, STATUS_TOO_FEW_DIGITS, TOO_FEW_TO_COUNT);
    return failure_set(why, is_cut_short ? STATUS_PAST_LIMIT : STATUS_NOT_ZERO_DIMENSIONAL,
                       "the ideal is not zero-dimensional as far as %ld digits show: the staircase "
                       "is still infinite, and %s",
                       digits,
                       s->exhausted ? "looking deeper is past the limit of work"
                                    : "a precision above that would look deeper");
}

/* Whether to stop at a search that has no proof. With a finite staircase and surplus generators,
 * more digits are worth a try while leads still turn up late, since a search loses the least. */
static bool is_deep_enough(const search *s, slong most_digits)
{
    const algebra *A = &s->generators->algebra;
    slong digits = s->limits.digits;
    if (s->horizon.level != LEVEL_UNKNOWN || s->exhausted)
        return false;
    if (s->horizon.height == A->variables && !s->generators->uneven)
        return digits >= most_digits || 2 * search_loss(s) < digits * A->radii.denominator;
    return digits >= most_digits &&
           (!tate_generators_exact(s->generators) || s->work.space.ring.width >= WIDEST);
}

/* The limits of the next search. One that ran out of work while finding leads gets no bound. */
static search_limits deepen(const search *s, slong most_digits)
{
    slong D = s->generators->algebra.radii.denominator, digits = s->limits.digits;
    if (s->exhausted)
        return (search_limits){digits, LEVEL_UNKNOWN, 0};
    if (s->horizon.level != LEVEL_UNKNOWN)
        return (search_limits){FLINT_MIN(2 * digits, s->horizon.level / D + 1), LEVEL_UNKNOWN, 0};
    search_limits next = {FLINT_MAX(2 * digits, 4), LEVEL_UNKNOWN, 0};
    if (digits < most_digits)
        next.digits = FLINT_MIN(next.digits, most_digits);
    if (digits >= UNBOUNDED_DIGITS && 2 * search_loss(s) < digits * D && !s->generators->uneven)
        next.budget = s->limits.budget > 0 ? s->limits.budget : STALLED_WORK + 4 * s->effort;
    return next;
}

/* Sets s->horizon.level to the level of the last member if nothing shows up to the horizon, which a
 * finite staircase lets the interreduction decide for less than a deeper search. Remainders that
 * vanish modulo π^M make the staircase a basis of a quotient of J modulo π^M; so they leave no
 * element of (J : η^horizon) in its span, when the horizon is below level D·M. */
static status confirm_staircase(search *s, context *ctx)
{
    const tate_generators *F = s->generators;
    ideal basis = {0}, reduced = {0};
    slong known = 0;
    status code =
        search_replay(&basis, s, s->horizon.level / F->algebra.radii.denominator + 1, ctx->why);
    if (code == STATUS_OK)
        code = remainders_find(&reduced, &known, &basis, F, ctx);
    if (code == STATUS_OK && known == 0)
        s->horizon.level = search_loss(s);
    poly_list_clear(&basis.elements);
    poly_list_clear(&reduced.elements);
    return code;
}

/* Goes on from a first search, with more and more digits, until the staircase is finite. */
static status find_staircase(search *s, slong most_digits, context *ctx)
{
    const tate_generators *F = s->generators;
    for (slong seen = 0;;) {
        status code = STATUS_OK;
        slong unused = 1;
        if (!(search_is_unit(s) && search_loss(s) < F->known))
            code = tate_generators_afford(&unused, F, search_loss(s), ctx->why);
        if (code == STATUS_OK && F->count == F->algebra.variables &&
            s->horizon.height == F->count && !s->exhausted && !search_is_complete(s))
            code = confirm_staircase(s, ctx);
        if (code != STATUS_OK)
            return code;
        if (s->exhausted && search_loss(s) < seen * F->algebra.radii.denominator)
            return infinite_staircase(s, seen, most_digits, ctx->why);
        seen = s->limits.digits;
        if (search_is_complete(s) || is_deep_enough(s, most_digits))
            return s->horizon.height < F->algebra.variables
                       ? infinite_staircase(s, seen, most_digits, ctx->why)
                       : STATUS_OK;
        search_limits limits = deepen(s, most_digits);
        if ((code = stage_restart(limits.digits, ctx)))
            return code;
        search_function *method = s->method;
        search_clear(s);
        if ((code = search_counted(s, method, F, limits, ctx)))
            return code;
    }
}

/* The pipeline takes any basis, and may not need to interreduce it. A strategy that is named runs
 * here, so that it does not pay for the pipeline's equations. */
static status finish_proved(ideal *out, const search *s, slong precision, context *ctx)
{
    status code = tate_generators_afford(&precision, s->generators, search_loss(s), ctx->why);
    if (code != STATUS_OK)
        return code;
    if (!ctx->chosen[STAGE_INTERREDUCE])
        return search_replay(out, s, precision, ctx->why);
    ideal basis = {0};
    poly_list remainders = {0};
    code = search_replay(&basis, s, precision, ctx->why);
    if (code == STATUS_OK)
        code = interreduce_run(out, &remainders, &basis, precision, ctx);
    poly_list_clear(&remainders);
    poly_list_clear(&basis.elements);
    return code;
}

/* Replaces `found`, whose elements are known to level `known`, by a basis from a search on them. */
static status search_again(ideal *found, slong known, search_function *method, context *ctx)
{
    tate_generators G;
    tate_generators_init(&G, found, &found->algebra.radii);
    G.known = known;
    slong digits = found->precision;
    ideal basis = {0};
    search s;
    status code = search_counted(&s, method, &G, SEARCH_FIRST_DIGIT, ctx);
    if (code == STATUS_OK)
        code = find_staircase(&s, known / G.algebra.radii.denominator, ctx);
    if (code == STATUS_OK && search_is_unit(&s))
        tate_unit_ideal(&basis, &G.algebra, PRECISION_EXACT);
    else if (code == STATUS_OK)
        code = tate_generators_afford(&digits, &G, search_loss(&s), ctx->why);
    if (code == STATUS_OK && !search_is_unit(&s))
        code = search_replay(&basis, &s, digits, ctx->why);
    search_clear(&s);
    tate_generators_clear(&G);
    poly_list_clear(&found->elements);
    *found = basis;
    return code;
}

/* Adds remainders until none shows at the precision that is left of `digits`. Each round shrinks
 * the staircase. The unit ideal comes out as exact. */
static status absorb_remainders(ideal *out, const search *s, slong digits, context *ctx)
{
    status code = search_replay(out, s, digits, ctx->why);
    for (slong known = 1; code == STATUS_OK && known > 0 && out->precision < PRECISION_EXACT;) {
        ideal basis = *out;
        *out = (ideal){0};
        code = remainders_find(out, &known, &basis, s->generators, ctx);
        if (code == STATUS_OK && known > 0)
            code = search_again(out, known, s->method, ctx);
    }
    return code;
}

/* Exact generators must end with `margin` spare digits in which no remainder showed. */
static status absorb_exactly(ideal *out, const search *s, slong precision, slong margin,
                             context *ctx)
{
    for (slong digits = precision + margin + UNBOUNDED_DIGITS;; digits *= 2) {
        uint64_t before = ctx->meter.digit_operations;
        poly_list_clear(&out->elements);
        status code = absorb_remainders(out, s, digits, ctx);
        if (code != STATUS_OK && code != STATUS_TOO_FEW_DIGITS)
            return code;
        if (code == STATUS_OK && out->precision >= precision + margin) {
            out->assumed =
                out->precision < PRECISION_EXACT && !exact_confirms(out, s->generators, ctx);
            if (!out->assumed || 2 * digits > DEEPEST_REMAINDER ||
                ctx->meter.digit_operations - before > STALLED_WORK / 10)
                return STATUS_OK;
        }
        if ((code = stage_restart(digits, ctx)))
            return code;
    }
}

/* Inexact generators are checked on all their digits, whatever precision is asked for. The search
 * has done that for uneven ones, of which some may have fewer digits than the basis. */
static status absorb_as_known(ideal *out, const search *s, context *ctx)
{
    slong digits = PRECISION_EXACT;
    status code = tate_generators_afford(&digits, s->generators, search_loss(s), ctx->why);
    if (code == STATUS_OK)
        code = s->generators->uneven ? search_replay(out, s, digits, ctx->why)
                                     : absorb_remainders(out, s, digits, ctx);
    out->assumed = out->precision < PRECISION_EXACT;
    return code;
}

static status finish_surplus(ideal *out, const search *s, slong precision, slong margin,
                             context *ctx)
{
    status code = tate_generators_exact(s->generators)
                      ? absorb_exactly(out, s, precision, margin, ctx)
                      : absorb_as_known(out, s, ctx);
    if (code == STATUS_OK)
        ideal_truncate(out, precision);
    return code;
}

status driver_finish_finite(ideal *out, search *s, slong precision, context *ctx)
{
    const tate_generators *F = s->generators;
    slong margin = tate_generators_exact(F) ? tate_generators_size(F) : 0;
    slong most_digits = tate_generators_exact(F) ? precision + margin
                                                 : ceil_div(F->known, F->algebra.radii.denominator);
    status code = find_staircase(s, most_digits, ctx);
    if (code != STATUS_OK)
        return code;
    if (search_is_unit(s)) {
        tate_unit_ideal(out, &F->algebra, precision);
        return STATUS_OK;
    }
    return search_is_complete(s) ? finish_proved(out, s, precision, ctx)
                                 : finish_surplus(out, s, precision, margin, ctx);
}

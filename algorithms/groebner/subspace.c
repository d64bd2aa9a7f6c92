/* On a coordinate subspace of dimension k, fewer than k equations with one zero have a curve of
 * them, by Krull's principal ideal theorem. */
#include "algorithms/groebner/subspace.h"

#include "algorithms/groebner/tate/exact.h"
#include "algorithms/groebner/tate/search.h"
#include "algorithms/poly/height.h"

enum { MOST_SUBSPACES = 1 << 14 };

/* Sets the variables outside `kept` to 0. False if a constant is left, and so no zero. */
static bool restrict_to(ideal *out, uint64_t kept, const ideal *generators, meter *cost)
{
    const algebra *A = &generators->algebra;
    *out = (ideal){.algebra = *A, .precision = PRECISION_EXACT};
    for (slong i = 0; i < generators->elements.count; i++) {
        const poly *f = generators->elements.items + i;
        poly *g = poly_list_append(&out->elements);
        for (slong t = 0; t < f->length; t++)
            if ((monomial_support(poly_monomial(f, t, A), A->variables) & ~kept) == 0)
                poly_push(g, f->coefficients + t, poly_monomial(f, t, A), A);
        slong work = 200 + 4 * A->variables * f->length + 1000 * g->length;
        if (meter_tick(cost, (uint64_t)work, 0, 0) || (g->length > 0 && poly_degree(g, A) == 0))
            return false;
    }
    return true;
}

static bool has_zero(const tate_generators *F, context *ctx)
{
    search s;
    bool proper = search_counted(&s, search_buchberger, F, SEARCH_FIRST_DIGIT, ctx) == STATUS_OK &&
                  search_is_complete(&s) && !search_is_unit(&s);
    search_clear(&s);
    return proper;
}

static bool holds_curve(uint64_t kept, const ideal *generators, const log_radii *target,
                        context *ctx)
{
    ideal restricted;
    bool holds = restrict_to(&restricted, kept, generators, &ctx->meter);
    if (holds) {
        tate_generators F;
        tate_generators_init(&F, &restricted, target);
        exact_drop_dependent(&F);
        holds = F.count < __builtin_popcountll(kept) &&
                (ideal_vanishes_at_origin(&restricted) || has_zero(&F, ctx));
        tate_generators_clear(&F);
    }
    poly_list_clear(&restricted.elements);
    return holds;
}

/* The next larger number with as many bits set. */
static uint64_t next_subset(uint64_t set)
{
    uint64_t carried = set + (set & -set);
    return carried | (set ^ carried) >> 2 >> __builtin_ctzll(set);
}

static status find_curve(ideal *out, const ideal *generators, const log_radii *target,
                         slong precision, context *ctx)
{
    (void)out, (void)precision;
    slong n = generators->algebra.variables, tried = 0;
    for (slong k = 1; k < n; k++)
        for (uint64_t kept = (UINT64_C(1) << k) - 1;
             kept >> FLINT_MIN(n, 63) == 0 && tried++ < MOST_SUBSPACES && !ctx->meter.stop;
             kept = next_subset(kept))
            if (holds_curve(kept, generators, target, ctx)) {
                ctx->proved_infinite = true;
                return failure_set(ctx->why, STATUS_NOT_ZERO_DIMENSIONAL,
                                   "the ideal is not zero-dimensional: it has a curve of points on "
                                   "which %ld of the %ld variables are 0",
                                   n - k, n);
            }
    return failure_set(ctx->why, STATUS_DECLINED, "no coordinate subspace shows a curve");
}

const strategy subspace_strategy = {STAGE_BASIS, "subspace", "", {.basis = find_curve}};

#include "algorithms/points/roots.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/groebner/eliminant.h"
#include "algorithms/groebner/factors.h"
#include "algorithms/poly/translate.h"

void eliminants_clear(eliminants *E)
{
    for (slong i = 0; i < LIMIT_VARIABLES; i++)
        poly_clear(E->items + i);
}

static bool find(eliminants *E, slong variable, const tate_generators *F, context *ctx)
{
    poly *s = E->items + variable;
    if (s->length > 0 || ctx->meter.work < E->next_try)
        return s->length > 0;
    ideal exact = {.algebra = F->algebra, .precision = PRECISION_EXACT};
    for (slong j = 0; j < F->count; j++)
        poly_set(poly_list_append(&exact.elements), F->items[j], &F->algebra);
    bool kept[LIMIT_VARIABLES] = {0};
    kept[variable] = true;
    poly_list found = {0};
    failure ignored, *why = ctx->why;
    ctx->why = &ignored;
    uint64_t outer = meter_limit(&ctx->meter, ELIMINANT_LEAST_WORK +
                                                  ctx->meter.work / WORK_FOR_AN_ELIMINANT_UNIT);
    if (eliminant_find(&found, &exact, kept, ctx) == STATUS_OK && found.count > 0) {
        poly_set(s, found.items, &F->algebra);
        drop_repeated_factors(s, &F->algebra);
    }
    meter_release(&ctx->meter, outer);
    ctx->why = why;
    if (s->length == 0)
        E->next_try = 2 * ctx->meter.work;
    poly_list_clear(&found);
    poly_list_clear(&exact.elements);
    return s->length > 0;
}

/* With s(centre + y) = a + b·y + ..., whether b·y outweighs every higher term for val(y) ≥ radius.
 * The one root there is then -a/b to first order, which goes to `step`. */
static bool has_one_root(scalar *step, const poly *s, slong variable, const coordinate *x,
                         const algebra *A, meter *cost)
{
    poly moved = {0};
    poly_set(&moved, s, A);
    poly_translate(&moved, variable, &x->centre, A, cost);
    const scalar *low[2] = {&(scalar){0, 1}, NULL};
    for (slong t = 0; t < moved.length; t++)
        if (poly_monomial(&moved, t, A)[variable] < 2)
            low[poly_monomial(&moved, t, A)[variable]] = moved.coefficients + t;
    bool one = low[1] && !cost->stop;
    slong linear = one ? scalar_valuation(low[1], A->field) : 0;
    for (slong t = 0; t < moved.length && one; t++) {
        slong power = poly_monomial(&moved, t, A)[variable];
        slong gap = linear - scalar_valuation(moved.coefficients + t, A->field);
        one = power < 2 || slope_less((slope){gap, power - 1}, x->radius);
    }
    if (one) {
        scalar_div(step, low[0], low[1], A->field);
        scalar_neg(step, step, A->field);
    }
    poly_clear(&moved);
    return one;
}

/* Newton's method. The root is exactly as far from the centre as the step is long. */
static void refine(piece *P, slong variable, const poly *s, slong digits, const algebra *A)
{
    coordinate *x = P->coordinates + variable;
    scalar step = {0, 1};
    while (has_one_root(&step, s, variable, x, A, P->ring.meter)) {
        slong distance = FLINT_MIN(scalar_valuation(&step, A->field), PIECE_EXACT_DIGITS);
        x->digits = 0; /* its map is for the old centre */
        x->radius = slope_whole(distance);
        x->on_sphere = false;
        if (distance >= digits)
            break;
        scalar_add(&x->centre, &x->centre, &step, A->field);
        scalar_truncate(&x->centre, &x->centre, digits, A->field);
    }
    fmpq_clear(&step);
}

void eliminants_refine(piece *P, slong digits, eliminants *E, const tate_generators *exact,
                       context *ctx)
{
    for (slong i = 0; i < P->variables; i++)
        if (slope_floor(P->coordinates[i].radius) < digits && find(E, i, exact, ctx))
            refine(P, i, E->items + i, digits, &exact->algebra);
}

/* As in points/multiple.c: the quotient by the generators and some powers of the x_i - c_i is a
 * quotient of the local algebra at c. If c is in the disc and that has its dimension, c is all of
 * it.
 */
#include "algorithms/commands/extension/multiple.h"

#include "algorithms/commands/extension/descent.h"
#include "algorithms/points/multiple.h"
#include "algorithms/ring/fraction.h"

enum { PRODUCT_WORK = 300 };

problem *input_around(const problem *input, const poly_list *centre, meter *cost)
{
    problem *P = problem_copy(input);
    const algebra *A = &P->ideal.algebra, F = flat_algebra(A);
    for (slong j = 0; j < P->ideal.elements.count; j++) {
        poly *f = P->ideal.elements.items + j;
        poly_flatten(f, A);
        for (slong i = 0; i < A->variables; i++)
            if (centre->items[i].length > 0 &&
                !meter_tick(cost, (uint64_t)(f->length * poly_degree(f, &F) * PRODUCT_WORK), j,
                            P->ideal.elements.count))
                flat_translate(f, i, centre->items + i, VALUATION_INFINITE, &F);
        poly_unflatten(f, A);
    }
    size_t size = (size_t)P->ideal.elements.count * sizeof *P->extra_digits;
    if (input->extra_digits)
        P->extra_digits = memcpy(flint_malloc(size), input->extra_digits, size);
    return P;
}

/* Three quarters of the digits of the basis are trusted to be those of the point. */
static bool guess_point(poly_list *out, const disc *D)
{
    const algebra *F = &D->basis.algebra;
    slong e = field_ramification(F->field);
    poly_list_set(out, &D->centre, F);
    bool fits = true;
    for (slong i = 0; i < out->count && fits; i++) {
        poly *c = out->items + i, gap = {0};
        slong known = floor_div(D->scales[i] + D->basis.precision - D->basis.precision / 4, e);
        poly_truncate(c, known * e, F);
        for (slong t = 0; t < c->length && fits; t++)
            fits = guess_fraction(c->coefficients + t, known, F->field);
        poly_set(&gap, c, F);
        flat_add(&gap, D->centre.items + i, true, F);
        fits = fits && poly_valuation(&gap, F) >= D->scales[i];
        poly_clear(&gap);
    }
    return fits;
}

/* The powers start from the degrees of the leads, and double up to the dimension, which is enough.
 */
static bool origin_has_dimension(problem *around, const disc *D, context *ctx)
{
    around->is_basis = false;
    around->ideal.algebra.radii = LOG_RADII_INFINITE;
    problem *flat = descend_problem(around);
    ideal *I = &flat->ideal;
    slong n = disc_variables(D), first = I->elements.count, power = 1;
    for (slong j = 0; j < D->basis.elements.count; j++)
        power = FLINT_MAX(power, monomial_degree(D->basis.elements.items[j].exponents, n));
    for (slong i = 0; i < n; i++) {
        exponent m[LIMIT_VARIABLES] = {0};
        poly_push(poly_list_append(&I->elements), &(scalar){1, 1}, m, &I->algebra);
    }
    bool has = false;
    for (bool is_last = false; !has && !is_last && !ctx->meter.stop; power *= 2) {
        is_last = power >= D->dimension;
        for (slong i = 0; i < n; i++)
            I->elements.items[first + i].exponents[i] = (exponent)FLINT_MIN(power, D->dimension);
        has = exact_has_dimension(I, D->dimension * field_degree(&around->field), ctx);
    }
    problem_free(flat);
    return has;
}

bool multiple_settles_disc(disc *D, const problem *exact, context *ctx)
{
    poly_list point = {0};
    problem *around = guess_point(&point, D) ? input_around(exact, &point, &ctx->meter) : NULL;
    bool settles = around && !ctx->meter.stop && ideal_vanishes_at_origin(&around->ideal) &&
                   origin_has_dimension(around, D, ctx);
    if (settles)
        poly_list_set(&D->centre, &point, &D->basis.algebra);
    problem_free(around);
    poly_list_clear(&point);
    return settles;
}

#include "algorithms/poly/division/halves.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/poly/division/product.h"

typedef struct {
    divider *by;
    poly_list squares[LIMIT_VARIABLES]; /* item j is NF(X^(HALVES_LEAST_EXPONENT·2^j)) */
} halving;

/* The highest exponent, and its variable. */
static exponent highest_exponent(slong *variable, const poly *g, const algebra *A)
{
    exponent highest = 0;
    for (slong k = 0; k < g->length * A->variables; k++)
        if (g->exponents[k] > highest) {
            highest = g->exponents[k];
            *variable = k % A->variables;
        }
    return highest;
}

bool halves_apply(const poly_list *polynomials, const algebra *A)
{
    slong variable = 0;
    for (slong i = 0; i < polynomials->count; i++)
        if (highest_exponent(&variable, polynomials->items + i, A) >= 2 * HALVES_LEAST_EXPONENT)
            return true;
    return false;
}

static const poly *square(slong variable, slong j, halving *H)
{
    series_space *S = &H->by->work.space;
    poly_list *squares = H->squares + variable;
    while (squares->count <= j) {
        exponent m[LIMIT_VARIABLES] = {0};
        m[variable] = HALVES_LEAST_EXPONENT << squares->count;
        poly *next = poly_list_append(squares);
        poly_push(next, &(scalar){1, 1}, m, &S->algebra);
        slong error = divider_error(H->by, next);
        if (squares->count > 1)
            poly_clear(next);
        if (squares->count > 1 && next[-1].length > 0)
            product_append(next, next - 1, next - 1, S);
        divider_reduce(next, error, H->by);
    }
    return squares->items + j;
}

static void reduce_in_place(poly *g, slong error, halving *H)
{
    series_space *S = &H->by->work.space;
    const algebra *A = &H->by->basis->algebra;
    slong variable = 0, highest = highest_exponent(&variable, g, A);
    if (highest >= HALVES_LEAST_EXPONENT && !S->overflow) {
        slong j = (slong)FLINT_BIT_COUNT(highest / HALVES_LEAST_EXPONENT) - 1;
        exponent k = HALVES_LEAST_EXPONENT << j;
        poly low = {0}, high = {0};
        for (slong t = 0; t < g->length; t++) {
            exponent *m = g->exponents + t * A->variables;
            bool is_high = m[variable] >= k;
            m[variable] -= is_high ? k : 0;
            poly_push(is_high ? &high : &low, g->coefficients + t, m, A);
        }
        poly_clear(g);
        reduce_in_place(&low, error, H);
        reduce_in_place(&high, error + k * A->radii.numerators[variable], H);
        *g = low;
        if (high.length > 0 && square(variable, j, H)->length > 0)
            product_append(g, &high, square(variable, j, H), S);
        poly_collect(g, A);
        poly_clear(&high);
    }
    divider_reduce(g, error, H->by);
}

void halves_reduce(poly_list *polynomials, divider *D)
{
    halving H = {.by = D};
    for (poly *g = polynomials->items; g < polynomials->items + polynomials->count; g++)
        reduce_in_place(g, divider_error(D, g), &H);
    for (slong v = 0; v < D->basis->algebra.variables; v++)
        poly_list_clear(H.squares + v);
}

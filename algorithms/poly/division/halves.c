#include "algorithms/poly/division/halves.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/poly/division/product.h"
#include "algorithms/poly/division/remainder.h"

/* The work of moving a term between a polynomial and a series. */
enum { TERM_WORK = 200 };

typedef struct {
    dividend *f;
    const divisor_list *divisors;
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

/* The scaled Gauss valuation of the error of a remainder of g ≠ 0. */
static slong error_of(const poly *g, const series_space *S)
{
    return poly_valuation(g, &S->algebra) + S->ring.precision * S->algebra.radii.denominator;
}

/* Replaces g by its remainder, up to an error that is no finer than its own. */
static void divide_in_place(poly *g, slong error, halving *H)
{
    series_space *S = &H->f->space;
    S->overflow |= meter_tick(S->ring.meter, (uint64_t)(g->length * TERM_WORK), 0, 0) != 0;
    series rest = {0};
    if (poly_valuation(g, &S->algebra) < error && !S->overflow)
        remainder_find(&rest, H->f, g, H->divisors);
    poly_clear(g);
    series_to_poly(g, &rest, 0, S);
    poly_truncate(g, error, &S->algebra);
    series_clear(&rest);
}

static const poly *square(slong variable, slong j, halving *H)
{
    series_space *S = &H->f->space;
    poly_list *squares = H->squares + variable;
    while (squares->count <= j) {
        exponent m[LIMIT_VARIABLES] = {0};
        m[variable] = HALVES_LEAST_EXPONENT << squares->count;
        poly *next = poly_list_append(squares);
        poly_push(next, &(scalar){1, 1}, m, &S->algebra);
        slong error = error_of(next, S);
        if (squares->count > 1)
            poly_clear(next);
        if (squares->count > 1 && next[-1].length > 0)
            product_append(next, next - 1, next - 1, S);
        divide_in_place(next, error, H);
    }
    return squares->items + j;
}

static void reduce_in_place(poly *g, slong error, halving *H)
{
    series_space *S = &H->f->space;
    const algebra *A = &S->algebra;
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
    divide_in_place(g, error, H);
}

void halves_divide(poly_list *out, dividend *f, const poly_list *polynomials,
                   const divisor_list *divisors)
{
    halving H = {f, divisors, {{0}}};
    for (const poly *g = polynomials->items; g < polynomials->items + polynomials->count; g++) {
        poly *form = poly_list_append(out);
        poly_set(form, g, &f->space.algebra);
        if (g->length > 0)
            reduce_in_place(form, error_of(g, &f->space), &H);
    }
    for (slong v = 0; v < f->space.algebra.variables; v++)
        poly_list_clear(H.squares + v);
}

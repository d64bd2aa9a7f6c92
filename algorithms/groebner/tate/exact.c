#include "algorithms/groebner/tate/exact.h"

#include "algorithms/groebner/f4/classical.h"
#include "algorithms/ring/fraction.h"

/* Cancels the first term of f with that of g, if they have one monomial. Both are collected. */
static bool cancel_first_term(poly *f, const poly *g, const algebra *A)
{
    if (f->length == 0 || monomial_compare(f->exponents, g->exponents, A->variables, A->order) != 0)
        return false;
    fmpq_t factor, c;
    fmpq_init(factor);
    fmpq_init(c);
    scalar_div(factor, f->coefficients, g->coefficients, A->field);
    scalar_neg(factor, factor, A->field);
    for (slong t = 0; t < g->length; t++) {
        scalar_mul(c, factor, g->coefficients + t, A->field);
        poly_push(f, c, poly_monomial(g, t, A), A);
    }
    poly_collect(f, A);
    fmpq_clear(c);
    fmpq_clear(factor);
    return true;
}

void exact_drop_dependent(tate_generators *F)
{
    const algebra *A = &F->algebra;
    if (!tate_generators_exact(F))
        return;
    const poly *independent[LIMIT_VARIABLES + 1] = {0};
    poly_list echelon = {0};
    for (slong i = 0; i < F->count && echelon.count <= A->variables; i++) {
        poly rest = {0};
        poly_set(&rest, F->items[i], A);
        poly_collect(&rest, A);
        for (slong k = 0; k < echelon.count;)
            k = cancel_first_term(&rest, echelon.items + k, A) ? 0 : k + 1;
        if (rest.length > 0) {
            independent[echelon.count] = F->items[i];
            *poly_list_append(&echelon) = rest;
        } else {
            poly_clear(&rest);
        }
    }
    if (echelon.count <= A->variables)
        for (F->count = 0; F->count < echelon.count; F->count++)
            F->items[F->count] = independent[F->count];
    poly_list_clear(&echelon);
}

/* Returns whether g has short fractions, and the same lead as a polynomial and as a series. */
static bool guess_polynomial(poly *g, const ideal *basis, const algebra *polynomials)
{
    const algebra *A = &basis->algebra;
    slong valuation = poly_valuation(g, A), D = A->radii.denominator;
    poly_truncate(g, valuation + D * basis->precision, A);
    bool fits = poly_lead(g, A) == poly_lead(g, polynomials);
    for (slong t = 0; t < g->length && fits; t++) {
        slong known =
            basis->precision + ceil_div(valuation + algebra_weight(A, poly_monomial(g, t, A)), D);
        fits = guess_fraction(g->coefficients + t, known, A->field);
    }
    return fits;
}

/* If the guess is a classical basis of an ideal that holds F, then it is a Tate basis too, as its
 * leads are the same in both senses. So the quotient by F is no smaller than the staircase. */
bool exact_confirms(const ideal *basis, const tate_generators *F, context *ctx)
{
    ideal guess = {.algebra = basis->algebra, .precision = PRECISION_EXACT};
    const algebra *A = &guess.algebra;
    guess.algebra.radii = LOG_RADII_INFINITE;
    poly_list_set(&guess.elements, &basis->elements, A);
    bool confirmed = true;
    for (slong i = 0; i < guess.elements.count && confirmed; i++)
        confirmed = guess_polynomial(guess.elements.items + i, basis, A);
    poly_list generators = {0};
    for (slong i = 0; i < F->count && confirmed; i++)
        poly_set(poly_list_append(&generators), F->items[i], A);
    confirmed = confirmed && classical_confirms(&guess, &generators, ctx);
    poly_list_clear(&generators);
    poly_list_clear(&guess.elements);
    return confirmed;
}

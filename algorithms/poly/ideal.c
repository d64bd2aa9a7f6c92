#include "algorithms/poly/ideal.h"

void ideal_set_monic(ideal *out, const ideal *in)
{
    poly_list elements = out->elements;
    poly_list_set(&elements, &in->elements, &in->algebra);
    *out = *in;
    out->elements = elements;
    for (slong i = 0; i < elements.count; i++)
        poly_make_monic(elements.items + i, &out->algebra);
}

static slong poly_distance(const poly *f, const poly *g, const algebra *A)
{
    poly gap = {0};
    poly_set(&gap, f, A);
    for (slong t = 0; t < gap.length; t++)
        scalar_neg(gap.coefficients + t, gap.coefficients + t, A->field);
    for (slong t = 0; t < g->length; t++)
        poly_push(&gap, g->coefficients + t, poly_monomial(g, t, A), A);
    poly_collect(&gap, A);
    slong valuation = poly_valuation(&gap, A);
    poly_clear(&gap);
    return valuation;
}

slong ideal_agreement(const ideal *a, const ideal *b)
{
    const algebra *A = &a->algebra;
    if (a->elements.count != b->elements.count)
        return -1;
    monomial_table leads;
    monomial_table_init(&leads, A->variables);
    for (slong i = 0; i < a->elements.count; i++) {
        const poly *f = a->elements.items + i;
        monomial_table_insert(&leads, poly_monomial(f, poly_lead(f, A), A));
    }
    slong digits = PRECISION_EXACT;
    for (slong i = 0; i < b->elements.count && digits >= 0; i++) {
        const poly *g = b->elements.items + i;
        const exponent *lead = poly_monomial(g, poly_lead(g, A), A);
        slong partner = monomial_table_find(&leads, lead), shared = -1;
        if (partner >= 0)
            shared = floor_div(poly_distance(a->elements.items + partner, g, A) +
                                   algebra_weight(A, lead),
                               algebra_digit(A));
        digits = FLINT_MIN(digits, shared);
    }
    monomial_table_clear(&leads);
    return digits;
}

void ideal_truncate(ideal *basis, slong precision)
{
    const algebra *A = &basis->algebra;
    basis->precision = FLINT_MIN(basis->precision, precision);
    for (slong i = 0; i < basis->elements.count; i++) {
        poly *f = basis->elements.items + i;
        if (f->length > 0)
            poly_truncate(f, poly_valuation(f, A) + basis->precision * algebra_digit(A), A);
    }
}

static char *string_copy(const char *text)
{
    return text ? memcpy(flint_malloc(strlen(text) + 1), text, strlen(text) + 1) : NULL;
}

problem *problem_new(field_kind kind, const fmpz_t p, slong variables, const char *const *names)
{
    problem *P = array_new(1, sizeof *P);
    field_init(&P->field, kind, p);
    P->names = array_new(variables, sizeof *P->names);
    for (slong i = 0; i < variables; i++)
        P->names[i] = string_copy(names[i]);
    P->ideal.algebra = (algebra){&P->field, variables, LOG_RADII_INFINITE, ORDER_DEGREVLEX};
    P->ideal.precision = PRECISION_EXACT;
    return P;
}

problem *problem_new_over(const field *k, slong variables, const char *const *names)
{
    problem *P = problem_new(k->kind, k->p, variables, names);
    field_clear(&P->field);
    field_init_copy(&P->field, k);
    return P;
}

problem *problem_like(const problem *source)
{
    problem *P = problem_new_over(&source->field, source->ideal.algebra.variables,
                                  (const char *const *)source->names);
    P->ideal.algebra = source->ideal.algebra;
    P->ideal.algebra.field = &P->field;
    P->ideal.assumed = source->ideal.assumed;
    P->assumption = string_copy(source->assumption);
    return P;
}

problem *problem_copy(const problem *source)
{
    problem *P = problem_like(source);
    P->is_basis = source->is_basis;
    P->tail = string_copy(source->tail);
    P->ideal.precision = source->ideal.precision;
    poly_list_set(&P->ideal.elements, &source->ideal.elements, &P->ideal.algebra);
    return P;
}

void problem_set_digits(problem *P, slong *digits)
{
    const poly_list *elements = &P->ideal.elements;
    slong least = PRECISION_EXACT;
    for (slong i = 0; i < elements->count; i++)
        least = FLINT_MIN(least, digits[i]);
    bool uneven = false;
    for (slong i = 0; i < elements->count; i++) {
        if (elements->items[i].length == 0 && digits[i] > 0)
            digits[i] = PRECISION_EXACT;
        uneven |= digits[i] > least && elements->items[i].length > 0;
        digits[i] -= digits[i] < PRECISION_EXACT ? least : 0;
    }
    P->ideal.precision = least;
    flint_free(P->extra_digits);
    P->extra_digits = uneven && !P->ideal.algebra.radii.infinite ? digits : NULL;
    if (!P->extra_digits)
        flint_free(digits);
}

slong problem_most_digits(const problem *P)
{
    slong most = 0;
    for (slong i = 0; P->extra_digits && i < P->ideal.elements.count; i++)
        if (P->extra_digits[i] < PRECISION_EXACT)
            most = FLINT_MAX(most, P->extra_digits[i]);
    return P->ideal.precision + most;
}

void problem_free(problem *P)
{
    if (!P)
        return;
    for (slong i = 0; i < P->ideal.algebra.variables; i++)
        flint_free(P->names[i]);
    flint_free(P->names);
    flint_free(P->extra_digits);
    flint_free(P->tail);
    flint_free(P->assumption);
    poly_list_clear(&P->ideal.elements);
    field_clear(&P->field);
    flint_free(P);
}

bool ideal_vanishes_at_origin(const ideal *I)
{
    for (const poly *f = I->elements.items; f < I->elements.items + I->elements.count; f++)
        for (slong t = 0; t < f->length; t++)
            if (monomial_degree(poly_monomial(f, t, &I->algebra), I->algebra.variables) == 0)
                return false;
    return true;
}

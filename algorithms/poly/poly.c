#include "algorithms/poly/poly.h"

void poly_clear(poly *f)
{
    for (slong t = 0; t < f->length; t++)
        fmpq_clear(f->coefficients + t);
    flint_free(f->coefficients);
    flint_free(f->exponents);
    *f = (poly){0};
}

void poly_set(poly *out, const poly *f, const algebra *A)
{
    poly copy = {0};
    for (slong t = 0; t < f->length; t++)
        poly_append(&copy, f->coefficients + t, poly_monomial(f, t, A), A);
    poly_clear(out);
    *out = copy;
}

void poly_push(poly *f, const scalar *c, const exponent *m, const algebra *A)
{
    if (!fmpq_is_zero(c))
        poly_append(f, c, m, A);
}

void poly_append(poly *f, const scalar *c, const exponent *m, const algebra *A)
{
    if (f->length == f->capacity) {
        f->capacity = 2 * f->capacity + 1;
        f->coefficients = flint_realloc(f->coefficients, (size_t)f->capacity * sizeof *c);
        f->exponents =
            flint_realloc(f->exponents, (size_t)(f->capacity * A->variables + 1) * sizeof *m);
    }
    fmpq_init(f->coefficients + f->length);
    fmpq_set(f->coefficients + f->length, c);
    monomial_set(f->exponents + f->length * A->variables, m, A->variables);
    f->length++;
}

void poly_collect(poly *f, const algebra *A)
{
    slong *sorted = monomials_sorted(f->exponents, f->length, A->variables, A->order);
    poly collected = {0};
    for (slong i = f->length - 1; i >= 0; i--) {
        const exponent *m = poly_monomial(f, sorted[i], A);
        scalar *sum = f->coefficients + sorted[i];
        while (i > 0 &&
               !monomial_compare(m, poly_monomial(f, sorted[i - 1], A), A->variables, ORDER_LEX))
            scalar_add(sum, sum, f->coefficients + sorted[--i], A->field);
        poly_push(&collected, sum, m, A);
    }
    flint_free(sorted);
    poly_clear(f);
    *f = collected;
}

slong poly_degree(const poly *f, const algebra *A)
{
    slong degree = 0;
    for (slong t = 0; t < f->length; t++)
        degree = FLINT_MAX(degree, monomial_degree(poly_monomial(f, t, A), A->variables));
    return degree;
}

slong poly_term_valuation(const poly *f, slong term, const algebra *A)
{
    return A->radii.denominator * scalar_valuation(f->coefficients + term, A->field) -
           algebra_weight(A, poly_monomial(f, term, A));
}

slong poly_valuation(const poly *f, const algebra *A)
{
    slong least = VALUATION_INFINITE;
    for (slong t = 0; t < f->length; t++) {
        slong valuation = poly_term_valuation(f, t, A);
        least = FLINT_MIN(least, valuation);
    }
    return least;
}

slong poly_digits_lost(const poly *f, const algebra *from, const algebra *to)
{
    slong D = from->radii.denominator, E = to->radii.denominator;
    slong before = poly_valuation(f, from), after = poly_valuation(f, to);
    slong whole_before = floor_div(before, D), whole_after = floor_div(after, E);
    return whole_after - whole_before +
           ((after - E * whole_after) * D > (before - D * whole_before) * E);
}

slong poly_lead(const poly *f, const algebra *A)
{
    slong lead = 0, least = VALUATION_INFINITE;
    for (slong t = 0; t < f->length; t++) {
        slong valuation = A->radii.infinite ? 0 : poly_term_valuation(f, t, A);
        if (valuation < least ||
            (valuation == least &&
             monomial_compare(poly_monomial(f, t, A), poly_monomial(f, lead, A), A->variables,
                              A->order) > 0)) {
            lead = t;
            least = valuation;
        }
    }
    return lead;
}

void poly_make_monic(poly *f, const algebra *A)
{
    if (f->length == 0)
        return;
    slong lead = poly_lead(f, A);
    if (fmpq_is_one(f->coefficients + lead))
        return;
    for (slong t = 0; t < f->length; t++)
        if (t != lead)
            scalar_div(f->coefficients + t, f->coefficients + t, f->coefficients + lead, A->field);
    fmpq_one(f->coefficients + lead);
}

void poly_truncate(poly *f, slong bound, const algebra *A)
{
    poly kept = {0};
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, A);
        slong digits = ceil_div(bound + algebra_weight(A, m), A->radii.denominator);
        scalar_truncate(f->coefficients + t, f->coefficients + t, digits, A->field);
        poly_push(&kept, f->coefficients + t, m, A);
    }
    poly_clear(f);
    *f = kept;
}

void poly_list_clear(poly_list *list)
{
    for (slong i = 0; i < list->count; i++)
        poly_clear(list->items + i);
    flint_free(list->items);
    *list = (poly_list){0};
}

void poly_list_extend(poly_list *out, const poly_list *more, const algebra *A)
{
    for (slong i = 0; i < more->count; i++)
        poly_set(poly_list_append(out), more->items + i, A);
}

void poly_list_set(poly_list *out, const poly_list *list, const algebra *A)
{
    poly_list copy = {0};
    poly_list_extend(&copy, list, A);
    poly_list_clear(out);
    *out = copy;
}

poly *poly_list_append(poly_list *list)
{
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 4;
        list->items = flint_realloc(list->items, (size_t)list->capacity * sizeof(poly));
    }
    list->items[list->count] = (poly){0};
    return list->items + list->count++;
}

#include "algorithms/poly/translate.h"

#include <flint/fmpq_vec.h>

/* out *= a^e. */
static void multiply_by_power(scalar *out, const scalar *a, exponent e, const field *k)
{
    scalar square;
    fmpq_init(&square);
    fmpq_set(&square, a);
    for (; e > 0; e /= 2) {
        if (e % 2)
            scalar_mul(out, out, &square, k);
        if (e > 1)
            scalar_mul(&square, &square, &square, k);
    }
    fmpq_clear(&square);
}

bool poly_vanishes_at(const poly *f, const scalar *point, const algebra *A)
{
    scalar sum, term;
    fmpq_init(&sum);
    fmpq_init(&term);
    for (slong t = 0; t < f->length; t++) {
        fmpq_set(&term, f->coefficients + t);
        for (slong i = 0; i < A->variables; i++)
            multiply_by_power(&term, point + i, poly_monomial(f, t, A)[i], A->field);
        scalar_add(&sum, &sum, &term, A->field);
    }
    bool vanishes = fmpq_is_zero(&sum);
    fmpq_clear(&sum);
    fmpq_clear(&term);
    return vanishes;
}

/* Horner's rule, on coefficients that come lowest first. */
static void shift_dense(scalar *a, slong degree, const scalar *c, const field *k, meter *cost)
{
    scalar product;
    fmpq_init(&product);
    for (slong low = 0;
         low < degree &&
         !meter_tick(cost, scalar_work(a, k) * (uint64_t)(degree - low), low, degree);
         low++)
        for (slong j = degree - 1; j >= low; j--) {
            scalar_mul(&product, a + j + 1, c, k);
            scalar_add(a + j, a + j, &product, k);
        }
    fmpq_clear(&product);
}

void poly_translate(poly *f, slong variable, const scalar *c, const algebra *A, meter *cost)
{
    if (fmpq_is_zero(c))
        return;
    /* Terms that differ in this variable alone make one dense polynomial. */
    monomial_table others;
    monomial_table_init(&others, A->variables);
    exponent m[LIMIT_VARIABLES];
    slong *groups = array_new(f->length, sizeof *groups);
    slong *starts = array_new(f->length + 1, sizeof *starts);
    for (slong t = 0; t < f->length; t++) {
        monomial_set(m, poly_monomial(f, t, A), A->variables);
        slong length = m[variable] + 1;
        m[variable] = 0;
        monomial_table_insert(&others, m);
        groups[t] = monomial_table_find(&others, m);
        starts[groups[t] + 1] = FLINT_MAX(starts[groups[t] + 1], length);
    }
    for (slong g = 0; g < others.count; g++)
        starts[g + 1] += starts[g];
    scalar *dense = array_new(starts[others.count], sizeof *dense);
    for (slong j = 0; j < starts[others.count]; j++)
        fmpq_init(dense + j);
    for (slong t = 0; t < f->length; t++)
        fmpq_swap(dense + starts[groups[t]] + poly_monomial(f, t, A)[variable],
                  f->coefficients + t);
    poly_clear(f);
    *f = (poly){0};
    for (slong g = 0; g < others.count; g++) {
        shift_dense(dense + starts[g], starts[g + 1] - starts[g] - 1, c, A->field, cost);
        monomial_set(m, monomial_table_at(&others, g), A->variables);
        for (slong j = starts[g]; j < starts[g + 1]; j++, m[variable]++)
            poly_push(f, dense + j, m, A);
    }
    _fmpq_vec_clear(dense, starts[others.count]);
    flint_free(groups);
    flint_free(starts);
    monomial_table_clear(&others);
}

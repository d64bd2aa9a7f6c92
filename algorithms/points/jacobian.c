#include "algorithms/points/jacobian.h"

static slong first_variable(const exponent *m)
{
    slong i = 0;
    while (m[i] == 0)
        i++;
    return i;
}

/* Lists the monomials of the generators and all their divisors, and then gives each its parent. */
static void list_monomials(jacobian *J, const ideal *scaled)
{
    const algebra *A = &scaled->algebra;
    monomial_table all;
    monomial_table_init(&all, A->variables);
    const poly_list *elements = &scaled->elements;
    for (const poly *f = elements->items; f < elements->items + elements->count; f++)
        for (slong t = 0; t < f->length; t++)
            monomial_table_insert(&all, poly_monomial(f, t, A));
    exponent m[LIMIT_VARIABLES];
    for (slong k = 0; k < all.count; k++)
        for (slong i = 0; i < A->variables; i++) {
            monomial_set(m, monomial_table_at(&all, k), A->variables);
            if (m[i]-- > 0)
                monomial_table_insert(&all, m);
        }
    slong *sorted = monomials_sorted(all.exponents, all.count, A->variables, A->order);
    monomial_table_init(&J->monomials, A->variables);
    J->parents = array_new(all.count, sizeof *J->parents);
    J->variables = array_new(all.count, sizeof *J->variables);
    for (slong k = 0; k < all.count; k++) {
        monomial_set(m, monomial_table_at(&all, sorted[k]), A->variables);
        monomial_table_insert(&J->monomials, m);
        if (k > 0) {
            m[J->variables[k] = first_variable(m)]--;
            J->parents[k] = monomial_table_find(&J->monomials, m);
        }
    }
    flint_free(sorted);
    monomial_table_clear(&all);
}

static void load_element(jacobian *J, const ideal *scaled, slong index, const ring *R)
{
    const algebra *A = &scaled->algebra;
    const poly *f = scaled->elements.items + index;
    slong n = A->variables, count = scaled->elements.count;
    exponent m[LIMIT_VARIABLES];
    limb *times = vec_new(1, R);
    scalar power;
    fmpq_init(&power);
    for (slong t = 0; t < f->length; t++) {
        monomial_set(m, poly_monomial(f, t, A), n);
        limb *c = matrix_at(&J->coefficients, monomial_table_find(&J->monomials, m),
                            n * count + index, R);
        ring_set_scalar(c, f->coefficients + t, 0, R);
        for (slong i = 0; i < n; i++) {
            if (m[i] == 0)
                continue;
            scalar_set_si(&power, m[i]--, A->field);
            ring_set_scalar(times, &power, 0, R);
            vec_scale(matrix_at(&J->coefficients, monomial_table_find(&J->monomials, m),
                                i * count + index, R),
                      c, 1, times, R);
            m[i]++;
        }
    }
    fmpq_clear(&power);
    flint_free(times);
}

void jacobian_init(jacobian *J, const ideal *scaled, const ring *R)
{
    slong count = scaled->elements.count;
    list_monomials(J, scaled);
    matrix_init(&J->coefficients, J->monomials.count, count * (J->monomials.variables + 1), R);
    for (slong k = 0; k < count; k++)
        load_element(J, scaled, k, R);
}

void jacobian_clear(jacobian *J)
{
    matrix_clear(&J->coefficients);
    monomial_table_clear(&J->monomials);
    flint_free(J->parents);
    flint_free(J->variables);
}

#include "algorithms/commands/extension/simple.h"

#include "algorithms/commands/extension/number.h"
#include "algorithms/linalg/gauss.h"

struct lifter {
    const ideal *equations;
    numbers numbers;
    monomial_table monomials; /* each but 1 is variables[k] times the earlier parents[k] */
    slong *parents, *variables;
    /* A row for each monomial. For each element, a column for each derivative and one for itself.
     */
    panel *coefficients;
};

/* Lists m and all that lead down from it to a listed monomial, from the lowest up. */
static void list_monomial(lifter *L, const exponent *target)
{
    monomial_table *table = &L->monomials;
    slong n = table->variables;
    exponent m[LIMIT_VARIABLES];
    monomial_set(m, target, n);
    for (slong v = n - 1; monomial_table_find(table, m) < 0; m[v]--)
        while (m[v] == 0)
            v--;
    for (slong v = 0; v < n; v++)
        while (m[v] < target[v]) {
            m[v]++;
            monomial_table_insert(table, m);
        }
}

static void list_monomials(lifter *L)
{
    const algebra *F = &L->equations->algebra;
    const poly_list *elements = &L->equations->elements;
    exponent m[LIMIT_VARIABLES] = {0};
    monomial_table_init(&L->monomials, F->variables);
    monomial_table_insert(&L->monomials, m);
    for (const poly *f = elements->items; f < elements->items + elements->count; f++)
        for (slong t = 0; t < f->length; t++) {
            monomial_set(m, poly_monomial(f, t, F), F->variables);
            list_monomial(L, m);
            for (slong v = 0; v < F->variables - 1; v++) {
                if (m[v]-- > 0)
                    list_monomial(L, m);
                m[v]++;
            }
        }
    L->parents = array_new(L->monomials.count, sizeof(slong));
    L->variables = array_new(L->monomials.count, sizeof(slong));
    for (slong k = 1; k < L->monomials.count; k++) {
        monomial_set(m, monomial_table_at(&L->monomials, k), F->variables);
        slong v = F->variables - 1;
        while (m[v] == 0)
            v--;
        m[v]--;
        L->variables[k] = v;
        L->parents[k] = monomial_table_find(&L->monomials, m);
    }
}

static void load_element(matrix *columns, const poly *f, const lifter *L)
{
    const algebra *F = &L->equations->algebra;
    const ring *R = &L->numbers.ring;
    slong n = F->variables - 1;
    scalar c = {0, 1};
    for (slong t = 0; t < f->length; t++)
        for (slong v = 0; v <= n; v++) {
            exponent m[LIMIT_VARIABLES];
            monomial_set(m, poly_monomial(f, t, F), n + 1);
            scalar_set_si(&c, v < n ? m[v]-- : 1, F->field);
            if (fmpq_is_zero(&c))
                continue;
            scalar_mul(&c, &c, f->coefficients + t, F->field);
            ring_set_scalar(matrix_at(columns, monomial_table_find(&L->monomials, m), v, R), &c, 0,
                            R);
        }
    fmpq_clear(&c);
}

static lifter *lifter_new(const ideal *I, slong digits, meter *cost)
{
    lifter *L = array_new(1, sizeof *L);
    *L = (lifter){.equations = I};
    numbers_init(&L->numbers, I->algebra.field, digits, cost);
    const ring *R = &L->numbers.ring;
    list_monomials(L);
    slong width = I->algebra.variables, rows = L->monomials.count;
    matrix all;
    matrix_init(&all, rows, I->elements.count * width, R);
    for (slong i = 0; i < I->elements.count; i++) {
        matrix columns = matrix_window(&all, 0, i * width, rows, width, R);
        load_element(&columns, I->elements.items + i, L);
    }
    L->coefficients = panel_from_matrix(&all, R);
    matrix_clear(&all);
    return L;
}

static void lifter_free(lifter *L)
{
    if (!L)
        return;
    panel_free(L->coefficients);
    flint_free(L->parents);
    flint_free(L->variables);
    monomial_table_clear(&L->monomials);
    numbers_clear(&L->numbers);
    flint_free(L);
}

/* Initialises a matrix with a number in each row: the value of each column of the lifter. The last
 * coordinate of the point is the generator. */
static void init_values(matrix *out, const limb *point, const lifter *L)
{
    const numbers *N = &L->numbers;
    const ring *R = &N->ring;
    slong d = N->degree, width = L->monomials.variables, count = L->monomials.count;
    limb *times = number_new(width * d, N);
    for (slong v = 0; v < width; v++)
        number_matrix(number_at(times, v * d, N), number_at(point, v, N), N);
    matrix monomials, by_power, sums;
    matrix_init(&monomials, count, d, R);
    ring_set_power(monomials.entries, 0, R);
    for (slong k = 1; k < count; k++)
        number_apply(matrix_row(&monomials, k, R), matrix_row(&monomials, L->parents[k], R),
                     number_at(times, L->variables[k] * d, N), N);
    matrix_init_transpose(&by_power, &monomials, R);
    matrix_init(&sums, d, L->equations->elements.count * width, R);
    for (slong j = 0; j < d; j++)
        panel_addmul(matrix_row(&sums, j, R), L->coefficients, matrix_row(&by_power, j, R), NULL,
                     count);
    matrix_init_transpose(out, &sums, R);
    matrix_clear(&sums);
    matrix_clear(&by_power);
    matrix_clear(&monomials);
    flint_free(times);
}

/* Gauss-Jordan elimination with units as pivots, on rows of n + 1 numbers. False if one is missing.
 */
static bool eliminate(limb *rows, slong count, slong n, const numbers *N)
{
    const ring *R = &N->ring;
    slong d = N->degree, width = n + 1;
    limb *times = number_new(d + width, N), *product = number_at(times, d, N);
    bool regular = true;
    for (slong v = 0; v < n && regular; v++) {
        slong found = v;
        while (found < count && !number_is_unit(number_at(rows, found * width + v, N), N))
            found++;
        if (!(regular = found < count))
            break;
        limb *pivot = number_at(rows, v * width, N);
        vec_swap(pivot, number_at(rows, found * width, N), width * d, R);
        number_invert(product, number_at(pivot, v, N), N);
        number_matrix(times, product, N);
        for (slong k = 0; k < width; k++)
            number_apply(number_at(product, k, N), number_at(pivot, k, N), times, N);
        vec_set(pivot, product, width * d, R);
        for (slong i = 0; i < count; i++) {
            limb *row = number_at(rows, i * width, N);
            if (i == v || vec_is_zero(number_at(row, v, N), d, R))
                continue;
            number_matrix(times, number_at(row, v, N), N);
            for (slong k = 0; k < width; k++)
                number_apply(number_at(product, k, N), number_at(pivot, k, N), times, N);
            vec_sub(row, row, product, width * d, R);
        }
    }
    flint_free(times);
    return regular;
}

/* `out` may be null. */
static bool lift(poly_list *out, const poly *zero, lifter *L)
{
    const numbers *N = &L->numbers;
    const ring *R = &N->ring;
    const algebra *F = &L->equations->algebra;
    slong n = F->variables - 1, digits = R->precision * field_ramification(F->field);
    limb *point = number_new(n + 1, N);
    for (slong v = 0; v < n; v++)
        number_set(number_at(point, v, N), zero + v, F, N);
    ring_set_power(vec_at(number_at(point, n, N), 1, R), 0, R);
    bool is_simple = true;
    for (slong known = 1; is_simple && (known < digits || known == 1); known *= 2) {
        matrix rows;
        init_values(&rows, point, L);
        is_simple = !meter_tick(R->meter, 0, known, digits) &&
                    eliminate(rows.entries, L->equations->elements.count, n, N);
        for (slong v = 0; v < n && is_simple; v++)
            vec_sub(number_at(point, v, N), number_at(point, v, N),
                    matrix_row(&rows, v * (n + 1) + n, R), N->degree, R);
        matrix_clear(&rows);
    }
    for (slong v = 0; v < n && is_simple && out; v++)
        number_get(poly_list_append(out), number_at(point, v, N), F, N);
    flint_free(point);
    return is_simple;
}

static lifter *prepared(lifter **L, const ideal *I, slong digits, meter *cost)
{
    return *L ? *L : (*L = lifter_new(I, digits, cost));
}

bool simple_lift(poly_list *out, const poly *zero, simple_zeros *Z)
{
    if (Z->generators && Z->generators->precision >= Z->digits &&
        lift(out, zero, prepared(&Z->by_generators, Z->generators, Z->digits, Z->cost)))
        return true;
    return lift(NULL, zero, prepared(&Z->test, Z->basis, 1, Z->cost)) &&
           lift(out, zero, prepared(&Z->by_basis, Z->basis, Z->digits, Z->cost));
}

void simple_zeros_clear(simple_zeros *Z)
{
    lifter_free(Z->by_generators);
    lifter_free(Z->test);
    lifter_free(Z->by_basis);
}

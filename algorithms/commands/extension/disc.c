#include "algorithms/commands/extension/disc.h"

#include "algorithms/commands/extension/number.h"

void disc_init(disc *D, const algebra *A, const log_radii *whole)
{
    *D = (disc){.basis.algebra = flat_algebra_at(A, &LOG_RADII_ZERO), .level = VALUATION_INFINITE};
    D->basis.algebra.order = ORDER_LEX;
    for (slong i = 0; i < A->variables; i++) {
        poly_list_append(&D->centre);
        D->scales[i] = -whole->numerators[i];
        D->level = FLINT_MIN(D->level, D->scales[i]);
    }
}

void disc_init_like(disc *D, const disc *other)
{
    *D = *other;
    D->basis.elements = D->centre = (poly_list){0};
    poly_list_set(&D->centre, &other->centre, &other->basis.algebra);
}

void disc_init_copy(disc *D, const disc *other)
{
    disc_init_like(D, other);
    poly_list_set(&D->basis.elements, &other->basis.elements, &other->basis.algebra);
}

void disc_clear(disc *D)
{
    poly_list_clear(&D->basis.elements);
    poly_list_clear(&D->centre);
}

/* From the polydisc of these log-radii to the unit one, where the elements have the same leads. */
static void rescale(ideal *basis, const slong *radii)
{
    const algebra *F = &basis->algebra;
    for (poly *f = basis->elements.items; f < basis->elements.items + basis->elements.count; f++) {
        exponent lead[LIMIT_VARIABLES];
        monomial_set(lead, f->exponents, F->variables);
        slong weight = 0;
        for (slong i = 0; i < flat_variables(F); i++)
            weight += radii[i] * lead[i];
        flat_rescale(f, weight, radii, -1, F);
        poly_truncate(f, basis->precision, F);
        flat_put_first(f, lead, F);
    }
}

void disc_set_basis(disc *D, const solution *lex)
{
    const ideal *found = &lex->basis->ideal;
    poly_list_set(&D->basis.elements, &found->elements, &found->algebra);
    for (slong i = 0; i < found->elements.count; i++)
        poly_flatten(D->basis.elements.items + i, &found->algebra);
    D->basis.precision = found->precision;
    D->dimension = lex->dimension;
    if (!log_radii_equal(&found->algebra.radii, &LOG_RADII_ZERO, found->algebra.variables))
        rescale(&D->basis, found->algebra.radii.numerators);
}

problem *disc_problem(const disc *D, const problem *like)
{
    problem *P =
        solution_problem_new(like, &(algebra){.radii = LOG_RADII_ZERO, .order = ORDER_LEX});
    ideal *I = &P->ideal;
    I->precision = D->basis.precision;
    I->assumed = false;
    poly_list_set(&I->elements, &D->basis.elements, &D->basis.algebra);
    for (slong i = 0; i < I->elements.count; i++)
        poly_unflatten(I->elements.items + i, &I->algebra);
    return P;
}

/* Horner's rule on a polynomial that has a row for each power of the generator, highest power of
 * the variable first. `times` is the matrix of c. */
static void shift_dense(matrix *f, const limb *times, const numbers *N)
{
    const ring *R = &N->ring;
    matrix old;
    matrix_init(&old, f->rows, f->columns, R);
    for (slong k = 1; k < f->columns && !meter_tick(R->meter, 0, k, f->columns); k++) {
        for (slong j = 0; j < f->rows; j++)
            vec_set(matrix_row(&old, j, R), matrix_row(f, j, R), k, R);
        for (slong j = 0; j < f->rows; j++)
            for (slong to = 0; to < f->rows; to++)
                if (!vec_is_zero(vec_at(times, j * f->rows + to, R), 1, R))
                    vec_addmul(matrix_at(f, to, 1, R), matrix_row(&old, j, R), k,
                               vec_at(times, j * f->rows + to, R), R);
    }
    matrix_clear(&old);
}

/* Terms that differ only in this variable and the generator make one dense polynomial. */
static void translate(poly *f, slong variable, const limb *times, const algebra *F,
                      const numbers *N)
{
    const ring *R = &N->ring;
    slong n = F->variables - 1;
    exponent m[LIMIT_VARIABLES];
    monomial_table others;
    monomial_table_init(&others, n);
    slong *groups = array_new(f->length, sizeof *groups);
    matrix *dense = array_new(f->length, sizeof *dense);
    for (slong t = 0; t < f->length; t++) {
        monomial_set(m, poly_monomial(f, t, F), n);
        slong length = m[variable] + 1;
        m[variable] = 0;
        groups[t] = monomial_table_insert(&others, m);
        dense[groups[t]].columns = FLINT_MAX(dense[groups[t]].columns, length);
    }
    for (slong g = 0; g < others.count; g++)
        matrix_init(dense + g, N->degree, dense[g].columns, R);
    for (slong t = 0; t < f->length; t++) {
        const exponent *term = poly_monomial(f, t, F);
        const matrix *into = dense + groups[t];
        ring_set_scalar(matrix_at(into, term[n], into->columns - 1 - term[variable], R),
                        f->coefficients + t, 0, R);
    }
    poly_clear(f);
    scalar c = {0, 1};
    for (slong g = 0; g < others.count; g++) {
        shift_dense(dense + g, times, N);
        monomial_set(m, monomial_table_at(&others, g), n);
        for (slong k = 0; k < dense[g].columns; k++)
            for (m[n] = 0; m[n] < N->degree; m[n]++) {
                m[variable] = (exponent)(dense[g].columns - 1 - k);
                ring_get_scalar(&c, matrix_at(dense + g, m[n], k, R), 0, R);
                poly_push(f, &c, m, F);
            }
        matrix_clear(dense + g);
    }
    fmpq_clear(&c);
    flint_free(dense);
    flint_free(groups);
    monomial_table_clear(&others);
}

void disc_translate(disc *D, slong variable, const poly *c, meter *cost)
{
    const algebra *F = &D->basis.algebra;
    if (c->length == 0)
        return;
    poly step = {0};
    poly_set(&step, c, F);
    flat_shift(&step, D->scales[variable], F);
    flat_add(D->centre.items + variable, &step, false, F);
    poly_clear(&step);
    if (D->basis.elements.count == 0)
        return;
    numbers N;
    numbers_init(&N, F->field, D->basis.precision, cost);
    limb *times = number_new(N.degree, &N);
    number_set(times, c, F, &N);
    number_matrix(times, times, &N);
    for (slong i = 0; i < D->basis.elements.count; i++) {
        poly *f = D->basis.elements.items + i;
        exponent lead[LIMIT_VARIABLES];
        monomial_set(lead, f->exponents, F->variables);
        translate(f, variable, times, F, &N);
        flat_put_first(f, lead, F);
    }
    flint_free(times);
    numbers_clear(&N);
}

void disc_narrow(disc *D, slong level)
{
    D->level = level;
    for (slong i = 0; i < disc_variables(D); i++)
        D->scales[i] = FLINT_MAX(D->scales[i], level);
}

/* The element whose lead is X^k is (X - c)^k if there is one point, and the later variables are 0
 * there. The elements come by increasing lead. */
void disc_recentre(disc *D, meter *cost)
{
    const algebra *F = &D->basis.algebra;
    slong n = disc_variables(D);
    scalar factor = {0, 1};
    for (slong i = 0; i < D->basis.elements.count; i++) {
        const poly *f = D->basis.elements.items + i;
        exponent m[LIMIT_VARIABLES];
        monomial_set(m, f->exponents, n + 1);
        slong v = 0, degree = monomial_degree(m, n);
        while (v < n && m[v] != degree)
            v++;
        scalar_set_si(&factor, -degree, F->field);
        if (v == n || fmpq_is_zero(&factor))
            continue;
        m[v]--;
        poly mean = {0};
        flat_coefficient(&mean, f, m, F);
        for (slong t = 0; t < mean.length; t++)
            scalar_div(mean.coefficients + t, mean.coefficients + t, &factor, F->field);
        poly_truncate(&mean, D->basis.precision, F);
        if (poly_valuation(&mean, F) >= 0)
            disc_translate(D, v, &mean, cost);
        poly_clear(&mean);
    }
    fmpq_clear(&factor);
}

static slong active_degree(const exponent *m, const disc *D)
{
    slong degree = 0;
    for (slong i = 0; i < disc_variables(D); i++)
        degree += D->scales[i] == D->level ? m[i] : 0;
    return degree;
}

bool disc_shrink(disc *D, slong most)
{
    const algebra *F = &D->basis.algebra;
    const poly_list *elements = &D->basis.elements;
    slong n = disc_variables(D), by = most - D->level, steepest = 1;
    for (slong i = 0; i < n; i++)
        by = D->scales[i] > D->level ? FLINT_MIN(by, D->scales[i] - D->level) : by;
    for (const poly *f = elements->items; f < elements->items + elements->count; f++) {
        slong degree = active_degree(f->exponents, D);
        steepest = FLINT_MAX(steepest, degree);
        for (slong t = 1; t < f->length && by > 0; t++) {
            const exponent *m = poly_monomial(f, t, F);
            slong gap = degree - active_degree(m, D);
            slong wins_tie = monomial_compare(m, f->exponents, n, ORDER_LEX) > 0;
            if (gap > 0)
                by = FLINT_MIN(by, (poly_term_valuation(f, t, F) - wins_tie) / gap);
        }
    }
    if (by <= 0)
        return false;
    by = FLINT_MIN(by, D->basis.precision / steepest);
    slong radii[LIMIT_VARIABLES] = {0};
    for (slong i = 0; i < n; i++)
        radii[i] = D->scales[i] == D->level ? -by : 0;
    D->basis.precision = by > 0 ? D->basis.precision - by * steepest : 0;
    if (D->basis.precision > 0)
        rescale(&D->basis, radii);
    disc_narrow(D, D->level + by);
    return true;
}

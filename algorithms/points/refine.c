/* Scale the variables and the elements g to norm 1. If the true point is a + h, with h = O(π^r),
 * then g(a) + J(a)·h = O(π^min(2r, N)). Elimination with pivots of least valuation solves that for
 * h, and loses the valuation of the last pivot. */
#include "algorithms/points/refine.h"

#include "algorithms/groebner/newton/scaled.h"
#include "algorithms/linalg/gauss.h"

static slong first_variable(const exponent *m)
{
    slong i = 0;
    while (m[i] == 0)
        i++;
    return i;
}

/* Lists the monomials of the generators and all their divisors, and then gives each its parent. */
static void list_monomials(refiner *N)
{
    const algebra *A = &N->scaled.algebra;
    monomial_table all;
    monomial_table_init(&all, A->variables);
    const poly_list *elements = &N->scaled.elements;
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
    monomial_table_init(&N->monomials, A->variables);
    N->parents = array_new(all.count, sizeof *N->parents);
    N->variables = array_new(all.count, sizeof *N->variables);
    for (slong k = 0; k < all.count; k++) {
        monomial_set(m, monomial_table_at(&all, sorted[k]), A->variables);
        monomial_table_insert(&N->monomials, m);
        if (k > 0) {
            m[N->variables[k] = first_variable(m)]--;
            N->parents[k] = monomial_table_find(&N->monomials, m);
        }
    }
    flint_free(sorted);
    monomial_table_clear(&all);
}

static void load_element(refiner *N, slong index, const ring *R)
{
    const algebra *A = &N->scaled.algebra;
    const poly *f = N->scaled.elements.items + index;
    slong n = A->variables, count = N->scaled.elements.count;
    exponent m[LIMIT_VARIABLES];
    limb *times = vec_new(1, R);
    scalar power;
    fmpq_init(&power);
    for (slong t = 0; t < f->length; t++) {
        monomial_set(m, poly_monomial(f, t, A), n);
        limb *c = matrix_at(&N->coefficients, monomial_table_find(&N->monomials, m),
                            n * count + index, R);
        ring_set_scalar(c, f->coefficients + t, 0, R);
        for (slong i = 0; i < n; i++) {
            if (m[i] == 0)
                continue;
            scalar_set_si(&power, m[i]--, A->field);
            ring_set_scalar(times, &power, 0, R);
            vec_scale(matrix_at(&N->coefficients, monomial_table_find(&N->monomials, m),
                                i * count + index, R),
                      c, 1, times, R);
            m[i]++;
        }
    }
    fmpq_clear(&power);
    flint_free(times);
}

static void set_up(refiner *N, const log_radii *radii, slong digits, const ring *like)
{
    refiner_clear(N);
    tate_generators F = *N->generators;
    F.algebra.radii = N->radii = *radii;
    scaled_init(&N->scaled, &F);
    slong count = N->scaled.elements.count;
    list_monomials(N);
    ladder_init(&N->ladder, digits, 0, like);
    const ring *R = N->ladder.rings + N->ladder.top;
    matrix_init(&N->coefficients, N->monomials.count, count * (N->monomials.variables + 1), R);
    for (slong k = 0; k < count; k++)
        load_element(N, k, R);
}

void refiner_clear(refiner *N)
{
    if (!N->parents)
        return;
    for (slong level = 0; level <= N->ladder.top; level++)
        panel_free(N->levels[level]);
    matrix_clear(&N->coefficients);
    ladder_clear(&N->ladder);
    monomial_table_clear(&N->monomials);
    flint_free(N->parents);
    flint_free(N->variables);
    poly_list_clear(&N->scaled.elements);
    *N = refiner_new(N->generators, N->asked);
}

/* Initialises out to the transpose of [J(a) g(a)]: long rows are cheaper to eliminate. */
static void init_equations(matrix *out, const limb *a, refiner *N, slong level)
{
    const ring *R = N->ladder.rings + level;
    if (!N->levels[level]) {
        matrix rounded;
        matrix_init_convert(&rounded, R, &N->coefficients, N->ladder.rings + N->ladder.top);
        N->levels[level] = panel_from_matrix(&rounded, R);
        matrix_clear(&rounded);
    }
    limb *values = vec_new(N->monomials.count, R);
    ring_set_power(values, 0, R);
    for (slong k = 1; k < N->monomials.count; k++)
        vec_scale(vec_at(values, k, R), vec_at(values, N->parents[k], R), 1,
                  vec_at(a, N->variables[k], R), R);
    matrix_init(out, N->monomials.variables + 1, N->scaled.elements.count, R);
    panel_addmul(out->entries, N->levels[level], values, NULL, N->monomials.count);
    flint_free(values);
}

/* Finds an entry of J of least valuation, writes its equation, divided by it, to `solved`, and
 * eliminates its unknown from all the equations, which leaves that one 0. Returns the valuation, or
 * `digits` if it is more. */
static slong pivot_once(limb *solved, slong *unknown, matrix *E, slong digits, const ring *R)
{
    slong n = E->rows - 1, least = digits;
    for (slong i = 0; i < n && least > 0; i++) {
        slong valuation = vec_valuation(matrix_row(E, i, R), E->columns, R);
        *unknown = valuation < least ? i : *unknown;
        least = FLINT_MIN(least, valuation);
    }
    if (least == digits)
        return least;
    limb *factors = vec_new(E->columns, R), *inverse = vec_new(1, R);
    vec_shift(factors, matrix_row(E, *unknown, R), E->columns, -least, R);
    slong equation = vec_first_unit(factors, E->columns, R);
    ring_invert(inverse, vec_at(factors, equation, R), R);
    matrix whole;
    matrix_init_columns(&whole, E, &equation, 1, R);
    vec_shift(solved, whole.entries, n + 1, -least, R);
    vec_scale(solved, solved, n + 1, inverse, R);
    vec_scale(whole.entries, whole.entries, n + 1, inverse, R);
    for (slong i = 0; i <= n; i++)
        vec_submul(matrix_row(E, i, R), factors, E->columns, matrix_row(&whole, i, R), R);
    flint_free(factors);
    flint_free(inverse);
    matrix_clear(&whole);
    return least;
}

/* One step from a point with `known` digits. Returns the digits that it has afterwards. */
static slong newton_step(limb *point, slong known, refiner *N, slong level)
{
    const ring *R = N->ladder.rings + level, *top = N->ladder.rings + N->ladder.top;
    slong n = N->monomials.variables, digits = FLINT_MIN(2 * known, R->precision), loss = 0;
    slong unknowns[LIMIT_VARIABLES] = {0};
    limb *a = vec_new(n, R), *minus_h = vec_new(n, R), *sum = vec_new(1, R);
    vec_convert(a, R, point, top, n, 0);
    matrix E, solved;
    matrix_init(&solved, n, n + 1, R);
    init_equations(&E, a, N, level);
    for (slong row = 0; row < n && loss < digits; row++)
        loss = pivot_once(matrix_row(&solved, row, R), unknowns + row, &E, digits, R);
    if (digits - loss >= known) {
        for (slong row = n - 1; row >= 0; row--) {
            vec_dot(sum, matrix_row(&solved, row, R), minus_h, 1, n, R);
            vec_sub(vec_at(minus_h, unknowns[row], R), matrix_at(&solved, row, n, R), sum, 1, R);
        }
        vec_sub(a, a, minus_h, n, R);
        vec_convert(point, top, a, R, n, 0);
    }
    matrix_clear(&E);
    matrix_clear(&solved);
    flint_free(a);
    flint_free(minus_h);
    flint_free(sum);
    return FLINT_MAX(digits - loss, known);
}

/* Exact generators are scaled to the size of the point, where their Jacobian loses least. */
static log_radii radii_for(const piece *P, const tate_generators *F)
{
    if (!tate_generators_exact(F))
        return F->algebra.radii;
    log_radii radii = LOG_RADII_ZERO;
    for (slong i = 0; i < P->variables; i++)
        radii.numerators[i] =
            FLINT_MAX(-scalar_valuation(&P->coordinates[i].centre, P->ring.field), 0);
    return radii;
}

bool refine_point(piece *P, refiner *N)
{
    const log_radii own = radii_for(P, N->generators), *radii = &own;
    slong known = VALUATION_INFINITE, wanted = 0, digits = N->generators->known;
    for (slong i = 0; i < P->variables; i++) {
        known = FLINT_MIN(known, slope_floor(P->coordinates[i].radius) + radii->numerators[i]);
        wanted = FLINT_MAX(wanted, FLINT_MAX(N->asked, P->apart) + radii->numerators[i]);
    }
    if (radii->denominator > 1 || known < 1 || known >= FLINT_MIN(digits, wanted))
        return radii->denominator == 1 && known > 0;
    /* No step is made that loses more digits than the point starts with. */
    if (tate_generators_exact(N->generators))
        digits = FLINT_MIN(wanted + FLINT_MAX(known, P->ring.precision), LIMIT_PRECISION);
    if (!N->parents || !log_radii_equal(radii, &N->radii, P->variables) ||
        N->ladder.digits[N->ladder.top] < digits)
        set_up(N, radii, digits, &P->ring);
    const ring *R = N->ladder.rings + N->ladder.top;
    limb *point = vec_new(P->variables, R);
    for (slong i = 0; i < P->variables; i++)
        ring_set_scalar(vec_at(point, i, R), &P->coordinates[i].centre, radii->numerators[i], R);
    slong before = 0;
    for (slong level = 0; level <= N->ladder.top; level++)
        for (before = 0; before < known && 2 * before < N->ladder.digits[level] &&
                         known < N->ladder.digits[level] && !meter_tick(R->meter, 0, 0, 0);) {
            before = known;
            known = newton_step(point, known, N, level);
        }
    for (slong i = 0; i < P->variables; i++) {
        coordinate *x = P->coordinates + i;
        if (slope_less(x->radius, slope_whole(known - radii->numerators[i]))) {
            x->radius = slope_whole(known - radii->numerators[i]);
            x->on_sphere = false;
            ring_get_scalar(&x->centre, vec_at(point, i, R), -radii->numerators[i], R);
        }
    }
    flint_free(point);
    return 2 * before >= R->precision;
}

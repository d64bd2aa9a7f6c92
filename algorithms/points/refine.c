/* Scale the variables and the elements g to norm 1. If the true point is a + h, with h = O(π^r),
 * then g(a) + J(a)·h = O(π^min(2r, N)). Elimination with pivots of least valuation solves that for
 * h, and loses the valuation of the last pivot. */
#include "algorithms/points/refine.h"

#include "algorithms/groebner/newton/scaled.h"
#include "algorithms/linalg/gauss.h"

static void set_up(refiner *N, const log_radii *radii, slong digits, const ring *like)
{
    refiner_clear(N);
    tate_generators F = *N->generators;
    F.algebra.radii = N->radii = *radii;
    scaled_init(&N->scaled, &F);
    ladder_init(&N->ladder, digits, 0, like);
    jacobian_init(&N->jacobian, &N->scaled, N->ladder.rings + N->ladder.top);
}

void refiner_clear(refiner *N)
{
    if (!N->jacobian.parents)
        return;
    for (slong level = 0; level <= N->ladder.top; level++)
        panel_free(N->levels[level]);
    jacobian_clear(&N->jacobian);
    ladder_clear(&N->ladder);
    poly_list_clear(&N->scaled.elements);
    *N = refiner_new(N->generators, N->asked);
}

/* Initialises out to the transpose of [J(a) g(a)]: long rows are cheaper to eliminate. */
static void init_equations(matrix *out, const limb *a, refiner *N, slong level)
{
    const ring *R = N->ladder.rings + level;
    if (!N->levels[level]) {
        matrix rounded;
        matrix_init_convert(&rounded, R, &N->jacobian.coefficients,
                            N->ladder.rings + N->ladder.top);
        N->levels[level] = panel_from_matrix(&rounded, R);
        matrix_clear(&rounded);
    }
    limb *values = vec_new(N->jacobian.monomials.count, R);
    ring_set_power(values, 0, R);
    for (slong k = 1; k < N->jacobian.monomials.count; k++)
        vec_scale(vec_at(values, k, R), vec_at(values, N->jacobian.parents[k], R), 1,
                  vec_at(a, N->jacobian.variables[k], R), R);
    matrix_init(out, N->jacobian.monomials.variables + 1, N->scaled.elements.count, R);
    panel_addmul(out->entries, N->levels[level], values, NULL, N->jacobian.monomials.count);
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
    slong n = N->jacobian.monomials.variables, digits = FLINT_MIN(2 * known, R->precision),
          loss = 0;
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
    if (!N->jacobian.parents || !log_radii_equal(radii, &N->radii, P->variables) ||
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

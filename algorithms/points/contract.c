/* At a point a + h of the region, f(a) + J(a)·h is as small as the error of f and its terms of
 * second order in h. With the bounds on h itself, those are linear congruences, whose solutions are
 * found exactly. Over an extension they are written in components, by power of the generator. See
 * docs/proofs/points.md. */
#include "algorithms/points/contract.h"

#include "algorithms/groebner/newton/scaled.h"
#include "algorithms/linalg/gauss.h"

/* An exact element counts as known to this many digits more than could otherwise matter. */
enum { EXACT_GUARD = 32 };

static void find_curvatures(slong *out, const poly *f, const algebra *F)
{
    slong n = flat_variables(F);
    for (slong i = 0; i < n * n; i++)
        out[i] = VALUATION_INFINITE;
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, F);
        slong valuation = poly_term_valuation(f, t, F);
        for (slong i = 0; i < n; i++)
            for (slong k = i; k < n && m[i] > 0; k++)
                if (m[k] > (i == k))
                    out[i * n + k] = FLINT_MIN(out[i * n + k], valuation);
    }
}

static void bound_errors(contractor *C)
{
    const box *B = C->box;
    const algebra F = flat_algebra(&B->algebra);
    slong finite = 0, wanted = C->asked - region_least_digits(&B->region);
    for (slong j = 0; j < B->elements.count; j++) {
        C->errors[j] = poly_valuation(B->elements.items + j, &F);
        if (B->errors[j] < VALUATION_INFINITE)
            finite = FLINT_MAX(finite, B->errors[j] - C->errors[j]);
    }
    for (slong j = 0; j < B->elements.count; j++)
        C->errors[j] =
            FLINT_MIN(B->errors[j], C->errors[j] + finite + 2 * FLINT_MAX(wanted, 0) + EXACT_GUARD);
}

void contractor_init(contractor *C, const box *B, slong asked, meter *cost)
{
    const algebra F = flat_algebra(&B->algebra);
    slong n = B->algebra.variables, count = B->elements.count, e = field_ramification(F.field);
    *C = (contractor){B,
                      asked,
                      .scaled = F,
                      .shifts = array_new(count, sizeof(slong)),
                      array_new(count, sizeof(slong)),
                      array_new(count * n * n, sizeof(slong))};
    C->scaled.radii = LOG_RADII_ZERO;
    for (slong i = 0; i < n; i++)
        C->scaled.radii.numerators[i] = ceil_div(B->algebra.radii.numerators[i], e);
    bound_errors(C);
    slong digits = 1;
    for (slong j = 0; j < count; j++) {
        find_curvatures(C->curvatures + j * n * n, B->elements.items + j, &F);
        C->shifts[j] = poly_valuation(B->elements.items + j, &C->scaled);
        digits = FLINT_MAX(digits, ceil_div(C->errors[j], e) - C->shifts[j]);
    }
    ring_init(&C->ring, F.field, digits, cost);
    tate_generators elements;
    tate_generators_init(&elements, &(ideal){C->scaled, B->elements, .precision = PRECISION_EXACT},
                         &C->scaled.radii);
    ideal scaled;
    scaled_init(&scaled, &elements);
    if (count > 0)
        jacobian_init(&C->jacobian, &scaled, &C->ring);
    poly_list_clear(&scaled.elements);
    tate_generators_clear(&elements);
    C->modulus = vec_new(field_degree(F.field), &C->ring);
    for (slong c = 0; F.field->extension && c < field_degree(F.field); c++)
        ring_set_scalar(vec_at(C->modulus, c, &C->ring), F.field->extension->modulus + c, 0,
                        &C->ring);
}

void contractor_clear(contractor *C)
{
    jacobian_clear(&C->jacobian);
    ring_clear(&C->ring);
    flint_free(C->shifts);
    flint_free(C->errors);
    flint_free(C->curvatures);
    flint_free(C->modulus);
}

/* From row 0 of a square matrix, makes each later row the generator times the one before. */
static void fill_multiples(matrix *out, const contractor *C)
{
    const ring *R = &C->ring;
    slong d = out->rows;
    for (slong c = 1; c < d; c++) {
        vec_zero(matrix_row(out, c, R), 1, R);
        vec_set(matrix_at(out, c, 1, R), matrix_row(out, c - 1, R), d - 1, R);
        vec_submul(matrix_row(out, c, R), C->modulus, d, matrix_at(out, c - 1, d - 1, R), R);
    }
}

/* Initialises out to the columns of the Jacobian at a point, with a row for each component. */
static void init_values(matrix *out, const limb *point, const contractor *C)
{
    const ring *R = &C->ring;
    const jacobian *J = &C->jacobian;
    slong n = C->box->algebra.variables, d = field_degree(R->field);
    matrix maps, values, transposed;
    matrix_init(&maps, (n + 1) * d, d, R);
    for (slong i = 0; i < C->scaled.variables; i++) {
        matrix map = matrix_window(&maps, i * d, 0, d, d, R);
        if (i < n)
            vec_set(map.entries, vec_at(point, i * d, R), d, R);
        else if (d > 1)
            ring_set_power(vec_at(map.entries, 1, R), 0, R);
        fill_multiples(&map, C);
    }
    matrix_init(&values, J->monomials.count, d, R);
    ring_set_power(values.entries, 0, R);
    for (slong k = 1; k < values.rows; k++)
        for (slong c = 0; c < d; c++)
            vec_addmul(matrix_row(&values, k, R), matrix_row(&maps, J->variables[k] * d + c, R), d,
                       matrix_at(&values, J->parents[k], c, R), R);
    matrix_init_transpose(&transposed, &values, R);
    matrix_init_product(out, &transposed, &J->coefficients, R);
    matrix_clear(&transposed);
    matrix_clear(&values);
    matrix_clear(&maps);
}

/* Initialises out to [J(a) f(a)], with a row for each component of each element. */
static void init_linear(matrix *out, const limb *point, const contractor *C)
{
    const ring *R = &C->ring;
    slong n = C->box->algebra.variables, d = field_degree(R->field), count = C->box->elements.count;
    matrix values, entry;
    init_values(&values, point, C);
    matrix_init(out, count * d, n * d + 1, R);
    matrix_init(&entry, d, d, R);
    for (slong j = 0; j < count; j++)
        for (slong i = 0; i <= n; i++) {
            slong column = (i < n ? i : C->scaled.variables) * count + j;
            for (slong c = 0; c < d; c++)
                vec_set(matrix_at(&entry, 0, c, R), matrix_at(&values, c, column, R), 1, R);
            fill_multiples(&entry, C);
            matrix block = matrix_window(out, j * d, i * d, d, i < n ? d : 1, R);
            matrix rows = matrix_window(&entry, 0, 0, block.columns, d, R);
            matrix_transpose(&block, &rows, R);
        }
    matrix_clear(&entry);
    matrix_clear(&values);
}

/* The digits to which a component vanishes, in an element that vanishes to these of its own. */
static slong component_digits(slong digits, slong component, const ring *R)
{
    slong e = field_ramification(R->field);
    digits = ceil_div(digits - (e > 1 ? component : 0), e);
    return FLINT_MAX(FLINT_MIN(digits, R->precision), 0);
}

/* Initialises out to congruences [A b] for -h, all modulo the precision of the ring. */
static void init_congruences(matrix *out, const matrix *linear, const region *r, bool second_order,
                             const contractor *C)
{
    const ring *R = &C->ring;
    const slong *rim = C->box->region.digits;
    slong n = r->centre.count, d = field_degree(R->field), e = field_ramification(R->field);
    matrix_init(out, linear->rows + n * d, linear->columns, R);
    for (slong j = 0; j < C->box->elements.count; j++) {
        slong error = C->errors[j];
        for (slong i = 0; i < n && second_order; i++)
            for (slong k = i; k < n; k++)
                error = FLINT_MIN(error, C->curvatures[(j * n + i) * n + k] + r->digits[i] -
                                             rim[i] + r->digits[k] - rim[k]);
        for (slong c = 0; c < d; c++)
            vec_shift(matrix_row(out, j * d + c, R), matrix_row(linear, j * d + c, R), out->columns,
                      R->precision - component_digits(error - e * C->shifts[j], c, R), R);
    }
    for (slong u = 0; u < n * d; u++) {
        slong known = r->digits[u / d] + e * C->scaled.radii.numerators[u / d];
        ring_set_power(matrix_at(out, linear->rows + u, u, R),
                       R->precision - component_digits(known, u % d, R), R);
    }
}

/* Moves a row with an entry of least valuation to `solved`, divided by that entry, and clears its
 * column. Returns that column, or -1 if the left sides are all zero. */
static slong take_pivot(matrix *solved, slong *digits, matrix *system, const ring *R)
{
    slong size = solved->rows, least = R->precision, best = -1;
    for (slong i = 0; i < system->rows && least > 0; i++) {
        slong valuation = vec_valuation(matrix_row(system, i, R), size, R);
        best = valuation < least ? i : best;
        least = FLINT_MIN(least, valuation);
    }
    if (best < 0 || ring_valuation(matrix_at(system, best, size, R), R) < least)
        return -1;
    limb *row = vec_new(size + 2, R), *inverse = vec_at(row, size + 1, R);
    vec_shift(row, matrix_row(system, best, R), size + 1, -least, R);
    slong column = vec_first_unit(row, size, R);
    ring_invert(inverse, vec_at(row, column, R), R);
    vec_scale(matrix_row(solved, column, R), row, size + 1, inverse, R);
    for (slong i = 0; i < system->rows; i++)
        vec_submul(matrix_row(system, i, R), matrix_row(solved, column, R), size + 1,
                   matrix_at(system, i, column, R), R);
    digits[column] = R->precision - least;
    flint_free(row);
    return column;
}

/* Gives a solution, and the digits that all solutions share with it in each unknown. False if there
 * is none. */
static bool solve_congruences(limb *solution, slong *digits, matrix *system, const ring *R)
{
    slong size = system->columns - 1, *moduli = array_new(size, sizeof *moduli);
    matrix solved, inverse;
    matrix_init(&solved, size, size + 1, R);
    for (slong u = 0; u < size; u++)
        ring_set_power(matrix_at(&solved, u, u, R), 0, R);
    while (take_pivot(&solved, moduli, system, R) >= 0)
        continue;
    bool solvable = matrix_valuation(system, R) == VALUATION_INFINITE;
    matrix left = matrix_window(&solved, 0, 0, size, size, R);
    matrix_init_inverse(&inverse, &left, 0, R);
    for (slong u = 0; u < size; u++) {
        vec_dot(vec_at(solution, u, R), matrix_row(&inverse, u, R), matrix_at(&solved, 0, size, R),
                solved.stride, size, R);
        digits[u] = R->precision;
        for (slong k = 0; k < size; k++) {
            slong reach = moduli[k] + ring_valuation(matrix_at(&inverse, u, k, R), R);
            digits[u] = FLINT_MIN(digits[u], reach);
        }
    }
    matrix_clear(&inverse);
    matrix_clear(&solved);
    flint_free(moduli);
    return solvable;
}

/* Gives -h, and the digits that a + h then has in each coordinate. False if there is no such h. */
static bool solve_step(limb *minus_h, slong *digits, const matrix *linear, const region *r,
                       bool second_order, const contractor *C)
{
    const ring *R = &C->ring;
    slong n = r->centre.count, d = field_degree(R->field), e = field_ramification(R->field);
    slong *shared = array_new(n * d, sizeof *shared);
    matrix system;
    init_congruences(&system, linear, r, second_order, C);
    bool solvable = solve_congruences(minus_h, shared, &system, R);
    for (slong i = 0; i < n; i++) {
        digits[i] = VALUATION_INFINITE;
        for (slong c = 0; c < d; c++)
            digits[i] = FLINT_MIN(digits[i], e * shared[i * d + c] + (e > 1 ? c : 0));
        digits[i] -= e * C->scaled.radii.numerators[i];
    }
    matrix_clear(&system);
    flint_free(shared);
    return solvable;
}

/* Between a coordinate and the components of its scaled distance from the centre of the box. */
static void load_coordinate(limb *out, const region *r, slong i, const contractor *C)
{
    const algebra *F = &C->scaled;
    poly x = {0};
    poly_set(&x, r->centre.items + i, F);
    flat_add(&x, C->box->region.centre.items + i, true, F);
    for (slong t = 0; t < x.length; t++)
        ring_set_scalar(
            vec_at(out, monomial_degree(poly_monomial(&x, t, F), F->variables), &C->ring),
            x.coefficients + t, F->radii.numerators[i], &C->ring);
    poly_clear(&x);
}

static void store_coordinate(region *r, slong i, const limb *components, const contractor *C)
{
    const algebra *F = &C->scaled;
    poly *x = r->centre.items + i;
    exponent m[LIMIT_VARIABLES + 1] = {0}, *power = m + r->centre.count;
    scalar c = {0, 1};
    poly_set(x, C->box->region.centre.items + i, F);
    for (; *power < field_degree(F->field); ++*power) {
        ring_get_scalar(&c, vec_at(components, *power, &C->ring), -F->radii.numerators[i],
                        &C->ring);
        poly_push(x, &c, m, F);
    }
    poly_collect(x, F);
    fmpq_clear(&c);
}

static bool gains(const slong *digits, const region *r, slong asked)
{
    for (slong i = 0; i < r->centre.count; i++)
        if (r->digits[i] < FLINT_MIN(digits[i], asked))
            return true;
    return false;
}

contraction contract(region *r, const contractor *C)
{
    const ring *R = &C->ring;
    if (C->box->elements.count == 0)
        return CONTRACTION_SETTLED;
    slong n = r->centre.count, d = field_degree(R->field), digits[LIMIT_VARIABLES] = {0};
    limb *point = vec_new(n * d, R), *minus_h = vec_new(n * d, R);
    for (slong i = 0; i < n; i++)
        load_coordinate(vec_at(point, i * d, R), r, i, C);
    contraction verdict = CONTRACTION_STALLED;
    /* Digits past those asked for may still show that there is no point. */
    for (bool moves = true; moves && !meter_tick(R->meter, 0, 0, 0);) {
        matrix linear;
        init_linear(&linear, point, C);
        bool solvable = solve_step(minus_h, digits, &linear, r, true, C);
        moves = solvable && !R->meter->stop && gains(digits, r, VALUATION_INFINITE);
        for (slong i = 0; i < n && moves; i++)
            if (digits[i] > r->digits[i]) {
                limb *x = vec_at(point, i * d, R);
                vec_sub(x, x, vec_at(minus_h, i * d, R), d, R);
                r->digits[i] = digits[i];
                store_coordinate(r, i, x, C);
            }
        if (!solvable && !R->meter->stop)
            verdict = CONTRACTION_EMPTY;
        else if (!moves && solve_step(minus_h, digits, &linear, r, false, C) &&
                 !gains(digits, r, C->asked))
            verdict = CONTRACTION_SETTLED;
        matrix_clear(&linear);
    }
    flint_free(point);
    flint_free(minus_h);
    return verdict;
}

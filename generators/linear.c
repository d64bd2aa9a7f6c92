#include "generators/linear.h"

#include <flint/fmpq_mat.h>
#include <flint/nmod_poly_mat.h>

/* Brings an entry of least valuation, among the rows and columns of A from k on, to (k, k). None is
 * below `previous`. */
static slong place_pivot(matrix *a, slong width, slong *unknowns, slong k, slong previous,
                         const ring *R)
{
    slong n = a->rows, least = VALUATION_INFINITE, row = k, column = k;
    for (slong i = k; i < n && least > previous; i++) {
        slong valuation = vec_valuation(matrix_at(a, i, k, R), width - k, R);
        if (valuation < least) {
            least = valuation;
            row = i;
        }
    }
    while (ring_valuation(matrix_at(a, row, column, R), R) > least)
        column++;
    if (row != k)
        vec_swap(matrix_row(a, k, R), matrix_row(a, row, R), a->columns, R);
    for (slong i = 0; i < n && column != k; i++)
        vec_swap(matrix_at(a, i, k, R), matrix_at(a, i, column, R), 1, R);
    slong unknown = unknowns[column];
    unknowns[column] = unknowns[k];
    unknowns[k] = unknown;
    return least;
}

slong triangulate(matrix *a, slong width, slong *pivots, slong *unknowns, const ring *R)
{
    for (slong k = 0; k < width; k++)
        unknowns[k] = k;
    limb *factor = vec_new(1, R);
    slong k = 0;
    for (; k < FLINT_MIN(a->rows, width); k++) {
        pivots[k] = place_pivot(a, width, unknowns, k, k ? pivots[k - 1] : 0, R);
        if (pivots[k] == VALUATION_INFINITE)
            break;
        limb *row = matrix_at(a, k, k, R);
        vec_shift(factor, row, 1, -pivots[k], R);
        ring_invert(factor, factor, R);
        vec_scale(row, row, a->columns - k, factor, R);
        for (slong i = k + 1; i < a->rows; i++) {
            vec_shift(factor, matrix_at(a, i, k, R), 1, -pivots[k], R);
            vec_submul(matrix_at(a, i, k, R), row, a->columns - k, factor, R);
        }
    }
    flint_free(factor);
    return k;
}

/* With e the last and largest pivot, π^e·X is integral. Dividing the rows by their pivots loses e
 * digits of it, and so X is known to 2e digits less than the system. */
bool solve_to_precision(scalar *out, matrix *system, slong digits, const ring *R)
{
    slong n = system->rows, width = system->columns - n;
    slong *pivots = array_new(2 * n, sizeof *pivots), *unknowns = pivots + n;
    bool solved = triangulate(system, n, pivots, unknowns, R) == n &&
                  R->precision - 2 * pivots[n - 1] >= digits;
    for (slong k = n - 1; k >= 0 && solved; k--) {
        limb *row = matrix_row(system, k, R), *side = matrix_at(system, k, n, R);
        vec_shift(row, row, n, -pivots[k], R);
        vec_shift(side, side, width, pivots[n - 1] - pivots[k], R);
        for (slong j = k + 1; j < n; j++)
            vec_submul(side, matrix_at(system, j, n, R), width, vec_at(row, j, R), R);
        for (slong j = 0; j < width; j++)
            ring_get_scalar(out + unknowns[k] * width + j, vec_at(side, j, R), -pivots[n - 1], R);
    }
    flint_free(pivots);
    return solved;
}

static bool solve_over_rationals(scalar *out, const matrix *system, const ring *R)
{
    slong n = system->rows, width = system->columns - n;
    fmpq_mat_t a, b, x;
    fmpq_mat_init(a, n, n);
    fmpq_mat_init(b, n, width);
    fmpq_mat_init(x, n, width);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < system->columns; j++)
            ring_get_scalar(j < n ? fmpq_mat_entry(a, i, j) : fmpq_mat_entry(b, i, j - n),
                            matrix_at(system, i, j, R), 0, R);
    bool solved = fmpq_mat_solve_dixon(x, a, b);
    for (slong k = 0; k < n * width; k++)
        fmpq_swap(out + k, fmpq_mat_entry(x, k / width, k % width));
    fmpq_mat_clear(a);
    fmpq_mat_clear(b);
    fmpq_mat_clear(x);
    return solved;
}

static bool solve_over_functions(scalar *out, const matrix *system, const ring *R)
{
    slong n = system->rows, width = system->columns - n;
    ulong p = fmpz_get_ui(R->field->p);
    nmod_poly_mat_t a, b, x;
    nmod_poly_t denominator;
    nmod_poly_mat_init(a, n, n, p);
    nmod_poly_mat_init(b, n, width, p);
    nmod_poly_mat_init(x, n, width, p);
    nmod_poly_init(denominator, p);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < system->columns; j++) {
            ring_get_scalar(out, matrix_at(system, i, j, R), 0, R);
            laurent_unpack(j < n ? nmod_poly_mat_entry(a, i, j) : nmod_poly_mat_entry(b, i, j - n),
                           fmpq_numref(out));
        }
    bool solved = nmod_poly_mat_solve(x, denominator, a, b);
    for (slong k = 0; k < n * width && solved; k++)
        scalar_set_quotient(out + k, nmod_poly_mat_entry(x, k / width, k % width), denominator);
    nmod_poly_mat_clear(a);
    nmod_poly_mat_clear(b);
    nmod_poly_mat_clear(x);
    nmod_poly_clear(denominator);
    return solved;
}

bool solve_exactly(scalar *out, const matrix *system, const ring *R)
{
    return R->field->kind == FIELD_PADIC ? solve_over_rationals(out, system, R)
                                         : solve_over_functions(out, system, R);
}

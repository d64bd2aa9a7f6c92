/* Gauss-Jordan elimination. An entry is divided by q only when it becomes a factor, so a step has
 * about n² products and 3n divisions. */
#include "algorithms/groebner/newton/inverse.h"

#include "algorithms/linalg/gauss.h"

#include <flint/nmod_poly.h>

typedef struct {
    slong n;
    matrix entries; /* column by column: the matrix, and then what becomes of the identity */
    slong end;      /* the columns from here on are still those of the identity */
    const modulus *divider;
    packing packing;
    nmod_poly_t q;
} tableau;

static matrix columns_of(const tableau *E, slong first, slong end)
{
    return matrix_window(&E->entries, first * E->n, 0, (end - first) * E->n, E->entries.columns,
                         E->packing.ring);
}

/* From the column `first` on. */
static matrix row_of(const tableau *E, slong i, slong first)
{
    return (matrix){matrix_row(&E->entries, first * E->n + i, E->packing.ring), E->end - first,
                    E->entries.columns, E->n * E->entries.stride};
}

static void reduce(matrix *part, const tableau *E)
{
    const ring *k = E->packing.ring;
    slong degree = E->divider->degree;
    modulus_divide(part, E->divider);
    for (slong i = 0; i < part->rows; i++)
        vec_zero(matrix_at(part, i, degree, k), part->columns - degree, k);
}

/* out = factor·part, reduced. It may be the part, which is reduced first. */
static void scale(matrix *out, matrix *part, const nmod_poly_t factor, const tableau *E)
{
    packed right;
    packed_init(&right, factor->coeffs, factor->length, &E->packing);
    reduce(part, E);
    packed_multiply(out, 0, &(packed_sums){.rows = part, .right = &right, .terms = 1}, &E->packing);
    reduce(out, E);
    packed_clear(&right);
}

static void read_polynomial(nmod_poly_t out, const limb *a, slong length)
{
    nmod_poly_zero(out);
    for (slong t = length - 1; t >= 0; t--)
        nmod_poly_set_coeff_ui(out, t, a[t]);
}

/* Row i, times the largest divisor of q that is coprime to the pivot, mends the pivot at the zeros
 * where that row has a unit, and changes it nowhere else. `gcd` is of the pivot and q, and is lost.
 */
static void mend_pivot(tableau *E, slong j, slong i, nmod_poly_t gcd)
{
    const ring *k = E->packing.ring;
    nmod_poly_t coprime;
    nmod_poly_init_mod(coprime, E->q->mod);
    for (nmod_poly_set(coprime, E->q); gcd->length > 1; nmod_poly_gcd(gcd, coprime, gcd))
        nmod_poly_div(coprime, coprime, gcd);
    nmod_poly_rem(coprime, coprime, E->q);
    E->end = FLINT_MAX(E->end, E->n + i + 1);
    matrix source = row_of(E, i, j), target = row_of(E, j, j), scaled;
    matrix_init(&scaled, source.rows, source.columns, k);
    scale(&scaled, &source, coprime, E);
    matrix_add(&target, &target, &scaled, k);
    matrix_clear(&scaled);
    nmod_poly_clear(coprime);
}

/* Divides the rest of row j by its pivot, for a reduced column j. False if no row can mend it. */
static bool normalise(tableau *E, slong j)
{
    nmod_poly_t pivot, gcd, inverse, spare;
    nmod_poly_struct *all[] = {pivot, gcd, inverse, spare};
    for (int k = 0; k < 4; k++)
        nmod_poly_init_mod(all[k], E->q->mod);
    bool is_unit = false;
    for (slong i = j; i < E->n && !is_unit; i++) {
        if (i > j)
            mend_pivot(E, j, i, gcd);
        read_polynomial(pivot, row_of(E, j, j).entries, E->divider->degree);
        nmod_poly_xgcd(gcd, inverse, spare, pivot, E->q);
        is_unit = gcd->length == 1;
    }
    matrix rest = row_of(E, j, j + 1);
    if (is_unit)
        scale(&rest, &rest, inverse, E);
    for (int k = 0; k < 4; k++)
        nmod_poly_clear(all[k]);
    return is_unit;
}

/* Subtracts from each other row its entry in column j times row j, in the later columns. */
static void clear_column(tableau *E, slong j)
{
    const ring *k = E->packing.ring;
    matrix column = columns_of(E, j, j + 1), row = row_of(E, j, j + 1);
    matrix later = columns_of(E, j + 1, E->end), products;
    vec_zero(matrix_row(&column, j, k), column.columns, k);
    packed *down = packed_rows_new(&column, &E->packing);
    packed *across = packed_rows_new(&row, &E->packing);
    packed *left = array_new(2 * later.rows, sizeof *left), *right = left + later.rows;
    for (slong e = 0; e < later.rows; e++) {
        left[e] = down[e % E->n];
        right[e] = across[e / E->n];
    }
    matrix_init(&products, later.rows, later.columns, k);
    packed_multiply(&products, 0, &(packed_sums){left, right, .terms = 1, .right_step = 1},
                    &E->packing);
    matrix_sub(&later, &later, &products, k);
    matrix_clear(&products);
    flint_free(left);
    packed_rows_free(down, column.rows);
    packed_rows_free(across, row.rows);
}

static bool eliminate(tableau *E)
{
    for (slong j = 0; j < E->n; j++) {
        E->end = FLINT_MAX(E->end, E->n + j + 1);
        matrix column = columns_of(E, j, j + 1);
        reduce(&column, E);
        if (meter_tick(E->packing.ring->meter, 0, j, E->n) != STATUS_OK || !normalise(E, j))
            return false;
        clear_column(E, j);
    }
    matrix inverse = columns_of(E, E->n, 2 * E->n);
    reduce(&inverse, E);
    return true;
}

bool invert_modulo(matrix *entries, slong n, const limb *q, const modulus *divider)
{
    const ring *k = divider->packing.ring;
    slong degree = divider->degree;
    tableau E = {n, .divider = divider, .packing = packing_new(1, degree, degree, 1, k)};
    nmod_poly_init(E.q, fmpz_get_ui(k->field->p));
    read_polynomial(E.q, q, degree);
    nmod_poly_set_coeff_ui(E.q, degree, 1);
    matrix_init(&E.entries, 2 * n * n, 2 * degree - 1, k);
    for (slong e = 0; e < n * n; e++)
        vec_set(row_of(&E, e / n, e % n).entries, matrix_row(entries, e, k), degree, k);
    for (slong i = 0; i < n; i++)
        *row_of(&E, i, n + i).entries = 1;

    bool invertible = eliminate(&E);
    for (slong e = 0; e < n * n; e++)
        vec_set(matrix_row(entries, e, k), row_of(&E, e / n, n + e % n).entries, degree, k);
    matrix_clear(&E.entries);
    nmod_poly_clear(E.q);
    return invertible;
}

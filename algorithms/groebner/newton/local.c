/* Gauss-Jordan elimination by exchanges: a pivot swaps the roles of an unknown and of a row's
 * value, so that the picked rows end as the inverse. */
#include "algorithms/groebner/newton/local.h"

#include "algorithms/fglm/matrices/multiples.h"
#include "algorithms/linalg/gauss.h"

struct local_inverse {
    const module *algebra;
    multiples maker;
    matrix multiples; /* of the last element loaded, by each monomial */
    panel *product;   /* the same */
    slong count;
    matrix *columns; /* of the inverse */
};

static void load(local_inverse *L, const limb *element)
{
    multiples_of(&L->multiples, element, &L->maker);
    panel_set_rows(L->product, &L->multiples);
}

/* Adds each row of a, times the loaded element, to that of `sum`. */
static void add_products(matrix *sum, const matrix *a, const local_inverse *L)
{
    const ring *k = &L->algebra->ring;
    for (slong r = 0; r < a->rows; r++)
        panel_addmul(matrix_row(sum, r, k), L->product, matrix_row(a, r, k), NULL, a->columns);
}

/* Initialises the matrix of the loaded element's inverse, unless it has none. */
static bool invert_loaded(matrix *inverse, local_inverse *L)
{
    const ring *k = &L->algebra->ring;
    slong size = L->multiples.rows;
    matrix transposed, element;
    matrix_init_transpose(&transposed, &L->multiples, k);
    matrix_init(&element, size, 1, k);
    element.entries[0] = 1;
    bool is_unit = matrix_solve(&element, &transposed, k);
    if (is_unit) {
        matrix_init(inverse, size, size, k);
        multiples_of(inverse, element.entries, &L->maker);
    }
    matrix_clear(&element);
    matrix_clear(&transposed);
    return is_unit;
}

/* Finds a unit in the column outside the picked rows, and initialises the matrix of its inverse.
 * Returns its row, or -1. Whatever kills a non-zero `witness` is no unit, and each other non-unit
 * takes the witness nearer to the socle, so that few inversions fail. */
static slong find_unit(matrix *inverse, const matrix *column, const bool *picked, limb *witness,
                       local_inverse *L)
{
    const ring *k = &L->algebra->ring;
    slong size = column->columns, found = -1;
    limb *product = vec_new(size, k);
    load(L, witness);
    for (slong r = 0; r < column->rows && found < 0 && k->meter->stop == STATUS_OK; r++) {
        const limb *entry = matrix_row(column, r, k);
        vec_zero(product, size, k);
        panel_addmul(product, L->product, entry, NULL, picked[r] ? 0 : size);
        if (vec_is_zero(product, size, k))
            continue;
        load(L, entry);
        if (invert_loaded(inverse, L)) {
            found = r;
            continue;
        }
        for (slong power = 0; power < size && !vec_is_zero(product, size, k); power++) {
            vec_set(witness, product, size, k);
            vec_zero(product, size, k);
            panel_addmul(product, L->product, witness, NULL, size);
        }
        load(L, witness);
    }
    flint_free(product);
    return found;
}

static void exchange(matrix *columns, slong r, slong j, const matrix *inverse, local_inverse *L)
{
    const ring *k = &L->algebra->ring;
    slong size = inverse->columns;
    matrix scaled;
    matrix_init_product(&scaled, columns + j, inverse, k);
    /* With this in place of 1, row r too is updated by a sum. */
    vec_add(matrix_row(&scaled, r, k), matrix_row(&scaled, r, k), inverse->entries, size, k);
    limb *factor = vec_new(size, k);
    for (slong c = 0; c < L->count && meter_tick(k->meter, 0, j, L->count) == STATUS_OK; c++) {
        vec_neg(factor, matrix_row(columns + c, r, k), size, k);
        if (c == j || vec_is_zero(factor, size, k))
            continue;
        load(L, factor);
        add_products(columns + c, &scaled, L);
    }
    flint_free(factor);
    vec_set(matrix_row(&scaled, r, k), inverse->entries, size, k);
    matrix_clear(columns + j);
    columns[j] = scaled;
}

local_inverse *local_inverse_new(slong *rows, matrix *columns, slong count, const module *algebra)
{
    const ring *k = &algebra->ring;
    slong size = algebra->frame.dimension;
    local_inverse *L = array_new(1, sizeof *L);
    *L = (local_inverse){.algebra = algebra,
                         .product = panel_new(size, size, k),
                         .count = count,
                         .columns = array_new(count, sizeof(matrix))};
    multiples_init(&L->maker, algebra);
    matrix_init(&L->multiples, size, size, k);
    bool *picked = array_new(columns->rows, sizeof *picked), invertible = true;
    limb *witness = vec_new(size, k);
    witness[0] = 1;
    for (slong j = 0; j < count && invertible; j++) {
        matrix inverse = {0};
        rows[j] = find_unit(&inverse, columns + j, picked, witness, L);
        invertible = rows[j] >= 0;
        if (invertible) {
            picked[rows[j]] = true;
            exchange(columns, rows[j], j, &inverse, L);
        }
        matrix_clear(&inverse);
    }
    for (slong j = 0; j < count && invertible; j++)
        matrix_init_rows(L->columns + j, columns + j, rows, count, k);
    flint_free(witness);
    flint_free(picked);
    if (invertible)
        return L;
    local_inverse_free(L);
    return NULL;
}

void local_inverse_free(local_inverse *inverse)
{
    if (!inverse)
        return;
    for (slong j = 0; j < inverse->count; j++)
        matrix_clear(inverse->columns + j);
    flint_free(inverse->columns);
    matrix_clear(&inverse->multiples);
    panel_free(inverse->product);
    multiples_clear(&inverse->maker);
    flint_free(inverse);
}

void local_inverse_apply(matrix *values, local_inverse *inverse)
{
    const ring *k = &inverse->algebra->ring;
    matrix unknowns;
    matrix_init(&unknowns, values->rows, values->columns, k);
    for (slong j = 0; j < inverse->count; j++) {
        load(inverse, matrix_row(values, j, k));
        add_products(&unknowns, inverse->columns + j, inverse);
    }
    matrix_convert(values, k, &unknowns, k, 0);
    matrix_clear(&unknowns);
}

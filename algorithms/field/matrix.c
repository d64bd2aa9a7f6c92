#include "algorithms/field/tables.h"

#include <flint/fmpz_mat.h>

void matrix_init(matrix *a, slong rows, slong columns, const ring *R)
{
    *a = (matrix){vec_new(rows * columns, R), rows, columns, columns};
}

void matrix_clear(matrix *a)
{
    if (a->entries)
        flint_free(a->entries);
    *a = (matrix){0};
}

void matrix_add(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    for (slong i = 0; i < a->rows; i++)
        vec_add(matrix_row(out, i, R), matrix_row(a, i, R), matrix_row(b, i, R), a->columns, R);
}

void matrix_sub(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    for (slong i = 0; i < a->rows; i++)
        vec_sub(matrix_row(out, i, R), matrix_row(a, i, R), matrix_row(b, i, R), a->columns, R);
}

void matrix_transpose(matrix *out, const matrix *a, const ring *R)
{
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->columns; j++)
            vec_set(matrix_at(out, j, i, R), matrix_at(a, i, j, R), 1, R);
}

static void lift(fmpz_mat_t out, const matrix *a, const ring *R)
{
    fmpz_mat_init(out, a->rows, a->columns);
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->columns; j++)
            limbs_get_fmpz(fmpz_mat_entry(out, i, j), matrix_at(a, i, j, R), R->width);
}

static void mul_integers(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    fmpz_mat_t left, right, product;
    lift(left, a, R);
    lift(right, b, R);
    fmpz_mat_init(product, out->rows, out->columns);
    fmpz_mat_mul(product, left, right);
    for (slong i = 0; i < out->rows; i++)
        for (slong j = 0; j < out->columns; j++)
            integer_set_fmpz(matrix_at(out, i, j, R), fmpz_mat_entry(product, i, j), R);
    fmpz_mat_clear(left);
    fmpz_mat_clear(right);
    fmpz_mat_clear(product);
}

static void pack(matrix *out, const matrix *a, const kronecker *K)
{
    matrix_init(out, a->rows, a->columns, &K->integers);
    for (slong i = 0; i < a->rows; i++)
        kronecker_pack(matrix_row(out, i, &K->integers), matrix_row(a, i, K->series), a->columns,
                       K);
}

static void mul_series(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    kronecker K;
    kronecker_init(&K, a->columns, R);
    matrix left, right, product;
    pack(&left, a, &K);
    pack(&right, b, &K);
    matrix_init(&product, out->rows, out->columns, &K.integers);
    mul_integers(&product, &left, &right, &K.integers);
    for (slong i = 0; i < out->rows; i++)
        kronecker_unpack(matrix_row(out, i, R), matrix_row(&product, i, &K.integers), out->columns,
                         &K);
    matrix_clear(&left);
    matrix_clear(&right);
    matrix_clear(&product);
    kronecker_clear(&K);
}

void matrix_mul(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    ring_count(a->rows * a->columns * b->columns, R);
    (ring_is_series(R) ? mul_series : mul_integers)(out, a, b, R);
}

void matrix_addmul(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    matrix product;
    matrix_init(&product, out->rows, out->columns, R);
    matrix_mul(&product, a, b, R);
    matrix_add(out, out, &product, R);
    matrix_clear(&product);
}

void matrix_submul(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    matrix product;
    matrix_init(&product, out->rows, out->columns, R);
    matrix_mul(&product, a, b, R);
    matrix_sub(out, out, &product, R);
    matrix_clear(&product);
}

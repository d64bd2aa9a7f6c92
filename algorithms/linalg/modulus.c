#include "algorithms/linalg/modulus.h"

static void reverse(limb *a, slong length, const ring *R)
{
    for (slong i = 0; i < length / 2; i++)
        vec_swap(vec_at(a, i, R), vec_at(a, length - 1 - i, R), 1, R);
}

/* The inverse of a power series that starts with 1, by Newton's iteration. */
static void invert_series(limb *out, slong terms, const limb *a, slong length, const ring *R)
{
    if (terms == 1) {
        ring_set_power(out, 0, R);
        return;
    }
    slong known = ceil_div(terms, 2), more = terms - known;
    invert_series(out, known, a, length, R);
    limb *product = vec_new(terms, R), *next = vec_at(out, known, R);
    vec_convolve(product, terms, a, length, out, known, R);
    vec_convolve(next, more, vec_at(product, known, R), more, out, more, R);
    vec_neg(next, next, more, R);
    flint_free(product);
}

void modulus_init(modulus *M, const limb *low, slong degree, slong terms, const ring *R)
{
    terms = FLINT_MAX(terms, 1);
    *M = (modulus){packing_new(1, terms, FLINT_MAX(degree, terms), R->precision, R), degree,
                   .terms = terms};
    limb *reversed = vec_new(degree + 1, R), *reciprocal = vec_new(terms, R);
    vec_set(reversed, low, degree, R);
    ring_set_power(vec_at(reversed, degree, R), 0, R);
    reverse(reversed, degree + 1, R);
    invert_series(reciprocal, terms, reversed, degree + 1, R);
    reverse(reciprocal, terms, R);
    packed_init(&M->low, low, degree, &M->packing);
    packed_init(&M->reciprocal, reciprocal, terms, &M->packing);
    flint_free(reciprocal);
    flint_free(reversed);
}

void modulus_clear(modulus *M)
{
    packed_clear(&M->low);
    packed_clear(&M->reciprocal);
}

/* out = the coefficients of each row of a times b, from the one numbered `first`. */
static void multiply_rows(matrix *out, slong first, const matrix *a, const packed *b,
                          const packing *P)
{
    packed_multiply(out, first, &(packed_sums){.rows = a, .right = b, .terms = 1}, P);
}

void modulus_divide(matrix *rows, const modulus *M)
{
    const ring *R = M->packing.ring;
    if (rows->columns <= M->degree)
        return;
    matrix low = matrix_window(rows, 0, 0, rows->rows, M->degree, R), product;
    matrix high = matrix_window(rows, 0, M->degree, rows->rows, rows->columns - M->degree, R);
    multiply_rows(&high, M->terms - 1, &high, &M->reciprocal, &M->packing);
    matrix_init(&product, low.rows, low.columns, R);
    multiply_rows(&product, 0, &high, &M->low, &M->packing);
    matrix_sub(&low, &low, &product, R);
    matrix_clear(&product);
}

/* Polynomials over a ring in the form in which they multiply fastest, so that a factor is packed
 * once for many products, and a sum of products is unpacked once. That is one long integer
 * (Kronecker's substitution), or if it is long enough, its values under a transform. */
#pragma once

#include "algorithms/ring/matrix.h"
#include "algorithms/ring/transform.h"

/* Slots so wide that no coefficient of a sum of products carries into the next. */
typedef struct {
    const ring *ring;
    slong bits;   /* of a slot */
    slong stride; /* bits from one coefficient to the next: a slot, or one for each power of t */
    transform values;
} packing;

/* For sums of up to `terms` products of polynomials of up to these lengths, of which the right one
 * has at most `digits` digits. */
packing packing_new(slong terms, slong left_length, slong right_length, slong digits,
                    const ring *R);

/* A zeroed struct is 0. */
typedef struct {
    limb *limbs;
    slong size, length; /* in limbs of the integer, and in coefficients; both 0 for 0 */
    limb *block;        /* of rows packed together, the first that is not 0 owns all memory */
} packed;

void packed_init(packed *out, const limb *a, slong length, const packing *P);
void packed_clear(packed *a);

/* An array with each row of a, and its release. */
packed *packed_rows_new(const matrix *a, const packing *P);
void packed_rows_free(packed *rows, slong count);

/* Sum i is Σ left[i·terms + j]·right[i·right_step + j] over j < terms. */
typedef struct {
    const packed *left, *right;
    slong terms, right_step;
    const matrix *rows; /* in place of `left`, for factors that serve once; it may be `out` */
} packed_sums;

/* Row i of `out` gets the coefficients of sum i, from the one numbered `first`. */
void packed_multiply(matrix *out, slong first, const packed_sums *sums, const packing *P);

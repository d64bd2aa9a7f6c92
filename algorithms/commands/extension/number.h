/* The integers of an extension, to some digits. A number is a vector over a ring of the base field,
 * by power of the generator a. */
#pragma once

#include "algorithms/poly/flat.h"
#include "algorithms/ring/matrix.h"

typedef struct {
    ring ring;
    slong degree;
    limb *modulus; /* without its lead */
} numbers;

/* With at least these digits of the extension. */
void numbers_init(numbers *N, const field *k, slong digits, meter *cost);
void numbers_clear(numbers *N);

/* Zeros, to be released with flint_free. */
static inline limb *number_new(slong count, const numbers *N)
{
    return vec_new(count * N->degree, &N->ring);
}

static inline limb *number_at(const limb *v, slong index, const numbers *N)
{
    return vec_at(v, index * N->degree, &N->ring);
}

/* From an integral constant of the flat algebra F, and back to a zeroed one. */
void number_set(limb *out, const poly *c, const algebra *F, const numbers *N);
void number_get(poly *out, const limb *x, const algebra *F, const numbers *N);

bool number_is_unit(const limb *x, const numbers *N);
void number_invert(limb *out, const limb *unit, const numbers *N);

/* The product by c as a matrix, whose `degree` rows are the numbers c·a^j. */
void number_matrix(limb *out, const limb *c, const numbers *N);
/* out = x times such a matrix. No aliasing. */
void number_apply(limb *out, const limb *x, const limb *times, const numbers *N);

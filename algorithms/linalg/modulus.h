/* Division by a monic polynomial, by Barrett's method. Coefficients come lowest first. */
#pragma once

#include "algorithms/ring/packed.h"

typedef struct {
    packing packing;
    slong degree;
    slong terms;       /* a quotient has at most this many */
    packed low;        /* the polynomial without its lead */
    packed reciprocal; /* the quotient of z^(degree + terms - 1) */
} modulus;

/* From the `degree` coefficients below the lead, for dividends of up to degree + terms. */
void modulus_init(modulus *M, const limb *low, slong degree, slong terms, const ring *R);
/* Also safe on a zeroed struct. */
void modulus_clear(modulus *M);

/* Leaves the remainder of each row in its first `degree` columns, which it must have, and the
 * quotient in the others. */
void modulus_divide(matrix *rows, const modulus *M);

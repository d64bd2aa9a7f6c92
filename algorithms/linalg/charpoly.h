/* Characteristic polynomials, and polynomials of a matrix. Coefficients come lowest first. */
#pragma once

#include "algorithms/ring/matrix.h"

/* A multiple of the characteristic polynomial of a/π^scale whose least valuation is 0, in
 * a->rows + 1 coefficients. It is computed in floating point, so that roots of valuation near 0
 * keep their digits, and comes with no error bound. At scale 0 no digit is rounded, and it is a
 * unit times the true polynomial. Leading rows that form a companion matrix cost next to nothing.
 */
void matrix_charpoly(limb *out, const matrix *a, slong scale, const ring *R);

/* Initialises out to f(a), by the method of Paterson and Stockmeyer. */
void matrix_init_evaluate(matrix *out, const limb *f, slong degree, const matrix *a, const ring *R);

/* Initialises out to a^exponent, for exponent ≥ 1. */
void matrix_init_raised(matrix *out, const matrix *a, slong exponent, const ring *R);

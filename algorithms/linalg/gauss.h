/* Gauss-Jordan elimination by matrix products, and the reshaping that goes with it. */
#pragma once

#include "algorithms/ring/matrix.h"

/* These initialise `out`. */
void matrix_init_power(matrix *out, slong size, slong shift, const ring *R); /* π^shift·1 */
void matrix_init_convert(matrix *out, const ring *to, const matrix *a, const ring *from);
void matrix_init_transpose(matrix *out, const matrix *a, const ring *R);
void matrix_init_product(matrix *out, const matrix *a, const matrix *b, const ring *R);
void matrix_init_rows(matrix *out, const matrix *a, const slong *rows, slong count, const ring *R);
void matrix_init_columns(matrix *out, const matrix *a, const slong *columns, slong count,
                         const ring *R);

/* A panel that holds the rows of a. */
panel *panel_from_matrix(const matrix *a, const ring *R);

/* The index of the first unit in v, or -1. */
slong vec_first_unit(const limb *v, slong length, const ring *R);

/* Replaces independent rows by an integral basis of their span over the field, with the identity
 * in the columns pivots[0], pivots[1], ... Each row pivots on its first entry of least valuation.
 * False if a row vanishes at this precision, or the meter stops. */
bool matrix_reduce_rows(matrix *a, slong *pivots, const ring *R);

/* Replaces b by a^-1·b. False if that is not integral, or a is singular at this precision.
 * Exact when a is unimodular. */
bool matrix_solve(matrix *b, const matrix *a, const ring *R);

/* Initialises out to π^shift·a^-1, as matrix_solve does. */
bool matrix_init_inverse(matrix *out, const matrix *a, slong shift, const ring *R);

/* Linear systems A·X = B, given as the block matrix (A | B), which is spoiled. */
#pragma once

#include "algorithms/ring/matrix.h"

/* Makes the first `width` columns triangular by unimodular row operations, and returns their rank.
 * Entry (k, k) becomes π^pivots[k], which divides the rest of its row of A, and column k is the one
 * that was number unknowns[k]. */
slong triangulate(matrix *a, slong width, slong *pivots, slong *unknowns, const ring *R);

/* For A square, these put X into `out` by rows, or return false. The first gives X modulo π^digits
 * for every system that agrees with this one to the ring's precision. The second takes the
 * representatives of the entries as exact. */
bool solve_to_precision(scalar *out, matrix *system, slong digits, const ring *R);
bool solve_exactly(scalar *out, const matrix *system, const ring *R);

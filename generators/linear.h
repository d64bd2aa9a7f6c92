/* Solves A·X = B for A square, given as the block matrix (A | B), which is spoiled. Each function
 * puts X into `out` by rows, and returns false if it cannot. */
#pragma once

#include "algorithms/field/matrix.h"

/* X modulo π^digits, for every system that agrees with this one to the ring's precision. */
bool solve_to_precision(scalar *out, matrix *system, slong digits, const ring *R);

/* X for the representatives of the entries. */
bool solve_exactly(scalar *out, const matrix *system, const ring *R);

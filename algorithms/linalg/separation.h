/* Proved bounds on how far the spectrum of one block is from another's, and from a disc. */
#pragma once

#include "algorithms/linalg/slope_factor.h"
#include "algorithms/ring/matrix.h"

/* For every j ≥ 0, with both left sides tending to infinity:
 *     val(A^j) + val(D^(-j-1)) ≥ -blocks,        j·bound + val(D^(-j-1)) ≥ -disc. */
typedef struct {
    slong blocks, disc;
} separation;

/* For the matrices of representatives A and D. A may be empty. False if no bounds were found. */
bool separation_bound(separation *out, const matrix *A, const matrix *D, slope bound,
                      const ring *R);

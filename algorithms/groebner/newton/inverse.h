/* Inverts a matrix over F_p[z]/(q), where q may have any factors. */
#pragma once

#include "algorithms/linalg/modulus.h"

/* Row i·n + j holds entry (i, j), and q is monic and given without its lead. False if the matrix is
 * not invertible. */
bool invert_modulo(matrix *entries, slong n, const limb *q, const modulus *divider);

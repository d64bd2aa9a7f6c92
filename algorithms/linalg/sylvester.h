/* The equation U·D - A·U = R, where the eigenvalues of A are smaller than those of D. */
#pragma once

#include "algorithms/ring/matrix.h"

/* Replaces Z by a U with U·D - A·U = π^pole·Z modulo π^(pole + digits), where `pole` is the bound
 * `blocks` of separation.h. The ring holds at least that many digits. U comes with no error bound.
 * False if it was not found. */
bool matrix_solve_sylvester(matrix *Z, const matrix *A, const matrix *D, slong pole, slong digits,
                            const ring *R);

/* Exact fraction-free elimination in the matrix of a step. */
#pragma once

#include "algorithms/basis/classical/macaulay.h"

typedef enum { REDUCE_ALL, REDUCE_TAIL } reduction;

/* Replaces each row by its primitive remainder under the pivots of the matrix. */
status eliminate_rows(row *rows, slong count, reduction part, const macaulay *M,
                      polynomial_system *S);

/* A copy of a range of targets, for eliminate_rows; release it with rows_free. */
row *rows_from_targets(const macaulay *M, slong first, slong count);
void rows_free(row *rows, slong count);

/* Puts the remainders of the targets in reduced echelon form, in the first `rank` entries of
 * `rows`, a copy of all the targets. The caller vouches that the rank is at most `most`. */
status eliminate_targets(row *rows, slong *rank, slong most, macaulay *M, polynomial_system *S);

/* Exact fraction-free elimination in the matrix of a step. Work is shared out in batches that do
 * not depend on the number of threads, and so neither do results and counts. */
#pragma once

#include "algorithms/basis/classical/macaulay.h"

/* Each function fills `rows`, which has a zeroed entry for each target, with primitive rows. */

/* The targets with their tails reduced. */
status eliminate_tails(row *rows, const macaulay *M, polynomial_system *S);

/* The remainders of the targets in reduced echelon form, by decreasing lead, and then zeros. The
 * caller vouches that their rank is at most `most`. */
status eliminate_to_echelon(row *rows, slong most, const macaulay *M, polynomial_system *S);

/* The remainders of the targets, in order. It may stop after one that is not zero. */
status eliminate_until_nonzero(row *rows, const macaulay *M, polynomial_system *S);

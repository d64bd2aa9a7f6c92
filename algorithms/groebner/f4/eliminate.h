/* Exact fraction-free elimination in the matrix of a step. Work is shared out in batches that do
 * not depend on the number of threads, and so neither do results and counts. */
#pragma once

#include "algorithms/groebner/f4/f4.h"

extern const elimination exact_elimination;

/* The remainders of the targets, in order. It may stop after one that is not zero. */
status eliminate_until_nonzero(row *rows, const macaulay *M, polynomial_system *S);

/* Elimination over F_p, on the vector kernels, for a system of constants of F_p[t]. */
#pragma once

#include "algorithms/groebner/f4/f4.h"

/* As f4_complete, after which the rows hold words. It reduces seeded random sums of the targets,
 * until enough of them vanish. So every row is in the ideal, but about one step in 2^30 misses one:
 * the caller must prove that the basis is complete. */
status words_complete(polynomial_system *S);

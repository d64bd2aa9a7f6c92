/* Elimination over the prime field of S->residues, on the vector kernels. */
#pragma once

#include "algorithms/groebner/f4/f4.h"

/* Gives an exact row its words. They are monic, unless the lead vanishes: it then returns false,
 * and the row cannot reduce others. */
bool words_set(row *r, const polynomial_system *S);

/* As f4_complete, after which the rows hold only words. It reduces seeded random sums of the
 * targets, until enough of them vanish. So every row is in the ideal, but about one step in 2^30
 * misses one: the caller must prove that the basis is complete. */
status words_complete(polynomial_system *S);

/* The first targets whose remainders span those of all, which have rank at most `most`. Nothing
 * here is random. flint_free the items. */
status words_choose_targets(multiple_list *chosen, slong most, const macaulay *M,
                            polynomial_system *S);

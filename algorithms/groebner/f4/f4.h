/* Faugère's F4 for degrevlex: the pairs of one degree are reduced together, in one matrix. */
#pragma once

#include "algorithms/groebner/f4/macaulay.h"

/* The linear algebra of a step. Each function fills `rows`, which has a zeroed entry for each
 * target, with primitive rows. */
typedef struct {
    /* The targets with their tails reduced. */
    status (*tails)(row *rows, const macaulay *M, polynomial_system *S);
    /* The remainders of the targets in reduced echelon form, by decreasing lead, and then zeros.
     * The caller vouches that their rank is at most `most`. */
    status (*to_echelon)(row *rows, slong most, const macaulay *M, polynomial_system *S);
    /* If not null, f4_complete stops as soon as this holds. */
    bool (*suffices)(const polynomial_system *S);
} elimination;

/* Makes the active members of a new degrevlex system its reduced basis. */
status f4_complete(polynomial_system *S, const elimination *how);

/* Reduces the tails of the active members by one another. */
status f4_interreduce(polynomial_system *S, const elimination *how);
/* The active members, monic and by increasing lead. */
void f4_write_basis(ideal *out, const polynomial_system *S);

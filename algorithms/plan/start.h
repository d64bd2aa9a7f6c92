/* The Gröbner basis that a route has reached, from which the later stages start. */
#pragma once

#include "algorithms/fglm/matrices/recurrence.h"
#include "algorithms/plan/job.h"

typedef struct {
    job *job;
    ideal basis;          /* monic, with a finite staircase */
    bool unchecked;       /* only the problem says that it is a basis */
    recurrence equations; /* they borrow the basis, so a start never moves */
    ideal *border;        /* if not null, gets the relations of the border */
} start;

static inline void start_clear(start *S)
{
    recurrence_clear(&S->equations);
    poly_list_clear(&S->basis.elements);
    *S = (start){.job = S->job};
}

/* These are at the basis's own radii, with at least `wanted` digits if it has them. */

/* The reduced basis. */
status start_interreduce(ideal *out, start *S, slong wanted);
/* The multiplication matrices. `reduced`, unless it is null, gets the elements of the reduced
 * basis.
 */
status start_matrices(module *out, poly_list *reduced, start *S, slong wanted);

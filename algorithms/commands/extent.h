/* How far out the points of an exact ideal lie. In a polydisc much wider than they need, all of
 * them agree modulo π, and parting them would cost digits in proportion to its width. */
#pragma once

#include "algorithms/plan/job.h"

typedef struct {
    log_radii radii;  /* finite, and with the same points as the target */
    problem *basis;   /* if not null, an exact basis that is the cheaper input at those radii */
    slong all_points; /* in affine space; -1 if that is not known */
} extent;

/* For the input and the target of a job, which may be infinite. `out` is to be cleared whatever the
 * status. */
status extent_find(extent *out, const job *J);

static inline void extent_clear(extent *E)
{
    problem_free(E->basis);
}

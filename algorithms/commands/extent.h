/* How far out the points of an exact ideal lie. In a polydisc much wider than they need, all of
 * them agree modulo π, and parting them would cost digits in proportion to its width. So each is
 * found in a polydisc about as wide as it needs. */
#pragma once

#include "algorithms/plan/job.h"

enum { EXTENT_MOST_SHELLS = 64 };

typedef struct {
    log_radii radii; /* finite */
    slong count;     /* of all the points within them; -1 if that is not known */
} shell;

typedef struct {
    shell *shells; /* by increasing radii; the last has the same points as the target */
    slong count;
    job_result first; /* the first basis that the race found, if one was needed */
    slong all_points; /* in affine space; -1 if that is not known */
} extent;

/* For the input and the target of a job, which may be infinite. `out` is to be cleared whatever the
 * status. */
status extent_find(extent *out, const job *J);

/* The exact polynomial basis, if it was found, for later jobs on the same input; or null. */
static inline const job_result *extent_exact(const extent *E)
{
    const ideal *basis = &E->first.basis;
    return basis->algebra.radii.infinite && basis->algebra.order == ORDER_DEGREVLEX ? &E->first
                                                                                    : NULL;
}

static inline void extent_clear(extent *E)
{
    flint_free(E->shells);
    job_result_clear(&E->first);
}

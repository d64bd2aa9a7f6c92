/* What `basis` and `reduce` do with a finite staircase without its matrices, which can be far
 * larger than the basis. */
#pragma once

#include "algorithms/plan/start.h"

/* Whether the route's basis is a result as it stands, as one with an infinite staircase is, because
 * the matrices are past a limit. `listed` is the status of recurrence_init. */
bool division_must_finish(const start *S, status listed);

/* Whether a short turn of division gave the reduced basis in the job's order, which is another. */
bool division_reorders(ideal *out, start *S);

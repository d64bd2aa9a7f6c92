/* What generators show of their ideal before any basis is computed. */
#pragma once

#include "algorithms/stage/stage.h"

/* Returns the generators if they are a basis as they stand, in some order. Refuses an ideal in
 * which it sees infinitely many points, unless ctx->any_dimension is set. Declines the rest. */
basis_function basis_inspect;

/* Whether the leads are one power of each variable, at the target radii or, for exact generators,
 * as polynomials. If so, `out` is the first such algebra, with `wanted` as the first order tried.
 */
bool inspect_coprime_leads(algebra *out, const ideal *generators, const log_radii *target,
                           monomial_order wanted);

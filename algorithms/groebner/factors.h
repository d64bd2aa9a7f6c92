/* Drops factors of exact polynomials, which FLINT finds. */
#pragma once

#include "algorithms/poly/ideal.h"

/* Factors that are units of the Tate algebra have their zeros outside the polydisc, and can make a
 * classical basis far larger than the answer needs. This copies exact generators to a zeroed ideal,
 * without such factors at the log-radii `target`, and returns whether there was one. Generators
 * that are too large to factor quickly stay as they are. */
bool drop_unit_factors(ideal *out, const ideal *generators, const log_radii *target);

/* Leaves each factor of f ≠ 0 once. */
void drop_repeated_factors(poly *f, const algebra *A);

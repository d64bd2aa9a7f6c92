/* Polynomial factors that are units of the Tate algebra. Their zeros lie outside the polydisc, and
 * can make a classical basis far larger than the answer needs. */
#pragma once

#include "algorithms/poly/ideal.h"

/* Copies exact generators to a zeroed ideal, without such factors at the log-radii `target`, and
 * returns whether there was one. Generators that are too large to factor quickly stay as they are.
 */
bool drop_unit_factors(ideal *out, const ideal *generators, const log_radii *target);

/* Bases of the ideal J that generators span in the integer ring. There a term divides another if
 * its monomial does and its Gauss valuation is no higher, and a leading term is π^k·X^m.
 *
 * Both functions take a minimal basis of the ideal K·J, whose algebra they keep. A search on the
 * generators is complete once it has every lead of that basis, so they need no proof of their own.
 */
#pragma once

#include "algorithms/stage/stage.h"

/* Refuses generators that are not in the integer ring at these radii. */
status integral_check(const ideal *generators, const log_radii *radii, failure *why);

/* The part of each element of the reduced basis that lies outside the staircase of K·J. It is
 * exact, and the element is this part minus its normal form. */
status integral_heads(ideal *out, const ideal *generators, const ideal *basis, context *ctx);

/* A minimal basis, to the precision of `basis` or as near as can be proved. */
status integral_minimal(ideal *out, const ideal *generators, const ideal *basis, context *ctx);

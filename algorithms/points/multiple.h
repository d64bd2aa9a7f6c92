/* Proves that a piece of an exact ideal is one multiple point, with coordinates in Q or F_p(t).
 * Digits alone would take as many times more as the point is thick. */
#pragma once

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/points/piece.h"

/* If so, that point becomes the centre, and the maps are dropped. If not, the centre may have
 * moved. The exact ideal is read at the radii of the whole quotient. */
bool multiple_point_settle(piece *P, const tate_generators *exact, context *ctx);

/* Whether exact polynomials have this many zeros in affine space, with multiplicity. */
bool exact_has_dimension(const ideal *I, slong dimension, context *ctx);

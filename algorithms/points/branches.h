/* Parts close points of a monogenic factor on its polynomials, as long as the Newton polygon has a
 * whole slope. Only what is left then gets matrices. */
#pragma once

#include "algorithms/groebner/newton/monogenic.h"
#include "algorithms/points/search.h"

/* Searches the points of Q, which is in the ring of `whole`, a piece without maps. For exact input:
 * a point that is left without a ball only counts as a shortfall. */
void branches_search(searcher *all, const piece *whole, const monogenic *Q);

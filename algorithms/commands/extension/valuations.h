/* The valuations of the points over an extension, which are those of the flat problem. */
#pragma once

#include "algorithms/commands/extension/descent.h"
#include "algorithms/points/locus.h"

/* Gives a locus that has its space the dimension and the rows, with lower bounds of `digits` where
 * the input allows. */
status valuations_find(locus *out, const descent *d, slong digits, failure *why);

/* The same for little, if all its points are in balls that show their valuations. False if not. */
bool valuations_from_balls(locus *set, slong asked);

/* Lowers the lower bounds to at most `digits`. */
void valuations_cap(locus *set, slong digits);

/* The least whole log-radius, but not below 0, within which a coordinate of every point lies. */
slong valuations_reach(const locus *set, slong variable);
/* The next whole number above `level`, up to 0, that can be a rational point's least valuation. */
slong valuations_next_size(const locus *set, slong level);
/* The number of points that vanish to `digits`, if they do so to `depth` and no other rational
 * point has all its valuations above `level`. Otherwise -1. */
slong valuations_at_origin(const locus *set, slong level, slong digits, slong depth);

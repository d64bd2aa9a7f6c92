/* The valuations of the points over an extension, which are those of the flat problem. */
#pragma once

#include "algorithms/commands/extension/descent.h"
#include "algorithms/points/locus.h"

/* Gives a locus that has its space the dimension and the rows. */
status valuations_find(locus *out, const descent *d, failure *why);

/* The same for little, if all its points are in balls that show their valuations. False if not. */
bool valuations_from_balls(locus *set, slong asked);

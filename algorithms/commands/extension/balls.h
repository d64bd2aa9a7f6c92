/* The points with coordinates in an extension, as simple points and clusters. */
#pragma once

#include "algorithms/commands/extension/descent.h"
#include "algorithms/points/locus.h"

/* Adds them to a locus that has its space, its dimension and its rows of valuations. At whole
 * log-radii of 0 or less it needs no rows, and a dimension of -1 is then filled in. */
status balls_find(locus *set, const descent *d, failure *why);

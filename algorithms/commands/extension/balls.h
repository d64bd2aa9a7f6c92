/* The points with coordinates in an extension, as simple points and clusters. */
#pragma once

#include "algorithms/commands/extension/descent.h"
#include "algorithms/points/locus.h"

/* Fills in a zeroed locus, with the valuations too. */
status balls_find(locus *set, const descent *d, failure *why);

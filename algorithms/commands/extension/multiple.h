/* Proves that a disc of an exact ideal over an extension holds one multiple point, whose
 * coordinates are fractions. Digits alone would take as many times more as the point is thick. */
#pragma once

#include "algorithms/commands/extension/disc.h"

/* The input in the variables less a centre, with no rounding. It is unfinished if the meter stops.
 */
problem *input_around(const problem *input, const poly_list *centre, meter *cost);

/* The centre must be near the point. If it is proved, the centre becomes that point. */
bool multiple_settles_disc(disc *D, const problem *exact, context *ctx);

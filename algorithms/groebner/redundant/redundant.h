/* Exact generators that are combinations of the others, with polynomials as multipliers. Digits
 * could never show that they add nothing. */
#pragma once

#include "algorithms/core/meter.h"
#include "algorithms/poly/ideal.h"

/* Looks for such combinations in higher and higher degrees, and removes the generators of the first
 * that it finds, each after an exact check. Returns whether there were any. */
bool redundant_drop(ideal *generators, meter *cost);

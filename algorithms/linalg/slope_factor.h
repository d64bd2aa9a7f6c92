/* Newton polygons, and the factor of a polynomial that has the roots of small valuation. */
#pragma once

#include "algorithms/ring/ring.h"

/* A rational valuation. */
typedef struct {
    slong numerator, denominator;
} slope;

/* The number of roots of f with valuation at least `bound`. Zero coefficients count as exact. */
slong newton_small_roots(const limb *f, slong degree, slope bound, const ring *R);

/* The largest valuation among the other roots, as far as the coefficients with half their digits
 * show; `bound` if they show none. */
slope newton_last_big_slope(const limb *f, slong degree, slong small, slope bound, const ring *R);

/* Divides f by the monic factor that has its `small` roots of largest valuation, which must be
 * integral, and writes the degree - small + 1 coefficients of the quotient. The inverse of that
 * quotient modulo the factor may have a denominator of π^pole, and about 2·pole digits are lost.
 * False if the precision is too low to start. */
bool slope_factor_big(limb *big, const limb *f, slong degree, slong small, slong pole,
                      const ring *R);

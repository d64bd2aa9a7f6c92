/* What the known digits of a monic polynomial prove about its roots. Coefficients come lowest
 * first, are integral, and are known modulo π^digits, with digits ≥ 1. */
#pragma once

#include "algorithms/linalg/slope_factor.h"

static inline slope slope_whole(slong value)
{
    return (slope){value, 1};
}

static inline slope slope_plus(slope a, slong whole)
{
    return (slope){a.numerator + whole * a.denominator, a.denominator};
}

static inline bool slope_less(slope a, slope b)
{
    return a.numerator * b.denominator < b.numerator * a.denominator;
}

static inline slope slope_max(slope a, slope b)
{
    return slope_less(a, b) ? b : a;
}

static inline slong slope_floor(slope a)
{
    return floor_div(a.numerator, a.denominator);
}

/* In lowest terms. */
slope slope_new(slong numerator, slong positive);

typedef struct {
    slope valuation;
    slong roots;
} polygon_side;

/* The Newton polygon, by increasing valuation. The first `proved` sides hold for every polynomial
 * with these digits. At most one more follows, whose valuation is only a lower bound. */
typedef struct {
    polygon_side *sides;
    slong count, proved;
} polygon;

void polygon_init(polygon *out, const limb *f, slong degree, slong digits, const ring *R);
/* Also safe on a zeroed struct. */
void polygon_clear(polygon *P);

/* The valuation of the first side. */
slope polygon_least(const limb *f, slong degree, slong digits, const ring *R);

/* out(y) = f(y + c). They may be one vector. */
void taylor_shift(limb *out, const limb *f, slong degree, const limb *c, const ring *R);

/* Finds the digits c that all roots provably share, and replaces f(y) by f(y + c). False, with
 * c = 0, if there are none. Otherwise the roots of the new f have a valuation above that of c. */
bool polygon_recentre(limb *c, limb *f, slong degree, slong digits, const ring *R);

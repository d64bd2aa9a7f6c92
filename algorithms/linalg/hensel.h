/* Hensel lifting of a factor of a polynomial. Coefficients come lowest first. */
#pragma once

#include "algorithms/ring/ring.h"

typedef struct {
    slong degree, pole;
    limb *factor;   /* monic */
    limb *inverse;  /* π^pole over the cofactor, modulo the factor; `degree` coefficients */
    limb *cofactor; /* only written */
} hensel_factor;

/* From first approximations of the factor and the inverse, to all but about 2·pole digits. */
void hensel_lift(const hensel_factor *g, const limb *f, slong degree, const ring *R);

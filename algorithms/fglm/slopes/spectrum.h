/* What a few digits of a characteristic polynomial show of one variable's eigenvalues. */
#pragma once

#include "algorithms/fglm/slopes/slopes.h"

/* The small eigenvalues of the stored matrix T are those that make y = T^power/π^scale integral. */
typedef struct {
    slong power, scale;
    slope fall; /* at the big ones, y has a valuation of at most minus this */
    slong degree;
    ulong filter[FLINT_BITS]; /* a monic polynomial in y that is a unit at the small ones */
} spectrum;

/* Sets the cut's counts too. `out` holds only if neither of them is 0. */
void spectrum_find(spectrum *out, cut *c, slong digits);

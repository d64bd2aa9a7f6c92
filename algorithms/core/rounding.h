/* Division of words, rounded down or up. */
#pragma once

#include "algorithms/core/flint.h"

static inline slong floor_div(slong a, slong positive)
{
    return a / positive - (a % positive < 0);
}

static inline slong ceil_div(slong a, slong positive)
{
    return -floor_div(-a, positive);
}

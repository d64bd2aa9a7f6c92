/* The level past which no new leading monomial can appear.
 *
 * Let the leads of s generators have height s - e after level 0, and height s after level k. Then
 * no lead appears after level e·k; see docs/proofs/tate-bases.md. */
#pragma once

#include "algorithms/ring/field.h"

#define LEVEL_UNKNOWN VALUATION_INFINITE

typedef struct {
    slong first_height, height; /* of the leads after level 0, and after the last whole level */
    slong level;                /* or LEVEL_UNKNOWN */
} horizon;

#define HORIZON_UNKNOWN ((horizon){.level = LEVEL_UNKNOWN})

/* Takes the height of the leads once all those up to `level` are found. The unit ideal has a height
 * above the number of variables. */
static inline void horizon_update(horizon *h, slong level, slong height, slong generators,
                                  slong variables)
{
    h->height = height;
    if (level == 0)
        h->first_height = height;
    if (height > variables)
        h->level = level;
    else if (height >= generators && h->level == LEVEL_UNKNOWN)
        h->level = (generators - h->first_height) * level;
}

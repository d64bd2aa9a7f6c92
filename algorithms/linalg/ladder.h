/* Rings of halving precision, for algorithms that divide and conquer on digits. */
#pragma once

#include "algorithms/ring/ring.h"

enum { LADDER_MOST_LEVELS = 48 };

/* digits[top] is the precision asked for, digits[l - 1] = ⌈digits[l]/2⌉, and level 0 is the first
 * whose ring is narrow. rings[l] has digits[l] + spare digits. */
typedef struct {
    slong top;
    slong digits[LADDER_MOST_LEVELS];
    ring rings[LADDER_MOST_LEVELS];
} ladder;

void ladder_init(ladder *L, slong digits, slong spare, const ring *like);
/* Level 0 is the first with at most `lowest` digits. */
void ladder_init_from(ladder *L, slong lowest, slong digits, slong spare, const field *k,
                      meter *cost);
void ladder_clear(ladder *L);

/* A precision that is cheap to work at, where searches for pivots and valuations start. */
slong search_precision(const field *k);

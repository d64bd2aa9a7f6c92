/* Finds the rational points of inexact generators a digit at a time. In each smaller box the
 * generators are solved anew, so none loses digits to another. See docs/proofs/points.md. */
#pragma once

#include "algorithms/points/box.h"

/* A ball that was found before. Each rational point is in one of them. */
typedef struct {
    region region;
    bool settled; /* a simple point with all its digits */
    slong shown;  /* the most digits to report of it */
} known_ball;

typedef struct {
    const problem *input;
    slong asked;
    const known_ball *known; /* may be null; boxes that meet only settled ones are not searched */
    slong known_count;
    context *ctx;
} subdivision;

/* Appends the balls to a locus that has its space, its dimension and `at_most`, and no balls. `top`
 * is the largest box within its polydisc. Fails only if it is cancelled. */
status subdivide(locus *set, const box *top, const subdivision *how);

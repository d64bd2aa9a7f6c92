/* Newton's method on generators of the ideal, for a point that is known to be simple and rational.
 * It needs no matrices, and loses only the digits that the inverse of the Jacobian does. */
#pragma once

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/linalg/ladder.h"
#include "algorithms/points/jacobian.h"
#include "algorithms/points/piece.h"

typedef struct {
    const tate_generators *generators;
    slong asked;
    log_radii radii; /* whole, and those that the rest is set up for */
    ideal scaled;
    ladder ladder;
    jacobian jacobian;
    panel *levels[LADDER_MOST_LEVELS]; /* its coefficients, made when first used */
} refiner;

/* The generators must outlive it. It is set up when first used. */
static inline refiner refiner_new(const tate_generators *generators, slong asked)
{
    return (refiner){.generators = generators, .asked = asked};
}

void refiner_clear(refiner *N);

/* Improves the centre of a piece of size 1. False if the piece has too few digits to start from, or
 * the generators are inexact at radii that are not whole. */
bool refine_point(piece *P, refiner *N);

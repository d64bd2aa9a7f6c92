/* Newton's method on the basis, for a point that is known to be simple and rational. It needs no
 * matrices, and loses only the digits that the inverse of the Jacobian does. */
#pragma once

#include "algorithms/linalg/ladder.h"
#include "algorithms/points/piece.h"

typedef struct {
    const ideal *basis;
    ladder ladder;
    monomial_table monomials; /* each but 1 is variables[k] times the earlier parents[k] */
    slong *parents, *variables;
    /* A row for each monomial. A block of columns for each derivative of the elements, and then one
     * for the elements themselves. */
    matrix coefficients;
    panel *levels[LADDER_MOST_LEVELS]; /* the same, made when first used */
} refiner;

/* For a reduced basis at finite radii, which must outlive it. It is set up when first used. */
static inline refiner refiner_new(const ideal *basis)
{
    return (refiner){.basis = basis};
}

void refiner_clear(refiner *N);

/* Improves the centre of a piece of size 1. False if the piece has too few digits to start from, or
 * the radii are not whole. */
bool refine_point(piece *P, refiner *N);

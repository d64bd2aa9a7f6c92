/* A variable that takes one value on a piece, as far as the digits show. The powers of its map then
 * bound the points better than its characteristic polynomial does, and for less. */
#pragma once

#include "algorithms/points/piece.h"

/* The mean of a variable, or where the size cannot be divided by, its centre. Returns the digits
 * that it has if the piece is one point. */
slong piece_mean(scalar *out, const piece *P, slong variable);

typedef struct {
    slong index;  /* the first power that kills the vector; 0 if none does */
    slong before; /* the valuation of the vector one power earlier */
} nilpotency;

/* To these digits, on the piece's generator, or else on a generic vector. */
nilpotency nilpotency_of(const piece *P, slong variable, slong digits);

/* Whether a power of the map vanishes so suddenly that zooming in would part nothing. If so, the
 * radius is raised to what that power proves. With `at_mean` the centre moves to the mean first,
 * and stays there only then. */
bool nilpotent_settle(piece *P, slong variable, bool at_mean);

/* Parts a piece as far as its digits allow, by zooming in and splitting, and records the parts. */
#pragma once

#include "algorithms/points/record.h"
#include "algorithms/points/refine.h"
#include "algorithms/points/roots.h"

/* What all the pieces of one basis share. */
typedef struct {
    recorder *out;
    const tate_generators *exact; /* null for inexact input */
    context *ctx;
    refiner refiner;
    eliminants eliminants;
} searcher;

/* Searches the parts of a piece, which it clears and frees. Returns whether each rational point of
 * the piece is now in a ball; if not, a cluster around a larger piece has to take them. */
bool search_parts(searcher *all, const piece *whole, piece *parts, slong count);

/* The same for a piece that still has its maps. */
bool search_piece(searcher *all, piece *P);

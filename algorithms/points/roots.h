/* The coordinates of the points of an exact ideal are roots of its eliminants. Without repeated
 * factors those roots are simple, however multiple the points are. */
#pragma once

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/points/piece.h"

/* They are found when first needed, and kept. A zeroed struct has none. */
typedef struct {
    poly items[LIMIT_VARIABLES]; /* by variable; 0 until it is found */
    uint64_t next_try;           /* the meter's work before which none is looked for again */
} eliminants;

void eliminants_clear(eliminants *E);

/* Wherever a variable has just one root as near to its centre as the points of the piece are, that
 * root becomes the centre, with these digits. Looking for eliminants costs a fraction of the work
 * that the context has done so far. */
void eliminants_refine(piece *P, slong digits, eliminants *E, const tate_generators *exact,
                       context *ctx);

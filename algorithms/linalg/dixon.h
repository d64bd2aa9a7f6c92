/* Dixon lifting: a linear system is solved on a few digits, and the other digits come by halves. */
#pragma once

#include "algorithms/linalg/ladder.h"
#include "algorithms/ring/matrix.h"

/* The system A(x) = π^pole·b, where x and b are matrices of one shape, in a ring of the ladder. */
typedef struct {
    const ladder *ladder; /* with `pole` spare digits */
    slong pole;
    /* At level 0: replaces b by x. */
    void (*solve)(matrix *b, const void *data);
    /* Above it: b -= A(x). */
    void (*subtract)(matrix *b, const matrix *x, slong level, const void *data);
    const void *data;
} dixon_system;

/* Replaces b, in the ring of this level, by x, of which `wanted` digits are right. It is left
 * unfinished if the meter stops. */
void dixon_solve(matrix *b, slong level, slong wanted, const dixon_system *S);

/* Initialises `out`, in the ring of this level, with the digits of x from those of the level below
 * up to `wanted`. The residual π^pole·b - A(x) of the lower digits is given. */
void dixon_correction(matrix *out, const matrix *residual, slong level, slong wanted,
                      const dixon_system *S);

/* Hermite reduction of a lattice, pivoting on the smallest valuation.
 *
 * Row v with gauge g stands for η^g·v, where η^D = π. Row operations keep the span of these over
 * the integers of K(η). A settled row has 1 at its pivot and 0 at the pivots before it, and gauges
 * do not decrease along the settled rows: they are the lattice's Smith invariants. */
#pragma once

#include "algorithms/ring/matrix.h"

typedef struct {
    slong gauge;
    slong pivot;  /* -1 until the row is first settled */
    slong origin; /* how many rows were added before it */
} echelon_row;

typedef struct {
    const ring *ring;
    slong denominator; /* D */
    matrix rows;
    echelon_row *info;
    slong rank;  /* rows below this are settled */
    slong count; /* rows in use */
    slong added;
    slong noise; /* rounding errors have at least this gauge; rows that reach it are dropped */
} echelon;

void echelon_init(echelon *E, slong columns, slong denominator, const ring *R);
void echelon_clear(echelon *E);

/* Adds a row whose lowest `digits` digits are right, and returns where it is stored. */
limb *echelon_add(echelon *E, const limb *v, slong gauge, slong digits);

/* Settles the row of least valuation, the oldest among equals, and clears its pivot in the
 * unsettled rows. False if none is left, or the meter stops. */
bool echelon_step(echelon *E);

/* Settles all rows anew. */
void echelon_reduce(echelon *E);

/* Clears the settled pivots in v, whose gauge must be at least theirs. */
void echelon_sift(limb *v, const echelon *E);

static inline matrix echelon_settled(const echelon *E)
{
    return matrix_window(&E->rows, 0, 0, E->rank, E->rows.columns, E->ring);
}

/* Picks `rank` rows of a that are as independent as can be. False if there are fewer. */
bool matrix_select_rows(slong *chosen, slong rank, const matrix *a, const ring *R);

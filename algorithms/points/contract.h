/* Newton's method with an error for each equation and digits for each coordinate. It shrinks a
 * region to a smaller one that holds all its points, whether or not there is any. */
#pragma once

#include "algorithms/points/box.h"
#include "algorithms/points/jacobian.h"

typedef struct {
    const box *box;
    slong asked;
    ring ring;
    jacobian jacobian;
    algebra scaled;    /* flat, at the least whole radii of the base field that hold the box */
    slong *shifts;     /* element j is divided by this power of the base field's uniformizer */
    slong *errors;     /* those of the box, but finite */
    slong *curvatures; /* at (j·n + i)·n + k: the least valuation of a term of f_j in x_i·x_k */
    limb *modulus;     /* of an extension, below its lead */
} contractor;

/* The box must outlive it. */
void contractor_init(contractor *C, const box *B, slong asked, meter *cost);
void contractor_clear(contractor *C);

typedef enum {
    CONTRACTION_EMPTY,   /* the region has no point */
    CONTRACTION_SETTLED, /* it has the digits asked for, or all that the errors leave */
    CONTRACTION_STALLED, /* the terms of second order are in the way */
} contraction;

/* The region must lie within the box. */
contraction contract(region *r, const contractor *C);

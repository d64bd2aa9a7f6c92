/* Writes down what is known of a piece that is parted no further. */
#pragma once

#include "algorithms/points/locus.h"
#include "algorithms/points/piece.h"

/* A smaller polydisc whose points are recorded already, and are now left out. */
typedef struct {
    const log_radii *radii; /* null if there is none */
    slong points, balls, rows;
} inner_part;

typedef struct {
    locus *set;
    inner_part inner;
    slong asked;     /* the digits to report */
    slong shortfall; /* about how many more digits the basis needs to give them; 0 if none */
    bool unsettled;  /* a search on more digits of the same basis may give some of those */
    bool in_ball;    /* a ball lacks digits, and not only a valuation */
} recorder;

point_valuation coordinate_valuation(const coordinate *x, const field *k);

/* A cluster is followed past the digits asked for, since those may still part it. */
slong record_wanted_digits(const recorder *out, const piece *P);

/* Whether all the points of a piece are provably in the inner part. */
bool record_has_already(const recorder *out, const piece *P);

/* The polygon may be null. If not, it is that of the variable's map, whose centre is 0. */
void record_valuations(recorder *out, const piece *P, const polygon *sides, slong variable);

/* Records this many points of a piece, on which each variable is known to be a unit. */
void record_rim(recorder *out, const piece *P, slong count);

/* Records a point, or a cluster in place of the clusters from `first` on, which must be inside it.
 * False, with nothing changed, if a point outside the piece may be in the cluster. */
bool record_ball(recorder *out, const piece *P, slong first);

/* Appends a ball whose centre is a flat constant for each variable, or 0 if the list is empty. */
void record_centre(locus *set, const poly_list *centre, slong precision, slong count);

/* Of the balls from `first` on, puts the simple points first. Returns where they end. */
slong record_keep_simple(locus *set, slong first);
void record_swap_balls(locus *a, locus *b);
/* Gives a row of its own, with all its digits, to each simple point that fits just one row. */
void record_sharpen_rows(locus *set, slong asked);

/* Forgets the balls from `first` on. */
void record_drop_balls(locus *set, slong first);

/* Sorts both lists, and joins equal rows. */
void record_finish(locus *set);
/* Cuts the lists to these lengths, and forgets any shortfall. */
void record_forget_since(recorder *out, slong balls, slong rows);

/* The same, back to the inner part. */
static inline void record_restart(recorder *out)
{
    record_forget_since(out, out->inner.balls, out->inner.rows);
}

/* The digits to try after a shortfall. */
slong record_next_digits(const recorder *out, slong digits);

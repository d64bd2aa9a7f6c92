/* The generators of an ideal on a smaller polydisc with any centre, each with its own error. Over
 * an extension, polynomials and constants are flat, and digits are those of the extension. */
#pragma once

#include "algorithms/core/meter.h"
#include "algorithms/points/locus.h"
#include "algorithms/poly/flat.h"

/* The points whose coordinates are congruent to the centre, each to its own number of digits. */
typedef struct {
    poly_list centre; /* a constant for each variable */
    slong digits[LIMIT_VARIABLES];
} region;

void region_init_copy(region *out, const region *r, const algebra *A);
void region_init_ball(region *out, const point_ball *ball, const algebra *A);

static inline void region_clear(region *r)
{
    poly_list_clear(&r->centre);
}

/* Adds π^digits·digit to a coordinate of the centre, which is then known to one more digit. */
void region_append_digit(region *r, slong variable, const poly *digit, const algebra *A);
slong region_least_digits(const region *r);
bool regions_meet(const region *a, const region *b, const algebra *A);
/* Appends it to a locus, with at most `most` digits. Only a simple point keeps uneven digits. */
void region_record(locus *set, const region *r, slong most, slong count);

typedef struct {
    region region;
    algebra algebra;    /* its log-radii are minus the digits of the region */
    poly_list elements; /* in the variables less the centre; those with no known digit are gone */
    slong *errors;      /* their Gauss valuations, or VALUATION_INFINITE */
} box;

/* The generators at finite radii, on the largest box within the target. */
void box_init(box *out, const problem *input, const log_radii *target);
/* On a region that lies within the box. */
void box_init_inside(box *out, const box *B, const region *r, meter *cost);
void box_clear(box *B);

/* The most digits that an element has, or PRECISION_EXACT. */
slong box_most_digits(const box *B);
/* The elements as generators, each with at most `most` digits. Those with fewer than one digit of
 * the base field are left out. */
problem *box_problem(const box *B, slong most, const problem *like);

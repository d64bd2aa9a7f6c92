/* Where the points of a zero-dimensional ideal are. All that a locus says holds for every ideal
 * that the input could stand for; docs/proofs/points.md has the proof. */
#pragma once

#include "algorithms/linalg/slope_factor.h"
#include "algorithms/plan/job.h"

/* With a count of 1, a simple rational point whose coordinates are these modulo π^precision. With
 * more, a cluster: exactly `count` points besides the simple ones listed, with multiplicity, are
 * congruent to these. */
typedef struct {
    scalar *coordinates; /* over an extension, a block for each; see algorithms/poly/flat.h */
    slong precision, count;
    slong *precisions; /* null, or the digits of each coordinate of a simple point */
} point_ball;

static inline slong ball_digits(const point_ball *ball, slong variable)
{
    return ball->precisions ? ball->precisions[variable] : ball->precision;
}

typedef struct {
    slope value;
    bool exact; /* or else the value is a whole lower bound */
} point_valuation;

/* The points over the algebraic closure whose coordinates have these valuations. */
typedef struct {
    point_valuation *valuations;
    slong count;
} valuation_row;

/* Each rational point is in just one ball, and each point is counted in just one row. Both lists
 * are sorted, with the simple points before the clusters. */
typedef struct {
    problem *space; /* the field, the variables, the radii and what is assumed; no polynomials */
    slong dimension;
    /* Then every count is only an upper bound, and each ball is a candidate: it holds at most
     * `count` points, and perhaps none. */
    bool at_most;
    slong all_points; /* in affine space; -1 if that is not known */
    slong ball_count, ball_capacity;
    point_ball *balls;
    slong row_count, row_capacity;
    valuation_row *rows;
    slong working_precision; /* of the lex basis that it was found from */
} locus;

void locus_clear(locus *set);

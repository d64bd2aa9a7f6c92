/* The reduced basis of the ideal of a finite set of points. It uses no stage of the pipeline, so
 * that tests can hold one against the other. */
#pragma once

#include "generators/recipe.h"

/* A point of multiplicity m is a map X ↦ a + b·e into K[e]/(e^m), with b ≠ 0, and takes m slots:
 * one for the coefficient of each power of e. The points are distinct. */
typedef struct {
    slong slots;
    slong *first;                 /* for each slot, the first slot of its point */
    slong scale[LIMIT_VARIABLES]; /* Y_i = π^scale[i]·X_i is integral at every point */
    scalar *values;               /* of Y_i, from index i·slots; whole digits only, no fractions */
} point_set;

/* In the algebra of `r`, whose polydisc holds the points: exact at infinite radii, and otherwise to
 * r->precision. */
status vanishing_basis(ideal *out, const point_set *points, const recipe *r, failure *why);

/* Moves the points at random, about as far as they can go while their basis keeps r->known digits.
 */
status points_perturb(point_set *points, const recipe *r, failure *why);

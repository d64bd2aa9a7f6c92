/* Polynomials as their vectors of values on a set of points, at a working precision. */
#pragma once

#include "algorithms/ring/matrix.h"
#include "generators/vanishing.h"

/* It points into itself, so it never moves. */
typedef struct {
    const point_set *points;
    const algebra *algebra;
    ring ring;
    meter meter;
    matrix coordinates; /* the values of the Y_i */
} evaluator;

void evaluator_init(evaluator *e, const point_set *points, const algebra *A, slong precision);
void evaluator_clear(evaluator *e);

/* Adds the staircase to an empty table, each monomial after its divisors, and then the corners.
 * With too few digits it returns false, or even finds a wrong staircase. */
bool find_staircase(monomial_table *monomials, const evaluator *e);

/* Row k gets the values of Y^(monomial k), for such a table. */
void evaluate_monomials(matrix *rows, const monomial_table *monomials, const evaluator *e);

/* The valuation of Y^m/X^m. */
slong scale_of(const exponent *m, const evaluator *e);

/* In the monic element in the Y whose lead is corner number `corner`, the least valuation that the
 * coefficient of staircase monomial k can have. The radii are finite. */
slong tail_shift(const monomial_table *monomials, slong corner, slong k, const evaluator *e);

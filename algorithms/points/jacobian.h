/* Integral polynomials and their derivatives, in a form that one product evaluates. */
#pragma once

#include "algorithms/poly/ideal.h"
#include "algorithms/ring/matrix.h"

typedef struct {
    monomial_table monomials; /* each but 1 is variables[k] times the earlier parents[k] */
    slong *parents, *variables;
    /* A row for each monomial. A block of columns for each derivative of the elements, and then one
     * for the elements themselves. */
    matrix coefficients;
} jacobian;

void jacobian_init(jacobian *J, const ideal *scaled, const ring *R);
void jacobian_clear(jacobian *J);

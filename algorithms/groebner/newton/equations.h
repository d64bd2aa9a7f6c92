/* The generators and their derivatives, ready to be evaluated. */
#pragma once

#include "algorithms/groebner/newton/monogenic.h"
#include "algorithms/poly/ideal.h"

typedef struct {
    slong left, right;
    slong depth; /* the longest chain of products that leads to it */
} monomial_product;

/* Polynomial i is generator i for i < n, and polynomial n + i·n + k is its k-th derivative. */
typedef struct {
    slong variables;
    monomial_table monomials; /* 1, the variables, and then products of two earlier ones */
    monomial_product *products;
    slong capacity, depth;
    slong *starts, *places; /* where each polynomial's terms start, and their monomials */
    limb *coefficients;
    bool *negative; /* for sparse equations: the terms to subtract. Null for others */
} equations;

/* For n scaled generators. */
void equations_init(equations *E, const ideal *scaled, const ring *R);
void equations_clear(equations *E);

/* Initialises `out` with a row for each polynomial: its value on the monogenic factor, modulo q²,
 * in the ring R. The equations were made for `top`, or for a ring like it. */
void equations_evaluate(matrix *out, const equations *E, const monogenic *P, const ring *R,
                        const ring *top);

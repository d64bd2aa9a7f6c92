/* A proved bound on the rank of a step, which spares most reductions to zero. */
#pragma once

#include "algorithms/groebner/f4/system.h"

/* Let f_1, ..., f_m be the generators of degree at most d, and V_d the span of their multiples of
 * degree at most d. While no step has lowered a degree, each member of degree e lies in V_e, and
 * so every row of the step of degree d lies in V_d.
 *
 * The dimension of V_d is the rank of a matrix of coefficients of the f_i, so it is largest for
 * generic ones. For m ≤ n + 1 these homogenise to a regular sequence. Hence, for any f_i, V_d has
 * codimension at least c_d, the coefficient of z^d in ∏(1 - z^deg f_i) / (1 - z)^(n + 1). If s
 * monomials of degree at most d are under the present leads, V_d has at most s - c_d leads left. */
typedef struct {
    bool holds; /* the caller clears it when a step lowers a degree */
    slong *degrees;
    slong count;
} hilbert_bound;

/* For a system whose members are still its generators. */
void hilbert_init(hilbert_bound *H, const polynomial_system *S);
void hilbert_clear(hilbert_bound *H);

/* The most new leads that the step of this degree can find; WORD_MAX if no bound is known. */
slong hilbert_most_leads(hilbert_bound *H, const polynomial_system *S, slong degree);

/* Tate division by halves: f = low + X^k·high has the remainder of low + NF(X^k)·NF(high), where k
 * is a power of two and NF(X^k) comes from squaring. Long division would meet every monomial
 * between X^k and its remainder. */
#pragma once

#include "algorithms/poly/division/divider.h"

/* Whether an exponent is high enough for that to differ from long division. */
bool halves_apply(const poly_list *polynomials, const algebra *A);

/* Replaces each by its remainder, to the digits of the divider, whose basis must be a Gröbner
 * basis. */
void halves_reduce(poly_list *polynomials, divider *D);

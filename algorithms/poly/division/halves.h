/* Tate division by halves: f = low + X^k·high has the remainder of low + NF(X^k)·NF(high), where k
 * is a power of two and NF(X^k) comes from squaring. Long division would meet every monomial
 * between X^k and its remainder. */
#pragma once

#include "algorithms/poly/division/dividend.h"

/* Whether an exponent is high enough for that to differ from long division. */
bool halves_apply(const poly_list *polynomials, const algebra *A);

/* Appends the remainders by a Gröbner basis, with the digits of remainder_find. */
void halves_divide(poly_list *out, dividend *f, const poly_list *polynomials,
                   const divisor_list *divisors);

/* Tate division to the end. */
#pragma once

#include "algorithms/poly/division/dividend.h"

/* Divides g ≠ 0 in a dividend that is 0. `out` is an empty series, and gets the origin of g. If the
 * divisors are right to N digits, so is the remainder. */
void remainder_find(series *out, dividend *f, const poly *g, const divisor_list *divisors);

/* The same, but it returns false, with what is left of g, once the space is large and mostly holds
 * monomials that have been cancelled. */
bool remainder_find_some(series *out, dividend *f, const poly *g, const divisor_list *divisors);

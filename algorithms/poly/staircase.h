/* The monomials that no leading monomial divides. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/poly.h"

/* Whether a corner divides m. */
bool staircase_is_multiple(const exponent *m, const monomial_table *corners);

/* Adds the leading monomials of the non-zero elements that no other leading monomial divides to an
 * empty table. If `owners` is not null, owners[k] is the element that has lead k. */
void staircase_corners(monomial_table *corners, slong *owners, const poly_list *elements,
                       const algebra *A);

/* Keeps one element for each corner, by increasing lead. */
void staircase_keep_minimal(poly_list *elements, const algebra *A);

/* Adds the staircase to an empty table, by increasing degree, so that 1 comes first. Fails if it
 * is infinite or larger than LIMIT_DIMENSION. */
status staircase_list(monomial_table *stairs, const monomial_table *corners, failure *why);

/* The size of the staircase under the leading monomials of `elements`. */
status staircase_size(slong *size, const poly_list *elements, const algebra *A, failure *why);

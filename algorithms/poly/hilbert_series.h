/* The Hilbert series of the quotient by a monomial ideal. */
#pragma once

#include "algorithms/poly/monomial.h"

#include <flint/fmpz_poly.h>

/* The polynomial N for which N(z)/(1 - z)^n counts, by degree, the monomials in n variables that
 * none of `generators` divides. */
void hilbert_numerator(fmpz_poly_t out, const monomial_table *generators);

/* The number of those monomials, if it is finite; -1 if it does not fit a word. */
slong hilbert_count(const monomial_table *generators);

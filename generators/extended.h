/* Families over an extension of the base field. */
#pragma once

#include "generators/recipe.h"

/* The family's `plan` and `build`, over any field. The polynomials come out flat, in the algebra
 * that `out` then has; see algorithms/poly/flat.h. */
status extended_plan(recipe *r, failure *why);
status extended_build(ideal *out, const recipe *r, failure *why);

/* An integral coefficient in any field, with `digits` digits of its uniformizer, of which the
 * lowest is not zero if `unit` is set. Fewer digits give the same lowest ones. */
scalar *random_coefficient(random_state *rng, slong digits, bool unit, const field *k);
scalar *coefficient_one(const field *k);
/* Appends the term at m whose coefficient has the digits of c from this valuation on. Frees c. */
void poly_take_coefficient(poly *f, scalar *c, slong valuation, const exponent *m,
                           const algebra *A);

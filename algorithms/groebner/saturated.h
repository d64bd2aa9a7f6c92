/* A monic Gröbner basis spans a saturated ideal of the integer ring: one that has no member at a
 * level above 0. So its first digit decides the leading monomials, in every order. */
#pragma once

#include "algorithms/stage/stage.h"

/* A minimal basis for another order, to `precision` digits if `basis` has them. */
status saturated_reorder(ideal *out, const ideal *basis, monomial_order order, slong precision,
                         context *ctx);

/* Refuses elements that are said to be a basis, if a search of bounded work finds a new lead within
 * their digits. */
status saturated_check(const ideal *claimed, context *ctx);
/* The same, if a true basis of their ideal has another lead. */
status saturated_compare(const ideal *claimed, const ideal *basis, context *ctx);

/* Checks a problem file's claim that its elements are a Gröbner basis. They are one if their
 * multiplication matrices commute and each of them vanishes there. A claim is refused only when one
 * of these provably fails. */
#pragma once

#include "algorithms/pipeline/route.h"

/* Whether it takes the multiplication matrices to check the claim. */
bool claim_needs_commutators(const route *R);

/* The digits to compute at the basis's own radii: those wanted, or all that can expose the claim.
 */
slong claim_digits(const route *R, slong wanted);

/* On the module that solves `eq`, for the route's basis or its interreduction. */
status claim_check(const module *M, const recurrence *eq, route *R);
/* The refusal for an element that leads no corner and leaves a remainder. */
status claim_refuse_spare(failure *why);

/* No number of digits proves an exact claim, so this one counts the points of the ideal. Where that
 * count is not proved either, the basis is marked as assumed. */
status claim_prove_exact(route *R, const problem *input);

/* Checks the elements of a problem that says they are a Gröbner basis. They are one if their
 * multiplication matrices commute and each of them vanishes there. They are refused only when one
 * of these provably fails. */
#pragma once

#include "algorithms/plan/start.h"

/* Sets the basis to the problem's elements. Exact polynomials are checked at once, and others are
 * marked as unchecked. */
status given_read(start *S);

/* Elements that leave an infinite staircase can still have finitely many points in a smaller
 * polydisc, so they are read as generators. This refuses those that cannot be. */
status given_check_infinite(job *J);
/* In the same polydisc, finitely many points show that such elements were no basis. */
status given_refuse_finite(failure *why);

/* Whether it takes the multiplication matrices to check the basis. */
bool given_needs_commutators(const start *S);
/* The digits to compute at the basis's own radii: those wanted, or all that can expose a flaw. */
slong given_digits(const start *S, slong wanted);

/* On the module that solves `eq`, for the basis or its interreduction. */
status given_check(const module *M, const recurrence *eq, start *S);
/* The refusal for an element that leads no corner and leaves a remainder. */
status given_refuse_spare(failure *why);

/* No number of digits proves that exact series are a basis, so we count the points of their ideal.
 * given_screen spares that count where a few digits refute them. given_compare takes the count, or
 * -1; where it is not proved either, the basis is marked as assumed. */
bool given_needs_count(const start *S);
status given_screen(start *S);
status given_compare(start *S, slong dimension, bool assumed);

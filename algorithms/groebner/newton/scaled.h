/* Generators on the unit polydisc, each of Gauss valuation 0. */
#pragma once

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/ring/ring.h"

/* For whole radii. The result has radii 0 and degrevlex. */
void scaled_init(ideal *out, const tate_generators *F);

/* The polynomials modulo π. Their coefficients are the constants of `residues`, which is F_p((t)).
 */
void scaled_init_mod_pi(ideal *out, const ideal *scaled, const field *mod_pi);

/* Where a generator is a combination of the others modulo π, it says nothing there. This replaces
 * it by what is left of it, divided by its power of π, which keeps the ideal. Returns the digits
 * that the generators' errors have gained on them: 0 if none was replaced. */
slong scaled_uncover(ideal *scaled, const field *mod_pi, meter *cost);

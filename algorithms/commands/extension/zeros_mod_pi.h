/* The zeros of a basis modulo the uniformizer, in the residue field. */
#pragma once

#include "algorithms/poly/flat.h"

/* `basis` is the flat form of a reduced lex basis at whole log-radii. With each variable scaled to
 * the unit disc, `out` gets the coordinates of each zero in turn, as constants of one digit.
 * Returns whether that is one zero, and there is no other over a larger field. */
bool zeros_mod_pi(poly_list *out, const ideal *basis);

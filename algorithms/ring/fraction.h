/* Guesses an exact scalar from its digits. */
#pragma once

#include "algorithms/ring/field.h"

/* Replaces c ≠ 0, which is known modulo π^known, by the fraction that three quarters of its digits
 * suggest. Returns whether that has the other digits too. */
bool guess_fraction(scalar *c, slong known, const field *k);

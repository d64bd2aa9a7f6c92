/* Which polynomials make an extension. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/poly.h"

/* Extends the base field k by a root of f, a polynomial in one variable of this name. Unless f,
 * once monic, is Eisenstein or irreducible modulo π, the failure says why it is neither. */
status field_extend(field *k, const poly *f, const char *name, failure *why);

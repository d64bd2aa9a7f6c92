/* The change to the basis of a lattice, with its proof. */
#pragma once

#include "algorithms/fglm/module/module.h"
#include "algorithms/linalg/echelon.h"

/* Writes a plain module in the basis of a lattice, as a module at radii `target`. Rows of negative
 * gauge that are short of full rank are completed by unit vectors. False, with `out` zeroed, unless
 * the true matrices are then proved integral, with a digit left.
 */
bool rebase(module *out, const module *in, const log_radii *target, const echelon *lattice);

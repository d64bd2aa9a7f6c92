/* Between the scaled modules of the engine and those that users see. */
#pragma once

#include "algorithms/fglm/module/module.h"
#include "algorithms/text/module.h"

/* With the field, names, order and mark of `like`. `staircase` is null, or has the monomials that
 * the basis of M scales. */
void explicit_from_module(explicit_module *out, const module *M, const exponent *staircase,
                          const problem *like);

/* Raises each whole log-radius that is below the target's, which only weakens what is promised.
 * For a module whose radii merely bound its matrices, as those of a polynomial basis do. */
void explicit_widen(explicit_module *E, const log_radii *target);

/* Refuses entries that are larger than the radii allow, and matrices that do not commute. `out`
 * starts as a zeroed struct, and is to be cleared whatever the status. */
status explicit_to_module(module *out, const explicit_module *E, context *ctx);

/* m - NF(m) for each m on the border of the staircase, as in solution.border; problem_free it. */
problem *explicit_border(const explicit_module *E);

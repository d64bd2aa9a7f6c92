/* The exact basis of classical.h, with few of its reductions to zero. */
#pragma once

#include "algorithms/stage/stage.h"

basis_function basis_guided;

/* Exact monic members of the ideal, with degrevlex leads that leave a finite staircase if any do.
 */
status guided_until_finite(ideal *out, const ideal *generators, context *ctx);

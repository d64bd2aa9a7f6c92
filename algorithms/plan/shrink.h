/* Algorithm 5: from a module to the unit ball of its quotient at smaller radii. */
#pragma once

#include "algorithms/fglm/module/module.h"

/* Runs slopes, and then saturate. */
status shrink(module *out, const module *in, const log_radii *target, context *ctx);

/* Over a long way the bounds of those two count the same digits several times. In short steps, each
 * from a well-scaled basis, they do not. Replaces `best`, which is zeroed or made by shrink, and
 * returns true if such steps prove more digits. */
bool shrink_sharper(module *best, const module *in, const log_radii *target, context *ctx);

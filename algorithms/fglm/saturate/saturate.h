/* The saturate stage: a basis of the unit ball of the new quotient. */
#pragma once

#include "algorithms/fglm/module/saturation.h"

saturate_function saturate_naive;
saturate_function saturate_hermite;
saturate_function saturate_incremental;
saturate_function saturate_seeded;

/* Runs the strategy that the context names. */
saturate_function saturate_run;

/* What a strategy supplies: it extends the lattice until it is stable under S->maps. */
typedef void saturation_method(saturation *S);

/* Runs a method with as many digits as it needs, and changes to the basis that it finds. */
status saturate_with(module *out, const module *in, const log_radii *target,
                     saturation_method *grow, bool seeded, context *ctx);

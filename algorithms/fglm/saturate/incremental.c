/* Applies every variable, but only to the vectors that have just enlarged the lattice. */
#include "algorithms/fglm/saturate/saturate.h"

status saturate_incremental(module *out, const module *in, const log_radii *target, context *ctx)
{
    return saturate_with(out, in, target, saturation_follow_growth, false, ctx);
}

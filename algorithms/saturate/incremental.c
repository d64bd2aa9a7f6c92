/* Applies every variable, but only to the vectors that have just enlarged the lattice. */
#include "algorithms/saturate/saturate.h"

static void follow_growth(saturation *S)
{
    for (slong since = 0, next = S->lattice.added;
         saturation_extend(S, S->maps, S->variables, since); next = S->lattice.added)
        since = next;
}

status saturate_incremental(module *out, const module *in, const log_radii *target, context *ctx)
{
    return saturate_with(out, in, target, follow_growth, ctx);
}

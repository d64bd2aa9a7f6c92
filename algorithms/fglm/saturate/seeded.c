/* Starts from the module's own basis, where that is known to lie in the unit ball, and follows only
 * the r vectors that reach outside it. The search and the change of basis then cost r·δ² for each
 * variable, and nothing if the matrices are integral. Any other module leaves only 1 as a seed. */
#include "algorithms/fglm/saturate/rebase.h"
#include "algorithms/fglm/saturate/saturate.h"

status saturate_seeded(module *out, const module *in, const log_radii *target, context *ctx)
{
    bool seeded = in->place != BASIS_ANYWHERE;
    /* Where it may be compared with other strategies, it pays for its own search. */
    bool is_compared = ctx->chosen[STAGE_SATURATE] || ctx->watch.times_one_stage;
    if (seeded && in->search && !is_compared && rebase(out, in, target, &in->search->lattice)) {
        out->working_precision = in->search->ring.precision;
        return STATUS_OK;
    }
    return saturate_with(out, in, target, saturation_follow_growth, seeded, ctx);
}

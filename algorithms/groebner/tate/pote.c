/* PoTe, position over term: each generator in turn is added to the basis at all levels. */
#include "algorithms/groebner/tate/tate.h"

#include "algorithms/groebner/tate/driver.h"
#include "algorithms/groebner/tate/signature.h"

/* The least level above this one that an essential member has. */
static slong next_level(const search *s, slong level)
{
    slong next = LEVEL_UNKNOWN;
    for (slong j = 0; j < s->members.count; j++)
        if (s->members.items[j].essential && s->members.items[j].level > level)
            next = FLINT_MIN(next, s->members.items[j].level);
    return next;
}

status search_pote(search *out, const tate_generators *F, search_limits limits, meter *cost,
                   failure *why)
{
    search_start(out, search_pote, F, limits, cost);
    while (out->waiting.count > 0 && search_may_go_on(out) && signature_ceiling(out) >= 0)
        signature_extend(out, signature_ceiling(out), false);
    for (slong level = 0; level != LEVEL_UNKNOWN && search_may_go_on(out);
         level = next_level(out, level))
        search_review(out, level);
    return search_end(out, why);
}

status basis_pote(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                  context *ctx)
{
    return driver_run(out, search_pote, generators, target, precision, ctx);
}

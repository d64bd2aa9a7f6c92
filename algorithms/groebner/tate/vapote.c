/* VaPoTe, valuation over position over term: the generators are added by increasing level. A
 * reduction stops as soon as it gains a level. Its signature then counts as a syzygy, and its
 * remainder waits as a new generator. */
#include "algorithms/groebner/tate/tate.h"

#include "algorithms/groebner/tate/driver.h"
#include "algorithms/groebner/tate/signature.h"

static void run_level(void *data, slong level)
{
    search *s = data;
    while (s->waiting.count > 0 && search_least_waiting(s)->level == level && search_may_go_on(s) &&
           signature_ceiling(s) >= level)
        signature_extend(s, level, true);
}

status search_vapote(search *out, const tate_generators *F, search_limits limits, meter *cost,
                     failure *why)
{
    search_start(out, search_vapote, F, limits, cost);
    search_by_levels(out, run_level, out);
    return search_end(out, why);
}

status basis_vapote(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                    context *ctx)
{
    return driver_run(out, search_vapote, generators, target, precision, ctx);
}

/* Lemma 2.2: L + f(L) + f²(L) + ..., one power at a time, until a power adds nothing. */
#include "algorithms/fglm/saturate/saturate.h"

static void add_powers(saturation *S)
{
    for (slong i = 0; i < S->variables; i++)
        for (slong power = 1; power < S->dimension; power++)
            if (!saturation_extend(S, S->maps + i, 1, 0))
                break;
}

status saturate_naive(module *out, const module *in, const log_radii *target, context *ctx)
{
    return saturate_with(out, in, target, add_powers, false, ctx);
}

/* Algorithm 2: each Hermite reduction doubles the number of powers in the sum. */
#include "algorithms/fglm/saturate/saturate.h"

static void add_squares(saturation *S)
{
    for (slong i = 0; i < S->variables; i++) {
        scaled_map power = {.gauge = S->maps[i].gauge};
        ball_init_copy(&power.matrix, &S->maps[i].matrix, &S->ring);
        for (slong terms = 1; terms < S->dimension; terms *= 2) {
            if (terms > 1) {
                ball_multiply(&power.matrix, &power.matrix, &S->ring);
                power.gauge *= 2;
            }
            if (!saturation_extend(S, &power, 1, 0))
                break;
        }
        ball_clear(&power.matrix);
    }
}

status saturate_hermite(module *out, const module *in, const log_radii *target, context *ctx)
{
    return saturate_with(out, in, target, add_squares, false, ctx);
}

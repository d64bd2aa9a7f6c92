/* All the work is done by GMP and the C library, so neither this project's code nor its compiler
 * flags can move it. Stored folders hold its times: another task would need another column. */
#include "harness/run/yardstick.h"

#include <math.h>

#include "algorithms/core/array.h"
#include "harness/support/clock.h"

enum { LONG_LIMBS = 160, SHORT_LIMBS = 4, PASSES = 300, CPU_RUNS = 24 };
static const double WALL_SECONDS = 0.03;

/* Long loops of products, short calls, and copies: the mixture of a stage. */
static void run_task(mp_limb_t *sum, mp_limb_t *copy, const mp_limb_t *factor)
{
    for (mp_limb_t pass = 1; pass <= PASSES; pass++) {
        mpn_addmul_1(sum, factor, LONG_LIMBS, *factor + pass);
        for (int at = 0; at + 2 * SHORT_LIMBS <= LONG_LIMBS; at += 2 * SHORT_LIMBS) {
            mpn_mul_n(copy + at, sum + at, factor + at, SHORT_LIMBS);
            mpn_add_n(sum + at, sum + at, copy + at, 2 * SHORT_LIMBS);
        }
        mpn_copyi(copy, sum, LONG_LIMBS);
    }
}

double yardstick_seconds(bool by_cpu)
{
    /* Within one page, as the time would otherwise depend on where the pages happen to lie. */
    _Alignas(4096) mp_limb_t numbers[3][LONG_LIMBS];
    memset(numbers, 0x9d, sizeof numbers);
    double least = INFINITY, began = clock_seconds();
    int runs = 0;
    for (; by_cpu ? runs < CPU_RUNS : clock_seconds() - began < WALL_SECONDS; runs++) {
        double start = clock_thread_seconds();
        run_task(numbers[0], numbers[1], numbers[2]);
        least = fmin(least, clock_thread_seconds() - start);
    }
    return by_cpu ? least : (clock_seconds() - began) / runs;
}

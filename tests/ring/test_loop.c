/* Loops that threads share, also when there are more of them than cores. */
#include "algorithms/ring/loop.h"
#include "tests/support/check.h"

enum { INDICES = 1000 };

/* It goes through the work area, which no other thread may be using. */
static void add_indices(const void *context, slong begin, slong end, limb *work)
{
    volatile limb *held = work;
    for (slong i = begin; i < end; i++) {
        *held = (limb)i + 1;
        ((limb *)context)[i] += *held;
    }
}

static void a_loop_meets_each_index_once(void **state)
{
    (void)state;
    const slong counts[] = {0, 1, 2, 5, 37, INDICES};
    const double cycles[] = {0, 3e4, 1e6, 1e12};
    for (int i = 0; i < 4 * 6 * 4; i++) {
        meter cost = {.threads = 1 + i % 4};
        limb seen[INDICES] = {0};
        slong count = counts[i / 4 % 6];
        loop_run((loop){add_indices, seen, count, 1, .cycles = cycles[i / 24]}, &cost);
        for (slong k = 0; k < INDICES; k++)
            assert_int_equal(seen[k], k < count ? k + 1 : 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_meets_each_index_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

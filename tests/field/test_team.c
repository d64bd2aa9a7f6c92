/* Threads that share parts and loops, also when there are more of them than cores. */
#include "algorithms/core/team.h"
#include "algorithms/field/loop.h"
#include "tests/support/check.h"

#include <unistd.h>

enum { MOST_PARTS = 9, ROUNDS = 3000, INDICES = 1000 };

typedef struct {
    slong round, seen[MOST_PARTS], inner[MOST_PARTS][2];
    slong faults;
} tally;

static void count_inner(void *context, slong part)
{
    ((slong *)context)[part]++;
}

static void count_part(void *context, slong part)
{
    tally *t = context;
    t->seen[part] += t->round;
    if (t->round % 100 == 0)
        team_run(count_inner, t->inner[part], 2);
}

/* Now and then it waits until the others have gone to sleep. */
static void run_rounds(void *context)
{
    tally *t = context;
    for (t->round = 1; t->round <= ROUNDS; t->round++) {
        slong parts = 1 + t->round % MOST_PARTS;
        if (t->round % 500 == 0)
            usleep(10000);
        team_run(count_part, t, parts);
        for (slong i = 0; i < MOST_PARTS; i++) {
            bool nested = i < parts && t->round % 100 == 0;
            t->faults += t->seen[i] != (i < parts ? t->round : 0) || t->inner[i][0] != nested ||
                         t->inner[i][1] != nested;
            t->seen[i] = t->inner[i][0] = t->inner[i][1] = 0;
        }
    }
}

static void each_part_runs_once_before_the_call_returns(void **state)
{
    (void)state;
    for (int threads = 2; threads <= 6; threads += 2) {
        tally t = {0};
        team_lead(threads, run_rounds, &t);
        assert_int_equal(t.round, ROUNDS + 1);
        assert_int_equal(t.faults, 0);
    }
}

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
        loop_run_on(&(loop){add_indices, seen, count, 1, cycles[i / 24]}, &cost);
        for (slong k = 0; k < INDICES; k++)
            assert_int_equal(seen[k], k < count ? k + 1 : 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_part_runs_once_before_the_call_returns),
        cmocka_unit_test(a_loop_meets_each_index_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

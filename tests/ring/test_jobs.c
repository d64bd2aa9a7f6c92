/* Shared jobs: the same counts on any number of threads, and a watch that can still cancel. */
#include <threads.h>

#include "algorithms/ring/jobs.h"
#include "tests/support/check.h"

enum { JOBS = 40, TICKS = 20, TICK_WORK = 1 << 19, WORK_BEFORE = 1 << 27 };

typedef struct {
    field field;
    meter cost;
    ring ring;
    workers workers;
    thrd_t caller;
    slong failing, reports_left; /* each ignored if negative */
    bool endless;
    int runs[JOBS];
} bench;

static status run_job(void *context, slong job, slong member)
{
    bench *B = context;
    meter *cost = B->workers.rings[member].meter;
    B->runs[job]++;
    for (slong i = 0; (i < TICKS || B->endless) && !meter_tick(cost, TICK_WORK, i, TICKS);)
        i++;
    return job == B->failing ? STATUS_CHECK_FAILED : cost->stop;
}

static double job_work(const void *context, slong job)
{
    const bench *B = context;
    return job == JOBS / 2 && !B->endless ? 1e9 : 1e7 + (double)job;
}

static status watch(void *data, slong done, slong total)
{
    bench *B = data;
    if (!thrd_equal(thrd_current(), B->caller) || done < 0 || done >= total)
        return STATUS_BAD_INPUT;
    return B->reports_left-- == 0 ? STATUS_CANCELLED : STATUS_OK;
}

static status run_jobs(bench *B, int threads)
{
    B->cost = (meter){.threads = threads,
                      .work = WORK_BEFORE,
                      .deadline = B->cost.deadline,
                      .watch = watch,
                      .watch_data = B};
    B->caller = thrd_current();
    field_init(&B->field, FIELD_PADIC, (fmpz_t){5});
    ring_init(&B->ring, &B->field, 1, &B->cost);
    workers_init(&B->workers, JOBS, &B->ring);
    status code = jobs_run(&(jobs){run_job, job_work, B, JOBS}, &B->workers);
    workers_clear(&B->workers);
    ring_clear(&B->ring);
    field_clear(&B->field);
    return code;
}

static slong total_runs(const bench *B)
{
    slong total = 0;
    for (slong job = 0; job < JOBS; job++) {
        assert_in_range(B->runs[job], 0, 1);
        total += B->runs[job];
    }
    return total;
}

/* To the end, to a failure in the first shared round, and to a deadline. */
static void threads_change_neither_what_runs_nor_its_count(void **state)
{
    (void)state;
    const bench starts[] = {
        {.failing = -1, .reports_left = -1},
        {.failing = JOBS - 2, .reports_left = -1},
        {.failing = -1, .reports_left = -1, .cost.deadline = WORK_BEFORE + (1 << 25)}};
    const status codes[] = {STATUS_OK, STATUS_CHECK_FAILED, STATUS_OVER_BUDGET};
    for (int i = 0; i < 3; i++) {
        bench one = starts[i];
        assert_int_equal(run_jobs(&one, 1), codes[i]);
        assert_int_equal(total_runs(&one) == JOBS, codes[i] == STATUS_OK);
        assert_true(one.cost.work - WORK_BEFORE >= (uint64_t)total_runs(&one) * TICKS * TICK_WORK);
        for (int threads = 2; threads < 6; threads += 3) {
            bench many = starts[i];
            assert_int_equal(run_jobs(&many, threads), codes[i]);
            assert_memory_equal(one.runs, many.runs, sizeof one.runs);
            assert_int_equal(one.cost.work, many.cost.work);
        }
    }
}

static void the_watch_cancels_jobs_under_way(void **state)
{
    (void)state;
    for (int threads = 1; threads < 5; threads++) {
        bench B = {.failing = -1, .reports_left = 50, .endless = true};
        assert_int_equal(run_jobs(&B, threads), STATUS_CANCELLED);
        assert_int_equal(B.cost.stop, STATUS_CANCELLED);
        assert_in_range(total_runs(&B), 1, threads);
    }
}

/* On one thread or on several, and also if the caller is a worker of the user's own region. */
static void the_caller_keeps_its_flint_caches(void **state)
{
    (void)state;
    int kept = 0, callers = 0;
#pragma omp parallel num_threads(2) reduction(+ : kept, callers)
    {
        const ulong *primes = n_primes_arr_readonly(1000);
        for (int threads = 1; threads < 3; threads++)
            run_jobs(&(bench){.failing = -1, .reports_left = -1}, threads);
        kept += primes[0] == 2 && primes == n_primes_arr_readonly(1000);
        callers++;
        flint_cleanup();
    }
    assert_int_equal(kept, callers);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_change_neither_what_runs_nor_its_count),
        cmocka_unit_test(the_watch_cancels_jobs_under_way),
        cmocka_unit_test(the_caller_keeps_its_flint_caches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

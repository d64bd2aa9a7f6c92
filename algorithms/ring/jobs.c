#include "algorithms/ring/jobs.h"

#include "algorithms/core/thresholds.h"

#include <threads.h>

/* Threads gain most from a job each, but their work is counted only when all have ended, and no
 * tick can suspend them. Hence jobs are shared out in rounds, of about as much work as came before.
 * A job larger than that, or very large, has all the threads to itself. */

enum { WAIT_NANOSECONDS = 50000 };

typedef struct {
    slong job;
    double work;
    status code;
} entry;

typedef struct {
    const jobs *jobs;
    meter *total;
    thrd_t caller;
    entry *queue, *first, *end; /* the round runs from `first` to `end` */
    _Atomic slong taken, busy;
    _Atomic status stop;
} schedule;

static int compare_entries(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    if (a->work != b->work)
        return a->work > b->work ? -1 : 1;
    return (a->job > b->job) - (a->job < b->job);
}

/* Sets the end of the round, and returns its work. It has an even count if it can, and one job if
 * that outweighs the others. */
static double plan_round(schedule *S)
{
    const entry *last = S->queue + S->jobs->count;
    double largest = S->first->work, work = 0;
    double before = (double)S->total->work, enough = before + largest;
    for (S->end = S->first; S->end < last && (work < enough || (S->end - S->first) % 2);)
        work += S->end++->work;
    if (largest > FLINT_MIN(before, LARGEST_SHARED_JOB) || 3 * largest > 2 * work)
        S->end = S->first + 1;
    return work;
}

/* The total has been checked at its present work, so this can only report and cancel. */
static status watch_round(void *data, slong done, slong total)
{
    (void)done, (void)total;
    schedule *S = data;
    if (thrd_equal(thrd_current(), S->caller)) {
        slong taken = S->taken, begun = FLINT_MIN(S->first + taken, S->end) - S->queue;
        S->stop = meter_check(S->total, FLINT_MAX(begun - 1, 0), S->jobs->count);
    }
    return S->stop;
}

static void take_jobs(void *context, slong member)
{
    schedule *S = context;
    S->busy++;
    for (slong index = S->taken++; index < S->end - S->first && !S->stop; index = S->taken++)
        S->first[index].code = S->jobs->run(S->jobs->context, S->first[index].job, member);
    S->busy--;
    while (thrd_equal(thrd_current(), S->caller) && S->busy > 0 && !watch_round(S, 0, 0))
        (void)thrd_sleep(&(struct timespec){.tv_nsec = WAIT_NANOSECONDS}, NULL);
}

static void share_round(schedule *S, double work, const workers *C)
{
    if (meter_check(S->total, S->first - S->queue, S->jobs->count) != STATUS_OK)
        return;
    S->taken = 0;
    for (slong i = 0; i < C->count; i++)
        C->meters[i] =
            (meter){.threads = C->meters[i].threads, .watch = watch_round, .watch_data = S};
    loop_run((loop){.each = take_jobs, .context = S, .workers = C, .cycles = work}, C->like->meter);
    for (slong i = 0; i < C->count; i++)
        C->meters[i].watch = NULL;
}

status jobs_run(const jobs *J, const workers *C)
{
    schedule S = {J, C->like->meter, thrd_current(), .queue = array_new(J->count, sizeof(entry))};
    for (slong i = 0; i < J->count; i++)
        S.queue[i] = (entry){.job = i, .work = J->work(J->context, i)};
    qsort(S.queue, (size_t)J->count, sizeof(entry), compare_entries);
    status code = S.total->stop;
    for (S.first = S.queue; S.first < S.queue + J->count && code == STATUS_OK; S.first = S.end) {
        double work = plan_round(&S);
        if (S.end > S.first + 1)
            share_round(&S, work, C);
        else
            S.first->code = J->run(J->context, S.first->job, C->count);
        code = meter_tick(S.total, 0, S.first - S.queue, J->count);
        for (const entry *e = S.first; e < S.end && code == STATUS_OK; e++)
            code = e->code;
    }
    flint_free(S.queue);
    return code;
}

#include "algorithms/ring/tables.h"

#include "algorithms/core/thresholds.h"

#include <omp.h>

/* On a busy machine, starting a thread can take a whole time slice, which would ruin a computation
 * made of many short loops. Once those have lost more time than a few page faults explain, they
 * stay on one thread for a while. */
#define TOLERATED_SECONDS 0.03
#define REST_SECONDS 0.5

/* They change no result and no count. */
static _Thread_local double seconds_lost, serial_until;

slong loop_threads(double cycles, const meter *cost)
{
    double useful = cycles / CYCLES_WORTH_A_THREAD;
    return (slong)FLINT_MAX(1, FLINT_MIN(useful, cost->threads));
}

static void run_range(const loop *job, slong begin, slong end, limb *work)
{
    if (job->run)
        job->run(job->context, begin, end, work);
    for (slong i = begin; i < end && job->each; i++)
        job->each((void *)job->context, i);
}

/* What FLINT caches for a worker would leak when OpenMP ends it. The caller's is the user's. */
static void leave_region(void)
{
    if (omp_get_thread_num() > 0)
        flint_cleanup();
}

/* Indices can differ in cost, and cores in speed, so each thread takes the next piece when it is
 * free. */
static void run_long(const loop *job, slong threads, limb *work, slong work_size)
{
    slong pieces = FLINT_MIN(job->count, PIECES_FOR_A_THREAD * threads);
#pragma omp parallel num_threads((int)threads)
    {
#pragma omp for schedule(dynamic) nowait
        for (slong i = 0; i < pieces; i++)
            run_range(job, job->count * i / pieces, job->count * (i + 1) / pieces,
                      work + omp_get_thread_num() * work_size);
        leave_region();
    }
}

/* A thread gets the same part each time, and so finds it in its cache. */
static void run_short(const loop *job, slong parts, limb *work, slong work_size)
{
    double start = omp_get_wtime(), first_part = 0;
#pragma omp parallel for schedule(static) num_threads((int)parts)
    for (slong i = 0; i < parts; i++) {
        double begun = omp_get_wtime();
        run_range(job, job->count * i / parts, job->count * (i + 1) / parts, work + i * work_size);
        if (i == 0)
            first_part = omp_get_wtime() - begun;
        leave_region();
    }
    double end = omp_get_wtime();
    seconds_lost = FLINT_MAX(seconds_lost + end - start - (double)parts * first_part, 0);
    if (seconds_lost > TOLERATED_SECONDS) {
        serial_until = end + REST_SECONDS;
        seconds_lost = 0;
    }
}

void loop_run(loop whole, meter *cost)
{
    const loop *job = &whole;
    whole.count = whole.workers ? whole.workers->count : whole.count;
    slong parts = loop_threads(job->cycles, cost);
    parts = FLINT_MIN(parts, job->count);
    if (parts > 1 && job->cycles < SHORT_LOOP_CYCLES && omp_get_wtime() < serial_until)
        parts = 1;
    /* The caller allocates for all, so that workers need no heaps of their own. */
    slong work_size = ceil_div(job->work_size, LINE_LIMBS) * LINE_LIMBS;
    scratch s;
    limb *work = scratch_take(&s, FLINT_MAX(parts, 1) * work_size);
    if (parts > 1 && job->cycles >= SHORT_LOOP_CYCLES)
        run_long(job, parts, work, work_size);
    else if (parts > 1)
        run_short(job, parts, work, work_size);
    else
        run_range(job, 0, job->count, work);
    scratch_release(&s);
    for (slong i = 0; i < job->count && job->workers; i++)
        meter_collect(cost, job->workers->meters + i);
}

void workers_init(workers *W, slong most, const ring *like)
{
    slong count = FLINT_MAX(1, FLINT_MIN(most, like->meter->threads));
    *W =
        (workers){like, count, array_new(count + 1, sizeof(ring)), array_new(count, sizeof(meter))};
    W->rings[count] = *like;
    for (slong i = 0; i < count; i++) {
        W->meters[i].threads = count > 1 ? 1 : like->meter->threads;
        ring_init(W->rings + i, like->field, like->precision, W->meters + i);
    }
}

void workers_clear(workers *W)
{
    for (slong i = 0; i < W->count; i++)
        ring_clear(W->rings + i);
    flint_free(W->rings);
    flint_free(W->meters);
}

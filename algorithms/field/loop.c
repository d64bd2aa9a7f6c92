#include "algorithms/field/tables.h"

#include <omp.h>

/* Starting a spinning thread and waiting for it takes up to 4 microseconds. */
enum { CYCLES_WORTH_A_THREAD = 25000, PIECES_FOR_A_THREAD = 16 };

/* On a busy machine it can take a whole time slice instead, which would ruin a computation made of
 * many short loops. Once those have lost more time than a few page faults explain, they stay on one
 * thread for a while. */
enum { SHORT_LOOP_CYCLES = 4000000 };
#define TOLERATED_SECONDS 0.03
#define REST_SECONDS 0.5

slong loop_threads(double cycles, const meter *cost)
{
    double useful = cycles / CYCLES_WORTH_A_THREAD;
    return (slong)FLINT_MAX(1, FLINT_MIN(useful, cost->threads));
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
            job->run(job->context, job->count * i / pieces, job->count * (i + 1) / pieces,
                     work + omp_get_thread_num() * work_size);
        leave_region();
    }
}

/* A thread gets the same part each time, and so finds it in its cache. */
static void run_short(const loop *job, slong parts, limb *work, slong work_size, meter *cost)
{
    double start = omp_get_wtime(), first_part = 0;
#pragma omp parallel for schedule(static) num_threads((int)parts)
    for (slong i = 0; i < parts; i++) {
        double begun = omp_get_wtime();
        job->run(job->context, job->count * i / parts, job->count * (i + 1) / parts,
                 work + i * work_size);
        if (i == 0)
            first_part = omp_get_wtime() - begun;
        leave_region();
    }
    double end = omp_get_wtime();
    cost->seconds_lost =
        FLINT_MAX(cost->seconds_lost + end - start - (double)parts * first_part, 0);
    if (cost->seconds_lost > TOLERATED_SECONDS) {
        cost->serial_until = end + REST_SECONDS;
        cost->seconds_lost = 0;
    }
}

void loop_run_on(const loop *job, meter *cost)
{
    slong parts = loop_threads(job->cycles, cost);
    parts = FLINT_MIN(parts, job->count);
    if (parts > 1 && job->cycles < SHORT_LOOP_CYCLES && omp_get_wtime() < cost->serial_until)
        parts = 1;
    /* The caller allocates for all, so that workers need no heaps of their own. */
    slong work_size = ceil_div(job->work_size, LINE_LIMBS) * LINE_LIMBS;
    scratch s;
    limb *work = scratch_take(&s, FLINT_MAX(parts, 1) * work_size);
    if (parts > 1 && job->cycles >= SHORT_LOOP_CYCLES)
        run_long(job, parts, work, work_size);
    else if (parts > 1)
        run_short(job, parts, work, work_size, cost);
    else
        job->run(job->context, 0, job->count, work);
    scratch_release(&s);
}

typedef struct {
    void (*run)(void *context, slong part);
    void *context;
} task;

static void run_parts(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const task *job = context;
    for (slong i = begin; i < end; i++)
        job->run(job->context, i);
}

void loop_run_parts(void (*run)(void *context, slong part), void *context, slong parts,
                    double cycles, meter *cost)
{
    loop_run_on(&(loop){run_parts, &(task){run, context}, parts, 0, cycles}, cost);
}

static void zero_run(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    memset((limb *)context + begin, 0, (size_t)(end - begin) * sizeof(limb));
}

limb *limbs_new(slong size, const ring *R)
{
    double cycles = (double)size / 4;
    if (loop_threads(cycles, R->meter) == 1)
        return array_new(size, sizeof(limb));
    limb *limbs = flint_malloc((size_t)size * sizeof(limb));
    loop_run(&(loop){zero_run, limbs, size, 0, cycles}, R);
    return limbs;
}

/* The entries are numbered row by row, and shared out in runs of this many. */
enum { RUN_LENGTH = 32 };

static void run_entries(const entrywise *job, slong begin, slong end)
{
    slong columns = job->matrices[0]->columns;
    bool flat = true;
    for (int i = 0; i < 3 && job->matrices[i]; i++)
        flat = flat && job->matrices[i]->stride == columns;
    while (begin < end) {
        slong row = flat ? 0 : begin / columns, column = begin - row * columns;
        slong length = flat ? end - begin : FLINT_MIN(end - begin, columns - column);
        limb *vectors[3] = {0};
        for (int i = 0; i < 3 && job->matrices[i]; i++)
            vectors[i] = matrix_at(job->matrices[i], row, column, job->rings[i]);
        job->run(vectors, length, job->context);
        begin += length;
    }
}

static void run_runs(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const entrywise *job = context;
    slong total = job->matrices[0]->rows * job->matrices[0]->columns;
    run_entries(job, begin * RUN_LENGTH, FLINT_MIN(end * RUN_LENGTH, total));
}

void entrywise_run(const entrywise *job)
{
    slong total = job->matrices[0]->rows * job->matrices[0]->columns;
    loop runs = {run_runs, job, ceil_div(total, RUN_LENGTH), 0, job->cycles * (double)total};
    loop_run(&runs, job->rings[0]);
}

/* The one place where ring operations start threads. */
#include "algorithms/field/tables.h"

/* Waking a thread and waiting for it takes a few thousand cycles. */
enum { CYCLES_WORTH_A_THREAD = 20000 };

static slong threads_for(double cycles, const ring *R)
{
    double useful = cycles / CYCLES_WORTH_A_THREAD;
    return (slong)FLINT_MAX(1, FLINT_MIN(useful, R->meter->threads));
}

static void run_range(const loop *job, slong begin, slong end)
{
    scratch s;
    job->run(job->context, begin, end, scratch_take(&s, job->work_size));
    scratch_release(&s);
}

void loop_run(const loop *job, const ring *R)
{
    slong parts = threads_for(job->cycles, R);
    parts = FLINT_MIN(parts, job->count);
    if (parts <= 1) {
        run_range(job, 0, job->count);
        return;
    }
#pragma omp parallel for schedule(static) num_threads((int)parts)
    for (slong i = 0; i < parts; i++)
        run_range(job, job->count * i / parts, job->count * (i + 1) / parts);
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

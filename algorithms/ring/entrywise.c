/* Operations on each entry of long arrays, as loops. */
#include "algorithms/ring/tables.h"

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
    loop_run((loop){zero_run, limbs, size, .cycles = cycles}, R->meter);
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
    loop runs = {run_runs, job, ceil_div(total, RUN_LENGTH), .cycles = job->cycles * (double)total};
    loop_run(runs, job->rings[0]->meter);
}

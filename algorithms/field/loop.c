#include "algorithms/field/tables.h"

#include "algorithms/core/team.h"

#include <stdatomic.h>

/* To hand a part to a waiting thread and get its results back takes about 2 microseconds. */
enum { CYCLES_WORTH_A_THREAD = 12000, CYCLES_WORTH_A_PIECE = 200000, MOST_PIECES = 16 };

slong loop_threads(double cycles, const meter *cost)
{
    double useful = cycles / CYCLES_WORTH_A_THREAD;
    return (slong)FLINT_MAX(1, FLINT_MIN(useful, cost->threads));
}

/* A thread gets the same part of a range each time, and so finds it in its cache. Indices can
 * differ in cost, and cores in speed, so it then takes the pieces that the others have left. */
typedef struct {
    loop job;
    limb *work;
    slong parts, pieces;    /* in each part */
    _Atomic slong *claimed; /* a count of pieces for each part, on lines of their own */
} division;

enum { CLAIM_STRIDE = TEAM_LINE_BYTES / sizeof(slong) };

static void run_piece(const division *D, slong piece, slong thread)
{
    slong total = D->parts * D->pieces, count = D->job.count;
    D->job.run(D->job.context, count * piece / total, count * (piece + 1) / total,
               D->work + thread * D->job.work_size);
}

static void run_part(void *context, slong thread)
{
    const division *D = context;
    if (D->pieces == 1) {
        run_piece(D, thread, thread);
        return;
    }
    for (slong i = 0; i < D->parts; i++) {
        slong part = (thread + i) % D->parts;
        _Atomic slong *claimed = D->claimed + part * CLAIM_STRIDE;
        for (slong piece = (*claimed)++; piece < D->pieces; piece = (*claimed)++)
            run_piece(D, part * D->pieces + piece, thread);
    }
}

void loop_run_on(const loop *job, meter *cost)
{
    slong parts = loop_threads(job->cycles, cost);
    division D = {*job, .parts = FLINT_MAX(FLINT_MIN(parts, job->count), 1), .pieces = 1};
    if (D.parts > 1) {
        double useful = FLINT_MIN(job->cycles / CYCLES_WORTH_A_PIECE, (double)job->count);
        D.pieces = (slong)FLINT_MAX(1, FLINT_MIN(useful / (double)D.parts, MOST_PIECES));
    }
    if (D.pieces > 1)
        D.claimed = array_new(D.parts * CLAIM_STRIDE, sizeof *D.claimed);
    /* The caller allocates for all, so that workers need no heaps of their own. */
    D.job.work_size = ceil_div(job->work_size, LINE_LIMBS) * LINE_LIMBS;
    scratch s;
    D.work = scratch_take(&s, D.parts * D.job.work_size);
    if (D.parts > 1)
        team_run(run_part, &D, D.parts);
    else
        job->run(job->context, 0, job->count, D.work);
    scratch_release(&s);
    if (D.claimed)
        flint_free((void *)D.claimed);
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

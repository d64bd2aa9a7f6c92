/* The one place where threads start. */
#pragma once

#include "algorithms/ring/ring.h"

/* A copy of a ring for each thread, since a ring and its meter serve one. */
typedef struct {
    const ring *like;
    slong count;
    ring *rings; /* of the workers, and then `like` itself */
    meter *meters;
} workers;

/* As many as `like` has threads, but at most `most` and at least one. */
void workers_init(workers *W, slong most, const ring *like);
void workers_clear(workers *W);

/* A loop whose indices may run at the same time. Those that share a ring may only copy, compare,
 * add and subtract in it. */
typedef struct {
    /* Runs a range of indices, with `work_size` limbs of its own. */
    void (*run)(const void *context, slong begin, slong end, limb *work);
    const void *context;
    slong count, work_size;
    double cycles; /* roughly, in all; a short loop stays on the calling thread */

    void (*each)(void *context, slong index); /* in place of `run`, for one index at a time */
    /* If not null, there is an index for each, and their counts are passed on at the end. Their
     * ticks neither report nor stop, except in jobs.h. */
    const workers *workers;
} loop;

/* How many threads that much work repays. */
slong loop_threads(double cycles, const meter *cost);

/* On up to cost->threads threads. */
void loop_run(loop whole, meter *cost);

/* Bytes that two threads should not both write to: a cache line, and the one fetched with it. */
enum { LOOP_LINE_BYTES = 128 };

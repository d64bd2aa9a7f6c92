/* The one place where arithmetic starts threads. */
#pragma once

#include "algorithms/field/ring.h"

/* A loop whose ranges of indices may run at the same time. Each gets `work_size` limbs. Ranges that
 * share a ring may only copy, compare, add and subtract in it. */
typedef struct {
    void (*run)(const void *context, slong begin, slong end, limb *work);
    const void *context;
    slong count, work_size;
    double cycles; /* roughly, in all; a short loop stays on the calling thread */
} loop;

/* How many threads that much work repays. */
slong loop_threads(double cycles, const meter *cost);

/* On up to cost->threads threads. */
void loop_run_on(const loop *job, meter *cost);

static inline void loop_run(const loop *job, const ring *R)
{
    loop_run_on(job, R->meter);
}

/* A loop that calls run(context, i) for each i < parts. */
void loop_run_parts(void (*run)(void *context, slong part), void *context, slong parts,
                    double cycles, meter *cost);

/* Bytes that two threads should not both write to: a cache line, and the one fetched with it. */
enum { LOOP_LINE_BYTES = 128 };

/* Loops that the threads of core/team.h share. */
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

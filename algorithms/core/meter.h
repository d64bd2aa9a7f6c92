/* What a computation may use and has used, and the one call that every long loop makes. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/core/flint.h"

/* A meter serves one thread; see ring/loop.h. Counts are the same on every machine
 * and for every number of threads. A zeroed meter has no budget and no watch. */
typedef struct {
    int threads;
    uint64_t operations;       /* products of two coefficients */
    uint64_t digit_operations; /* the same, each weighted by the precision that it is done at */
    uint64_t work;             /* in products of two words, roughly: about a nanosecond each */

    status stop;         /* STATUS_OK, or what every tick now returns */
    uint64_t deadline;   /* the work at which the budget ends; 0 for none */
    uint64_t next_check; /* the work at which a tick next looks at the deadline and the watch */
    /* Called again at the same work, it may only report and cancel. */
    status (*watch)(void *data, slong done, slong total);
    void *watch_data;
} meter;

enum { METER_TICK_WORK = 16 };

status meter_check(meter *cost, slong done, slong total);

/* Call this in each turn of a long loop, on the meter's thread: `done` turns of `total` are
 * over, and `total` is 0 if it is unknown. `work` is what the turn did outside a ring, which counts
 * its own. On any status but STATUS_OK, clean up and return it. It needs no message, and since it
 * stays in cost->stop, a function without a status may just leave its output unfinished. */
static inline status meter_tick(meter *cost, uint64_t work, slong done, slong total)
{
    cost->work += work + METER_TICK_WORK;
    return cost->work < cost->next_check ? cost->stop : meter_check(cost, done, total);
}

/* Makes ticks return STATUS_OVER_BUDGET after `work` more, until meter_release is given the result.
 * Budgets nest. meter_release returns whether this budget ran out, and then lets ticks pass again.
 */
uint64_t meter_limit(meter *cost, uint64_t work);
bool meter_release(meter *cost, uint64_t outer_deadline);

/* Moves the counts of a thread's own meter to the leader's. */
void meter_collect(meter *total, meter *part);

/* The work of one product of coefficients of these many words. */
static inline uint64_t work_of_product(slong a_words, slong b_words)
{
    slong shorter = FLINT_MIN(a_words, b_words), longer = FLINT_MAX(a_words, b_words);
    return (uint64_t)(longer * (1 + FLINT_MIN(shorter / 8, 32)));
}

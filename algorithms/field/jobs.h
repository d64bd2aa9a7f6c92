/* Jobs that do not depend on one another, shared among a crew. */
#pragma once

#include "algorithms/field/crew.h"

typedef struct {
    /* Works in the ring crew.rings[member], where member may also be crew.count. */
    status (*run)(void *context, slong job, slong member);
    double (*work)(const void *context, slong job); /* roughly, as a meter counts it */
    void *context;
    slong count;
} jobs;

/* Runs the largest first, and ends soon after one fails, with its status. Which jobs run, and what
 * they count, does not depend on the number of threads. A job's ticks report, and stop it if the
 * watch cancels. */
status jobs_run(const jobs *J, const crew *C);

/* Jobs that do not depend on one another, shared among workers. */
#pragma once

#include "algorithms/ring/loop.h"

typedef struct {
    /* Works in the ring workers.rings[member], where member may also be workers.count. */
    status (*run)(void *context, slong job, slong member);
    double (*work)(const void *context, slong job); /* in nanoseconds, very roughly */
    void *context;
    slong count;
} jobs;

/* Runs the largest first, in rounds. A failure ends the work after its round, and gives the status.
 * Which jobs run, and what they count, does not depend on the number of threads. A job's ticks
 * report, and stop it if the watch cancels. */
status jobs_run(const jobs *J, const workers *C);

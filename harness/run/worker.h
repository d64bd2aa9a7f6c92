/* Runs the trials of one group, each in a process of its own, and compares their answers. */
#pragma once

#include <omp.h>

#include "harness/run/journal.h"
#include "harness/run/progress.h"

/* What the threads of a run share. The lock guards the journal and the progress. */
typedef struct {
    const plan *plan;
    const char *const *programs; /* of each build */
    journal *journal;
    progress progress;
    omp_lock_t lock;
} workshop;

/* Leaves out trials that are done, and returns early if a stop is requested. */
status worker_run_group(workshop *shop, group g, failure *why);

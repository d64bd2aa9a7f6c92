/* A run of a suite into a result folder: new, resumed or growing. */
#pragma once

#include "harness/experiment/adjust.h"
#include "harness/run/schedule.h"
#include "harness/store/results.h"

typedef struct {
    const char *suite, *out;     /* `out` may be null for a preview */
    const char *build, *against; /* see builds_hold */
    adjustments adjustments;
    slong jobs; /* 0 for one on each core */
    shard part;
    bool is_preview;   /* nothing will be written */
    bool is_submitted; /* other machines will run it */
} run_request;

/* It points into itself, so it never moves. */
typedef struct {
    const run_request *request;
    results asked;  /* what the command line describes */
    results stored; /* what the folder is to hold: that, and all that it has rows of */
    roster roster;  /* of `stored` */
    build_paths builds;
    folder folder;
    row_log log;
    json_t *on_disk; /* the run.json that the folder had, or null */
} run;

/* These two refuse all that can be refused, and change no file. The first reads the suite, and the
 * second sets it beside the folder, which it locks. Clear `out` whatever the status. */
status run_read(run *out, const run_request *request, failure *why);
status run_plan(run *r, failure *why);
void run_clear(run *r);

/* Writes run.json. */
status run_record(run *r, failure *why);
/* Runs the trials that are due, prints how all have ended, and adds that to `counts`. It returns
 * early, with STATUS_OK, if a stop is requested. */
status run_execute(slong counts[TRIAL_STATUS_COUNT], run *r, failure *why);

/* Times one stage of the pipeline, or all of it, with warm-up and repetition. */
#pragma once

#include "algorithms/commands/solve.h"
#include "harness/trial/counter.h"

#define WHOLE_PIPELINE STAGE_COUNT

typedef struct {
    double wall, cpu;
    double stages[STAGE_COUNT]; /* for the whole pipeline: each stage without those inside it */
} reading;

typedef struct {
    reading time; /* the fastest run, added over the calls of the stage */
    slong runs;   /* of the first call, after its warm-up */
} timing;

typedef struct {
    stage timed;            /* or WHOLE_PIPELINE */
    double min_time;        /* whatever is shorter is repeated */
    const counter *counter; /* if not null, it counts one run of each call */
} timing_plan;

/* As solve, with the deadlines of guard.h. */
status solve_timed(solution *out, timing *measured, const problem *input, solve_options options,
                   timing_plan plan, failure *why);

/* Times one stage of the pipeline, or all of it, with warm-up and repetition. */
#pragma once

#include "algorithms/commands/solve.h"

#define WHOLE_PIPELINE STAGE_COUNT

typedef struct {
    double wall, cpu;
    double stages[STAGE_COUNT]; /* for the whole pipeline: each stage without those inside it */
} reading;

typedef struct {
    reading time; /* the fastest run, added over the calls of the stage */
    slong runs;   /* of the first call, after its warm-up */
} timing;

/* As solve, with the deadlines of guard.h. Whatever is shorter than `min_time` is repeated. */
status solve_timed(solution *out, timing *measured, const problem *input, solve_options options,
                   stage timed, double min_time, failure *why);

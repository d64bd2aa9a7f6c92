/* One trial, in a process of its own that guard_start has prepared. It prints its findings. */
#pragma once

#include "algorithms/commands/solve.h"
#include "generators/recipe.h"
#include "harness/trial/counter.h"

typedef struct {
    recipe recipe;
    solve_options options;
    stage timed; /* or WHOLE_PIPELINE */
    double min_time;
    counter counter; /* if it is open, the trial counts instructions in place of timing */
    slong loss_samples;
    slong cut; /* the most digits of an answer to digest */
} trial_setup;

/* Fails if the problem cannot be answered. */
status trial_run(trial_setup *t, failure *why);

/* Those of the setup, with the target and the digits of its recipe. */
solve_options trial_options(const trial_setup *t);
/* What an experiment can change so that the route passes a stage. */
const char *trial_way_to_stage(stage which);

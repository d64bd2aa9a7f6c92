/* What an outside program is asked, and the basis that its answer leads to. */
#pragma once

#include "algorithms/commands/stage.h"
#include "harness/store/columns.h"
#include "harness/trial/stopwatch.h"
#include "harness/trial/trial.h"

typedef struct {
    stage which; /* or WHOLE_PIPELINE */
    problem *instance;
    explicit_module module; /* its input, if the stage takes one */
    solve_options options;  /* of the whole computation */
    algebra place;          /* the radii and the order that its flags name */
    slong digits;           /* and the precision */
} task;

/* Runs the stages before the program's. Fails if they or a later one would, so that any failure
 * afterwards is the program's. Clear `out` whatever the status. */
status task_init(task *out, const trial_setup *t, failure *why);
void task_clear(task *k);

typedef struct {
    problem *basis;  /* the end result */
    problem *border; /* for the stage matrices, as in solution.border; may be null */
    slong dimension; /* of the end result; -1 if the output itself has it */
    slong precision; /* of the program's output */
} task_result;

/* Reads the output, and runs the later stages. `why` has the cause of any status but TRIAL_OK. Free
 * the result's problems whatever the status. */
trial_status task_finish(task_result *out, const task *k, const char *output, failure *why);

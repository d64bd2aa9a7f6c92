/* The fixed columns of trials.csv, which docs/experiments.md describes. Before the last come the
 * other parameters that the run's experiments set. An empty cell means "not known". */
#pragma once

#include "algorithms/stage/stage.h"

typedef enum {
    COLUMN_TRIAL,
    COLUMN_EXPERIMENT,
    COLUMN_FAMILY,
    COLUMN_FIELD,
    COLUMN_VARIABLES,
    COLUMN_DELTA,
    COLUMN_DELTA_OUT,
    COLUMN_BORDER,
    COLUMN_PREC,
    COLUMN_SEED,
    COLUMN_REPEAT,
    COLUMN_STAGE,
    COLUMN_STRATEGY,
    COLUMN_STATUS,
    COLUMN_SECONDS, /* of one run of the stage; in a `timeout` row, a lower bound or empty */
    COLUMN_CPU_SECONDS,
    COLUMN_PEAK_KIB,
    COLUMN_OPERATIONS,
    COLUMN_PRECISION_OUT,
    COLUMN_LOSS,

    COLUMN_BUILD, /* "old" or "new" where two builds are interleaved, which then share trial ids */
    COLUMN_PAIR,  /* shared by the trials that differ only in strategy or build */
    COLUMN_P,
    COLUMN_LOG2_P,
    COLUMN_RADII_CHANGE,
    COLUMN_TIMED_RUNS,
    COLUMN_DIGIT_OPERATIONS,
    COLUMN_HERMITE_REDUCTIONS,
    COLUMN_WORKING_PRECISION,
    COLUMN_RESTARTS,
    COLUMN_LOSS_OBSERVED,
    COLUMN_LOSS_UNAVOIDABLE,
    /* One column for each stage in each of these five, as "seconds_matrices". */
    COLUMN_STAGE_SECONDS,
    COLUMN_STAGE_OPERATIONS = COLUMN_STAGE_SECONDS + STAGE_COUNT,
    COLUMN_STAGE_LOSS = COLUMN_STAGE_OPERATIONS + STAGE_COUNT,
    COLUMN_STAGE_LOSS_OBSERVED = COLUMN_STAGE_LOSS + STAGE_COUNT,
    COLUMN_STAGE_LOSS_UNAVOIDABLE = COLUMN_STAGE_LOSS_OBSERVED + STAGE_COUNT,
    COLUMN_ANSWER = COLUMN_STAGE_LOSS_UNAVOIDABLE + STAGE_COUNT, /* a digest of the result */
    COLUMN_ANSWER_MATRICES,
    COLUMN_USED,
    COLUMN_INSTANCE, /* the arguments of `generate` */
    COLUMN_COMMAND,  /* the arguments that solve that instance from standard input */
    COLUMN_PAIRS,
    COLUMN_ZERO_REDUCTIONS,
    COLUMN_STAGE_DIGIT_OPERATIONS,                                /* one for each stage */
    COLUMN_ASSUMED = COLUMN_STAGE_DIGIT_OPERATIONS + STAGE_COUNT, /* "yes" or "no" */
    COLUMN_INSTRUCTIONS,
    COLUMN_INSTRUCTIONS_SOURCE,
    COLUMN_YARDSTICK, /* seconds of a fixed task beside the trial */
    COLUMN_NOTE,      /* why the status is not `ok` */
    COLUMN_COUNT
} trial_column;

const char *column_name(trial_column column);
/* Whether a trial's process fills in this column, and not its recipe. */
bool column_is_measured(slong column);
/* The cell for a value of a parameter; flint_free it. */
char *parameter_cell(const char *value);

typedef enum {
    TRIAL_OK,
    TRIAL_TIMEOUT,
    TRIAL_MEMORY,
    TRIAL_CRASH,
    TRIAL_REFUSED,
    TRIAL_MISMATCH,
    TRIAL_SKIPPED,
    TRIAL_STATUS_COUNT
} trial_status;

const char *trial_status_name(trial_status value);
bool trial_status_from_name(trial_status *out, const char *name);

#include "harness/store/columns.h"

#include <math.h>
#include <strings.h>

#include "harness/support/table.h"
#include "harness/support/words.h"

#define PER_STAGE(prefix)                                                                          \
    prefix "_basis", prefix "_interreduce", prefix "_matrices", prefix "_slopes",                  \
        prefix "_saturate", prefix "_lift"

/* clang-format off */
static const char *const column_names[] = {
    "trial", "experiment", "family", "field", "variables", "delta", "delta_out", "border", "prec",
    "seed", "repeat", "stage", "strategy", "status", "seconds", "cpu_seconds", "peak_kib",
    "operations", "precision_out", "loss",
    "build", "pair", "p", "log2_p", "radii_change", "timed_runs", "digit_operations",
    "hermite_reductions", "working_precision", "restarts", "loss_observed", "loss_unavoidable",
    PER_STAGE("seconds"), PER_STAGE("operations"), PER_STAGE("loss"), PER_STAGE("loss_observed"),
    PER_STAGE("loss_unavoidable"),
    "answer", "answer_matrices", "used", "instance", "command", "pairs", "zero_reductions",
    PER_STAGE("digit_operations"), "assumed", "instructions", "instructions_source",
    "yardstick_seconds", "note",
};
/* clang-format on */
_Static_assert(sizeof column_names / sizeof *column_names == COLUMN_COUNT, "a name per column");

static const char *const status_names[TRIAL_STATUS_COUNT] = {
    "ok", "timeout", "memory", "crash", "refused", "mismatch", "skipped"};

const char *column_name(trial_column column)
{
    return column_names[column];
}

const char *trial_status_name(trial_status value)
{
    return status_names[value];
}

bool trial_status_from_name(trial_status *out, const char *name)
{
    for (int i = 0; i < TRIAL_STATUS_COUNT; i++)
        if (strcasecmp(name, status_names[i]) == 0) {
            *out = (trial_status)i;
            return true;
        }
    return false;
}

bool column_is_measured(slong column)
{
    return column == COLUMN_DELTA_OUT || column == COLUMN_BORDER ||
           (column >= COLUMN_SECONDS && column <= COLUMN_LOSS) ||
           (column >= COLUMN_TIMED_RUNS && column <= COLUMN_USED) ||
           (column >= COLUMN_PAIRS && column < COLUMN_NOTE);
}

/* Fractions and shares become decimals: charts need numbers, and a spreadsheet sees a date in 1/2.
 */
char *parameter_cell(const char *value)
{
    char *end;
    double percent = strtod(value, &end);
    if (end != value && strcmp(end + strspn(end, " "), "%") == 0)
        return string_format("%.15g", percent / 100);
    if (strchr(value, '/') && !isnan(number_from_text(value)))
        return string_format("%.6g", number_from_text(value));
    return string_format("%s", value);
}

/* A result folder, sorted by experiment for analysis. */
#pragma once

#include "harness/analysis/stats/sample.h"
#include "harness/analysis/study/rows.h"
#include "harness/analysis/study/vocabulary.h"
#include "harness/store/columns.h"
#include "harness/store/results.h"

/* The trials of one experiment. A point is one value of each swept parameter. */
typedef struct {
    const char *name, *title, *stage;
    row_set rows;
    row_key parameters; /* all that the experiment sets */
    /* The swept parameters. The last has the most values, and is called the size. */
    row_key swept;
    slong abscissa; /* the size, or `delta` where the size stands for it */
    /* The strategies in the file's order, or each of them in each of two builds. */
    word_list contenders;
    row_set examples;   /* a row of each contender */
    trial_column clock; /* the time that decides its races */
} sweep;

typedef struct {
    results results;
    const table *trials;
    slong at[COLUMN_COUNT]; /* where each fixed column is, or -1 */
    trial_status *status;   /* of each row */
    slong *contender;       /* of each row, within its sweep */
    bool *gave_up;          /* of each row: its stage timed out, or it was skipped after that */
    bool *is_threaded;      /* of each row */
    const char *counter;    /* the source of all its counts of instructions, or empty */
    partition experiments;
    sweep *sweeps;
    slong sweep_count;
} study;

/* A folder without run.json is read too, with no claims and no provenance. Clear `out` whatever
 * the status, and do not move it. */
status study_read(study *out, const char *folder, failure *why);
void study_clear(study *s);

/* Null if that experiment has no trial. */
const sweep *study_find(const study *s, const char *name);

static inline const char *study_text(const study *s, slong row, trial_column column)
{
    return table_text(s->trials, row, s->at[column]);
}

static inline double study_number(const study *s, slong row, trial_column column)
{
    return table_number(s->trials, row, s->at[column]);
}

static inline bool study_is_time(const study *s, slong column)
{
    return column >= 0 && (column == s->at[COLUMN_SECONDS] || column == s->at[COLUMN_CPU_SECONDS]);
}

/* Whether the row comes from the older of two interleaved builds. */
bool study_is_old(const study *s, slong row);

/* Whether the trial ran on one thread and has a CPU time, which then decides. */
bool study_has_cpu_time(const study *s, slong row);
/* Those of one contender. Release `rows` with flint_free. */
row_set study_rows_of(const study *s, row_set rows, slong contender);

/* The numbers in a column of the `ok` rows. */
sample study_sample(const study *s, row_set rows, slong column);
/* Their median and range. */
interval study_range(const study *s, row_set rows, slong column);
/* The same median, or else that of the other rows, which may know a size though they failed. */
double study_position(const study *s, row_set rows, slong column);

/* Whether the column has two different values among the rows. An empty cell is no value. */
bool study_varies(const study *s, row_set rows, slong column);

/* Whether the finished trials differ in the strategies that their timed stage really ran. */
bool study_route_varies(const study *s, row_set rows);

/* Strings to flint_free, or null if there is nothing to say. */
/* "slopes=kernel": the words of `used` that bear on the timed stage. Never null. */
char *route_text(const char *timed, const char *all_used);
char *study_route(const study *s, slong row);
/* "2 timeout, 4 skipped" */
char *study_describe_failures(const study *s, row_set rows);
/* Appends a cell as people write it. trials.csv holds a fractional radius as a decimal. */
void setting_append(char **text, const table *t, slong column, const char *cell);
/* "n = 2, prec = 64" */
char *key_describe(const row_key *key, slong row);

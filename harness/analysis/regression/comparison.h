/* Two runs, or two interleaved builds, compared trial by trial. */
#pragma once

#include "harness/analysis/study/study.h"

typedef struct {
    bool time;           /* whether times are compared */
    double count_slack;  /* the share by which a count may change unremarked */
    double least_effect; /* the same for time; negative for the default of the mode */
} compare_rules;

#define COMPARE_DEFAULTS ((compare_rules){true, 0.02, -1})

/* The trials of one strategy in one experiment that both sides have. */
typedef struct {
    const char *experiment, *strategy;
    row_set rows;  /* on the new side */
    row_set pairs; /* those that are `ok` on both sides */
    /* Geometric means of new over old, or NaN. */
    double operations_ratio, instructions_ratio;
    slong uncounted; /* pairs with a count of instructions that has none to be compared with */
    trial_column clock;
    sample log_ratios; /* of the times, over those of the yardstick if there is one */
    interval time_ratio;
    double machine;       /* the median ratio of that yardstick, or NaN */
    const char *untested; /* why a change in time could not be found, or null */
} block;

typedef struct {
    const block *block;
    bool worse;
    const char *what; /* "time", "status", "result", or the name of a column */
    slong trials;
    char *detail;
} change;

typedef struct {
    const study *old, *new; /* one and the same if the builds are interleaved */
    compare_rules rules;
    slong *old_row;       /* for each row of the new side, or -1 */
    slong matched, pairs; /* trials that both sides have, and that are `ok` on both */
    bool same_cpu;        /* and vector kernel */
    row_set only_old, only_new;
    partition groups;
    block *blocks;
    slong block_count;
    double machine; /* new time over old for the yardstick; NaN if it is not used */
    change *changes;
    slong change_count;
} comparison;

/* Fails if the two have no trial in common. Clear `out` whatever the status. */
status comparison_new(comparison *out, const study *old, const study *new, compare_rules rules,
                      failure *why);
void comparison_clear(comparison *c);

/* The change of that block in that respect, or null. */
const change *comparison_find(const comparison *c, const block *b, const char *what);

slong comparison_count(const comparison *c, bool worse);
/* Whether the new side has no `ok` trial to compare, and yet no regression. */
bool comparison_is_void(const comparison *c);
/* Whether the counts of instructions come from one source, on one kind of CPU. */
bool comparison_has_instructions(const comparison *c);

/* For the two halves of the work. comparison_add takes the detail. */
void comparison_add(comparison *c, change found);
/* The logarithm of new over old, for a row of the new side. */
double comparison_log_ratio(const comparison *c, slong row, trial_column column);
void compare_exactly(comparison *c, block *b);
void compare_times(comparison *c);

/* What has become of each trial of a roster, and what follows for the others. */
#pragma once

#include "harness/store/answer.h"
#include "harness/store/columns.h"
#include "harness/store/roster.h"

/* The basis, and the multiplication matrices: the columns from COLUMN_ANSWER on. */
enum { ANSWER_PARTS = 2 };

typedef struct {
    bool has_row;
    bool is_done;  /* and that row is not to be replaced, after a limit rose or a program changed */
    bool is_final; /* it was there before the run grew, so no later time-out makes it skipped */
    bool was_blocked; /* it was skipped for a time-out */
    bool disputes;    /* its answer differs from that of another trial of its group */
    trial_status status;
    answer answers[ANSWER_PARTS];
} outcome;

typedef struct {
    const roster *roster;
    outcome *of;           /* each trial */
    int32_t *blocked_from; /* of each track: 1 + the first round to skip, or 0 */
} outcome_table;

extern const char note_skipped[], note_disputed[];
/* Ends the note of a dispute in which two answers agree. */
extern const char note_majority[];

void outcomes_init(outcome_table *outcomes, const roster *p);
void outcomes_clear(outcome_table *outcomes);

/* The outcome of a row, from its cells in the columns of these names. */
outcome outcome_read(const char *status_cell, const char *note, const char *answer_cell,
                     const char *matrices_cell);
/* The end of a note that says under what limit, or with what version of a program, a trial failed.
 * Null where a change of those would not matter. To flint_free. */
char *outcome_condition(trial_status value, const experiment *e, const entrant *who);
/* Whether a row with these cells came about under conditions that no longer hold. */
bool outcome_is_outdated(const outcome *o, const char *seconds, const char *note,
                         const experiment *e, const entrant *who);

void outcomes_record(outcome_table *outcomes, slong trial, const outcome *o);

/* Whether the same lane timed out at a smaller size, in this round or an earlier one. */
bool outcomes_is_blocked(const outcome_table *outcomes, group g, slong lane);

/* Once all rows are recorded: trials that were skipped for an outdated time-out are not done. */
void outcomes_reopen_skipped(outcome_table *outcomes);

/* The status of a finished trial in the light of the others. It does not depend on the order in
 * which trials ran: one that overtook a time-out is skipped after all, and every side of a dispute
 * is a mismatch. */
trial_status outcomes_verdict(const outcome_table *outcomes, slong trial);
/* False if a row may need rewriting, for its verdict or for the note of a dispute. */
bool outcomes_is_settled(const outcome_table *outcomes);

static inline bool outcomes_is_due(const outcome_table *outcomes, slong trial)
{
    return outcomes->roster->is_asked[trial] && !outcomes->of[trial].is_done;
}

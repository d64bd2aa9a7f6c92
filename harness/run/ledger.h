/* What has become of each trial of a plan, and what follows for the others. */
#pragma once

#include "harness/run/plan.h"
#include "harness/table/columns.h"
#include "harness/trial/digest.h"

/* The basis, and the multiplication matrices: the columns from COLUMN_ANSWER on. */
enum { ANSWER_PARTS = 2 };

typedef struct {
    bool is_done;
    bool disputes; /* its answer differs from that of another trial of its group */
    trial_status status;
    answer answers[ANSWER_PARTS];
} outcome;

typedef struct {
    const plan *plan;
    outcome *outcomes;
    int32_t *blocked_from; /* of each series: 1 + the first round to skip, or 0 */
} ledger;

extern const char note_skipped[], note_disputed[];

void ledger_init(ledger *l, const plan *p);
void ledger_clear(ledger *l);

/* The outcome of a row, from its cells in the columns of these names. */
outcome outcome_read(const char *status_cell, const char *note, const char *answer_cell,
                     const char *matrices_cell);
void ledger_record(ledger *l, slong trial, const outcome *o);

/* Whether the same lane timed out at a smaller size, in this round or an earlier one. */
bool ledger_is_blocked(const ledger *l, group g, slong lane);

/* The status of a finished trial in the light of the others. It does not depend on the order in
 * which trials ran: one that overtook a time-out is skipped after all, and every side of a dispute
 * is a mismatch. */
trial_status ledger_verdict(const ledger *l, slong trial);
bool ledger_is_settled(const ledger *l);

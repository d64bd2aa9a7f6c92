/* Rows that earlier runs wrote, matched with the trials of a plan, and written out again as one
 * table in the order of the plan. */
#pragma once

#include "harness/run/folder.h"
#include "harness/run/ledger.h"
#include "harness/table/table.h"

typedef struct {
    int32_t table, row;
} row_place;

typedef struct {
    ledger *ledger;
    word_list header; /* the plan's, with any columns that a user added before the last */
    table *tables;
    slong count, capacity;
    row_place *places; /* of each trial that is done */
    slong left_out;    /* rows that were torn, or repeated a trial */
} archive;

/* The ledger has no outcomes yet, and gets those of the rows that are added. */
void archive_init(archive *a, ledger *l);
void archive_clear(archive *a);

/* Adds FOLDER/trials.csv. If *is_plain is set, rows with the archive's header can be appended. */
status archive_add(archive *a, bool *is_plain, const char *path, failure *why);

/* Replaces trials.csv, and gives each row its ledger_verdict. */
status archive_write(const archive *a, const folder *f, failure *why);

/* Whether a trial's process fills in this column, and not its recipe. */
bool column_is_measured(slong column);

/* trials.csv while a run appends to it. */
#pragma once

#include <sys/types.h>

#include "harness/run/folder.h"
#include "harness/run/ledger.h"

/* A zeroed struct is not open. */
typedef struct {
    const folder *folder;
    ledger ledger;
    word_list header;
    char *path;
    int file;
    off_t size;
    double last_sync;
} journal;

/* Reads the rows that are there into the ledger, and mends a torn end. Close `out` whatever the
 * status. */
status journal_open(journal *out, const folder *f, const plan *p, failure *why);
void journal_close(journal *j);

/* Appends a whole row or nothing, and records its outcome. For one thread at a time. */
status journal_append(journal *j, slong trial, const char *const *cells, failure *why);

/* Puts the rows on disk with their final statuses. Nothing may be appended afterwards. */
status journal_settle(journal *j, failure *why);

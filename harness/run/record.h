/* A row of trials.csv in the making. */
#pragma once

#include "harness/run/plan.h"
#include "harness/run/process.h"
#include "harness/table/columns.h"

typedef struct {
    const word_list *header;
    char **cells; /* never null */
} record;

/* With all that is known of a trial before it runs. `words` and `r` describe its instance. */
void record_init(record *out, const word_list *header, const plan *p, slong trial, const recipe *r,
                 const word_list *words);
void record_clear(record *w);

const char *record_get(const record *w, trial_column column);
/* Takes over `note`. */
void record_set_status(record *w, trial_status value, char *note);
/* Takes in what a trial's process printed, or how it died. */
void record_take_findings(record *w, const process_end *end);

/* The value of the last line COLUMN=VALUE in a trial's output, up to its newline; or empty. */
const char *findings_get(const char *output, const char *column);

/* A row of trials.csv in the making. */
#pragma once

#include "harness/run/process.h"
#include "harness/store/columns.h"
#include "harness/store/roster.h"
#include "harness/trial/counter.h"

typedef struct {
    const word_list *header;
    char **cells; /* never null */
} trial_row;

/* With all that is known of a trial before it runs. `words` and `r` describe its instance; `r` is
 * null if a script has failed to make it. */
void trial_row_init(trial_row *out, const word_list *header, const roster *p, slong trial,
                    const recipe *r, const word_list *words);
void trial_row_clear(trial_row *w);

const char *trial_row_get(const trial_row *w, trial_column column);
bool trial_row_is_ok(const trial_row *w);
void trial_row_set_yardstick(trial_row *w, double seconds);
/* Takes over `note`. */
void trial_row_set_status(trial_row *w, trial_status value, char *note);
/* Takes in what a trial's process printed, or how it died. */
void trial_row_take_findings(trial_row *w, const process_end *end, const experiment *e,
                             const entrant *who);
/* The same for the process that counted its instructions. */
void trial_row_take_count(trial_row *w, const process_end *end, counter_source source);

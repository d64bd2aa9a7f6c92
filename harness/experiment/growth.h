/* A result folder keeps one suite that covers all its rows. Later runs widen that suite. */
#pragma once

#include "harness/experiment/experiment.h"

/* Which experiments, programs and families have rows that later ones must be comparable with. */
typedef struct {
    word_list experiments, programs, families;
} measured_names;

/* `out` has the files of `asked`, with experiments that cover those of `asked` and the measured
 * ones of `stored`. Trials of `stored` keep their ids. It fails, naming the key, if the two would
 * measure unlike things. Clear `out` whatever the status. */
status suite_grow(suite *out, const suite *stored, const measured_names *measured,
                  const suite *asked, failure *why);

/* Which values of an axis, and which strategies, of a grown experiment are those of `asked`. Each
 * returns an array to flint_free. */
bool *growth_asked_values(const experiment *grown, const axis *a, const experiment *asked);
bool *growth_asked_strategies(const experiment *grown, const experiment *asked);

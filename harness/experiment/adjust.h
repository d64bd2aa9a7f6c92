/* From the suite that files describe to the one that a command line asks for. */
#pragma once

#include "harness/experiment/experiment.h"

/* A zeroed struct changes nothing. */
typedef struct {
    const char *const *only; /* each a list of experiments, with commas */
    int only_count;
    const char *const *settings; /* KEY=VALUE */
    int setting_count;
} adjustments;

/* As suite_load. It leaves out and amends experiments as asked, expands patterns in `path`, gives
 * values their usual spelling, and records the programs' versions and digests. */
status suite_load_adjusted(suite *out, const char *name, const adjustments *asked, failure *why);

/* run.json: making it, and deciding whether two folders hold parts of the same run. */
#pragma once

#include "harness/run/folder.h"
#include "harness/run/plan.h"
#include "harness/run/results.h"

/* For this build and machine. */
json_t *manifest_new(const plan *p);

/* Fails, naming `path`, unless the run recorded there has the experiments of `s`, and the input
 * files and builds of `run`. Titles, comments, charts and claims may differ. */
status manifest_check_same(const results *there, const char *path, const json_t *run,
                           const suite *s, failure *why);

status manifest_write(const json_t *run, const folder *f, failure *why);

/* Writes `run` into a new folder. In a used one, checks that it continues the run there. */
status manifest_claim(const json_t *run, const suite *s, const folder *f, failure *why);

/* A comparison in words and tables. */
#pragma once

#include "harness/analysis/regression/comparison.h"
#include "harness/report/render/grid.h"

/* The regressions, or the improvements. */
grid table_of_changes(const comparison *c, bool worse);
grid table_of_ratios(const comparison *c);
grid table_of_missing(const comparison *c);

/* Lines on what was not compared in a block, to flint_free; or null. */
char *describe_gaps(const comparison *c, const block *b);
/* Why counts of instructions that one side has are not compared, to flint_free; or null. */
char *describe_instructions(const comparison *c);
/* A line for each fact of run.json's "machine" that differs, to flint_free. Null if none does. */
char *describe_machines(const study *old, const study *new);
/* The start of the commit of "build" or "old_build", to flint_free. */
char *describe_commit(const study *s, const char *build);

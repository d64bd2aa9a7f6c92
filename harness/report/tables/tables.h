/* The tables of a report. */
#pragma once

#include "harness/analysis/claims/finding.h"
#include "harness/analysis/study/race.h"
#include "harness/report/render/grid.h"

/* Takes a table over. The name is for its file. */
typedef void table_taker(void *context, grid g, const char *name);
/* The verdicts of each group of claims, and then the notes on all. */
void tables_of_claims(const finding_list *findings, table_taker *take, void *context);

grid table_of_experiments(const study *s);
grid table_of_provenance(const study *s);
/* The medians at each point. */
grid table_of_points(const study *s, const sweep *w);
/* The quantiles of the three losses at each point: of what is timed, or of each stage. */
grid table_of_losses(const study *s, const sweep *w, bool by_stage);
/* The strategies that were refused on instances that others answered. */
grid table_of_refusals(const study *s);
/* Every trial that is not `ok`, in groups. */
grid table_of_failures(const study *s);

/* The comparisons of strategies, over all experiments. */
typedef struct {
    grid speedups, winners, automatic;
} race_tables;

race_tables race_tables_new(const study *s);

/* Whether the ratio of a cost to a bound stays bounded along each swept parameter. */
#pragma once

#include "harness/analysis/ratio/strand.h"

/* From the least to the most alarming. */
typedef enum { TREND_UNTESTED, TREND_BOUNDED, TREND_UNSURE, TREND_GROWING } trend_state;

typedef struct {
    strand envelope;   /* the highest ratio at each size, over the strands that have those sizes */
    interval growth;   /* NaN if there are too few sizes to test */
    double resolution; /* the least growth that these data would have refuted */
    trend_state state;
    bool is_steady; /* it is unsure only because it rises at every doubling, like a logarithm */
} trend;

typedef struct {
    trend *items; /* for each parameter, its most alarming envelope */
    slong count;
    strand_list strands;
} trend_list;

/* A growth up to `tolerance` counts as none. `timed` says that the cost is a time, and so noisy. */
trend_list trends_find(const ratio_query *query, double tolerance, bool timed);
void trends_clear(trend_list *list);

/* Null if the list does not follow that strand's parameter. */
const trend *trend_along(const trend_list *list, const strand *like);
trend_state trends_worst(const trend_list *list);
const char *trend_state_name(trend_state state);
/* As "δ", or "δ by n" where the number of variables sets it; to flint_free. */
char *trend_name(const trend *t, const table *trials);

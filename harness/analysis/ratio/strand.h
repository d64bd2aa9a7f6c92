/* A strand is the ratio of a cost to a bound along one swept parameter, the others being fixed.
 * Only the values of the bound are read, so its spelling changes nothing. */
#pragma once

#include "harness/analysis/ratio/formula.h"
#include "harness/analysis/stats/growth.h"
#include "harness/analysis/study/study.h"

typedef struct {
    const study *study;
    row_set rows;
    row_key cost; /* the sum of these columns */
    const formula *bound;
    const word_list *along; /* the parameters to follow; if empty, those that are sizes */
    const char *size;       /* if not null, the column to follow, along whatever moves it */
} ratio_query;

typedef struct {
    slong parameter, size; /* columns; the size is the parameter, or what it stands for */
    level *levels;         /* of the ratio, by increasing size; at least two */
    slong count;
    scatter noise;
    slong experiment; /* the number of the sweep that has its largest size */
} strand;

typedef struct {
    strand *items;
    slong count, capacity;
    slong left_out;    /* finished trials without a positive ratio */
    bool in_base_case; /* some points are, and so are left out along the precision */
} strand_list;

strand_list strands_find(const ratio_query *query);
void strands_clear(strand_list *list);

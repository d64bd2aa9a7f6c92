/* Joins result folders of one build, with each trial once. */
#pragma once

#include "algorithms/core/array.h"
#include "algorithms/core/failure.h"

typedef struct {
    slong done, planned;
} merge_count;

/* Rows that `out` already has are kept. Nothing is written after a refusal. */
status folders_merge(merge_count *count, const char *out, const char *const *parts, int part_count,
                     failure *why);

/* A growing list of numbers, and its order statistics. */
#pragma once

#include "algorithms/core/array.h"

/* A zeroed struct is an empty sample. */
typedef struct {
    double *values;
    size_t count;
    slong capacity;
} sample;

/* An estimate with its spread or confidence interval. NaN stands for what is not known. */
typedef struct {
    double estimate, low, high;
} interval;

void sample_add(sample *s, double value);
void sample_clear(sample *s);

/* These sort the sample, and give NaN for an empty one. */
void sample_sort(sample *s);
double sample_median(sample *s);
/* The least value that this share of the sample does not exceed. */
double sample_quantile(sample *s, double share);
/* The median, between the least and the greatest value. */
interval sample_range(sample *s);

interval interval_exp(interval logarithms);

#include "harness/analysis/stats/sample.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

void sample_add(sample *s, double value)
{
    s->values = array_grow(s->values, &s->capacity, (slong)s->count, sizeof(double));
    s->values[s->count++] = value;
}

void sample_clear(sample *s)
{
    flint_free(s->values);
    *s = (sample){0};
}

void sample_sort(sample *s)
{
    gsl_sort(s->values, 1, s->count);
}

double sample_median(sample *s)
{
    return sample_range(s).estimate;
}

double sample_quantile(sample *s, double share)
{
    sample_sort(s);
    return s->count > 0 ? s->values[(size_t)fmax(ceil(share * (double)s->count - 1e-9), 1) - 1]
                        : NAN;
}

interval sample_range(sample *s)
{
    if (s->count == 0)
        return (interval){NAN, NAN, NAN};
    sample_sort(s);
    return (interval){gsl_stats_median_from_sorted_data(s->values, 1, s->count), s->values[0],
                      s->values[s->count - 1]};
}

interval interval_exp(interval logarithms)
{
    return (interval){exp(logarithms.estimate), exp(logarithms.low), exp(logarithms.high)};
}

/* The test of times, which docs/analysis.md describes. */
#include <math.h>

#include "harness/compare/comparison.h"
#include "harness/report/render/text.h"
#include "harness/stats/rank.h"

static const double SIGNIFICANCE = 0.01;
static const double LEAST_EFFECT_APART = 0.2, LEAST_EFFECT_INTERLEAVED = 0.03;

static void collect_ratios(const comparison *c, block *b)
{
    for (slong i = 0; i < b->rows.count; i++) {
        slong row = b->rows.rows[i], before = c->old_row[row];
        double ratio = log(study_number(c->new, row, COLUMN_SECONDS) /
                           study_number(c->old, before, COLUMN_SECONDS));
        if (c->new->status[row] == TRIAL_OK && c->old->status[before] == TRIAL_OK &&isfinite(ratio))
            sample_add(&b->log_ratios, ratio);
    }
}

/* The median over the blocks. Of all medians of an even number, this is the nearest to no change,
 * so that of two strategies the one that moved takes the blame. One block alone says nothing. */
static double machine_shift(const comparison *c)
{
    sample medians = {0};
    for (block *b = c->blocks; b < c->blocks + c->block_count; b++)
        if (b->log_ratios.count > 0)
            sample_add(&medians, sample_median(&b->log_ratios));
    sample_sort(&medians);
    double shift = 0;
    if (medians.count > 1)
        shift = fmin(fmax(0, medians.values[(medians.count - 1) / 2]),
                     medians.values[medians.count / 2]);
    sample_clear(&medians);
    return shift;
}

void compare_times(comparison *c)
{
    bool interleaved = c->old == c->new;
    if (c->rules.least_effect < 0)
        c->rules.least_effect = interleaved ? LEAST_EFFECT_INTERLEAVED : LEAST_EFFECT_APART;
    size_t count = (size_t)c->block_count;
    for (size_t i = 0; i < count; i++)
        collect_ratios(c, c->blocks + i);
    double shift = interleaved ? 0 : machine_shift(c), effect = log1p(c->rules.least_effect);
    c->machine = exp(shift);

    double *slower = array_new(2 * c->block_count, sizeof(double)), *faster = slower + count;
    for (size_t i = 0; i < count; i++) {
        sample *ratios = &c->blocks[i].log_ratios;
        for (size_t k = 0; k < ratios->count; k++)
            ratios->values[k] -= shift;
        slower[i] = rank_test_above(ratios, effect);
        faster[i] = rank_test_below(ratios, -effect);
    }
    rank_correct(slower, count);
    rank_correct(faster, count);
    for (size_t i = 0; i < count; i++) {
        block *b = c->blocks + i;
        b->time_ratio = interval_exp(rank_centre(&b->log_ratios));
        b->p_slower = slower[i];
        b->p_faster = faster[i];
        b->testable = (double)b->log_ratios.count >= log2((double)count / SIGNIFICANCE);
        double p_value = fmin(slower[i], faster[i]);
        if (p_value > SIGNIFICANCE)
            continue;
        char *detail = string_format("×%s\np = %.1g",
                                     interval_text(b->time_ratio, exponent_text).text, p_value);
        comparison_add(
            c, (change){b, slower[i] < faster[i], "time", (slong)b->log_ratios.count, detail});
    }
    flint_free(slower);
}

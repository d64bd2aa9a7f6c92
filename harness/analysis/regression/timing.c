/* The test of times, which docs/proofs/verdicts.md describes. */
#include <math.h>

#include "harness/analysis/numeral.h"
#include "harness/analysis/regression/comparison.h"
#include "harness/analysis/stats/rank.h"
#include "harness/support/words.h"

static const double SIGNIFICANCE = 0.01;
static const double LEAST_EFFECT_APART = 0.2, LEAST_EFFECT_INTERLEAVED = 0.05;

/* A machine does not slow all code alike, so this share of what the yardstick shows, in logarithms,
 * is added to the least effect. */
static const double MACHINE_DOUBT = 1. / 3;

static trial_column find_clock(const comparison *c, const block *b)
{
    for (const slong *row = b->pairs.rows; row < b->pairs.rows + b->pairs.count; row++)
        if (!study_has_cpu_time(c->new, *row) || !study_has_cpu_time(c->old, c->old_row[*row]))
            return COLUMN_SECONDS;
    return COLUMN_CPU_SECONDS;
}

/* Each trial is set against its own yardstick, since a busy spell may last for part of a run.
 * Interleaved builds share their spells. */
static void collect_ratios(sample *all_machine, const comparison *c, block *b)
{
    const slong *end = b->pairs.rows + b->pairs.count;
    bool has_yardstick = c->old != c->new;
    for (const slong *row = b->pairs.rows; row < end; row++)
        has_yardstick &= isfinite(comparison_log_ratio(c, *row, COLUMN_YARDSTICK)) != 0;
    b->clock = find_clock(c, b);
    sample machine = {0};
    for (const slong *row = b->pairs.rows; row < end; row++) {
        double shift = has_yardstick ? comparison_log_ratio(c, *row, COLUMN_YARDSTICK) : 0;
        double ratio = comparison_log_ratio(c, *row, b->clock) - shift;
        if (isfinite(ratio))
            sample_add(&b->log_ratios, ratio);
        if (has_yardstick) {
            sample_add(&machine, shift);
            sample_add(all_machine, shift);
        }
    }
    b->machine = exp(sample_median(&machine));
    sample_clear(&machine);
}

/* Threads that wait for each other lose far more on a busy machine than the yardstick does. */
static const char *obstacle(const comparison *c, const block *b)
{
    if (b->clock == COLUMN_SECONDS && fabs(log(b->machine)) > log1p(LEAST_EFFECT_APART))
        return "the load differed too much to test wall-clock time";
    if ((double)b->log_ratios.count < log2((double)c->block_count / SIGNIFICANCE))
        return "too few pairs to test time";
    return NULL;
}

/* A trial that the system interrupted is off by orders of magnitude, and would take the top ranks.
 * So all ratios beyond `cap` share one rank, which keeps the test exact. */
static void test_block(double *slower, double *faster, const sample *log_ratios, double cap)
{
    sample capped = {0};
    for (size_t i = 0; i < log_ratios->count; i++)
        sample_add(&capped, fmin(fmax(log_ratios->values[i], -cap), cap));
    *slower = rank_test_above(&capped, 0);
    *faster = rank_test_below(&capped, 0);
    sample_clear(&capped);
}

static void judge_block(comparison *c, block *b, double p_slower, double p_faster)
{
    /* The median stays put while a busy neighbour slows fewer than half of the trials. */
    double shift = sample_median(&b->log_ratios), p_value = shift > 0 ? p_slower : p_faster;
    double least = log1p(c->rules.least_effect) + MACHINE_DOUBT * fmax(fabs(log(b->machine)), 0);
    if (p_value > SIGNIFICANCE || !(fabs(shift) > least))
        return;
    char *detail =
        string_format("×%s\np = %.1g", interval_text(b->time_ratio, exponent_text).text, p_value);
    comparison_add(c, (change){b, shift > 0, "time", (slong)b->log_ratios.count, detail});
}

void compare_times(comparison *c)
{
    double usual_effect = c->old == c->new ? LEAST_EFFECT_INTERLEAVED : LEAST_EFFECT_APART;
    if (c->rules.least_effect < 0 && c->same_cpu)
        c->rules.least_effect = usual_effect;
    size_t count = (size_t)c->block_count;
    sample machine = {0};
    double *slower = array_new(2 * c->block_count, sizeof(double)), *faster = slower + count;
    for (size_t i = 0; i < count; i++) {
        block *b = c->blocks + i;
        collect_ratios(&machine, c, b);
        b->time_ratio = interval_exp(rank_centre(&b->log_ratios));
        b->untested = c->rules.least_effect < 0 ? "time is not tested across CPUs" : obstacle(c, b);
        test_block(slower + i, faster + i, &b->log_ratios, log1p(usual_effect));
    }
    c->machine = exp(sample_median(&machine));
    rank_correct(slower, count);
    rank_correct(faster, count);
    for (size_t i = 0; i < count; i++)
        if (!c->blocks[i].untested)
            judge_block(c, c->blocks + i, slower[i], faster[i]);
    sample_clear(&machine);
    flint_free(slower);
}

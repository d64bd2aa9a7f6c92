/* What noise does not move: statuses, results, precision and counts. */
#include <math.h>

#include "harness/analysis/regression/comparison.h"
#include "harness/support/words.h"

/* Each gives how much worse the new trial is: above 0 for a regression, below for an improvement,
 * and 0 or NaN for neither. */
typedef double judgement(const comparison *c, slong row, trial_column column);

static int severity(trial_status value)
{
    if (value == TRIAL_MISMATCH)
        return 3;
    return value == TRIAL_CRASH ? 2 : value != TRIAL_OK;
}

static double judge_status(const comparison *c, slong row, trial_column column)
{
    (void)column;
    return severity(c->new->status[row]) - severity(c->old->status[c->old_row[row]]);
}

static double judge_equal(const comparison *c, slong row, trial_column column)
{
    const char *before = study_text(c->old, c->old_row[row], column);
    const char *after = study_text(c->new, row, column);
    return *before && *after && strcmp(before, after) != 0;
}

static double judge_assumed(const comparison *c, slong row, trial_column column)
{
    return judge_equal(c, row, column) * (strcmp(study_text(c->new, row, column), "yes") ? -1 : 1);
}

/* A digest covers all proved digits, so it is bound to change with their number, which follows an
 * @. Then it is only that number that can be compared. */
static double judge_answer(const comparison *c, slong row, trial_column column)
{
    const char *before = strchr(study_text(c->old, c->old_row[row], column), '@');
    const char *after = strchr(study_text(c->new, row, column), '@');
    if (!before || !after || strcmp(before, after) == 0 || c->new->status[row] == TRIAL_MISMATCH)
        return judge_equal(c, row, column);
    return number_from_text(before + 1) - number_from_text(after + 1);
}

static double judge_loss(const comparison *c, slong row, trial_column column)
{
    return study_number(c->new, row, column) - study_number(c->old, c->old_row[row], column);
}

/* Reported only where `loss` does not already say the same. */
static double judge_precision(const comparison *c, slong row, trial_column column)
{
    return judge_equal(c, row, COLUMN_LOSS) ? 0 : -judge_loss(c, row, column);
}

static double judge_count(const comparison *c, slong row, trial_column column)
{
    double growth = comparison_log_ratio(c, row, column);
    return fabs(growth) > log1p(c->rules.count_slack) ? growth : 0;
}

static const struct {
    trial_column column;
    judgement *judge;
} checks[] = {
    {COLUMN_STATUS, judge_status},           {COLUMN_DELTA_OUT, judge_equal},
    {COLUMN_ANSWER, judge_answer},           {COLUMN_ANSWER_MATRICES, judge_answer},
    {COLUMN_ASSUMED, judge_assumed},         {COLUMN_LOSS, judge_loss},
    {COLUMN_PRECISION_OUT, judge_precision}, {COLUMN_OPERATIONS, judge_count},
    {COLUMN_DIGIT_OPERATIONS, judge_count},  {COLUMN_HERMITE_REDUCTIONS, judge_count},
};

/* Records the regressions of a block in one column, and its improvements, each with its extreme. */
static void check_column(comparison *c, const block *b, trial_column column, judgement *judge)
{
    struct {
        slong trials, row;
        double size;
    } found[2] = {{0}};
    /* Interleaved builds that disagree are both a mismatch, so only their answers show it. */
    row_set rows = column == COLUMN_STATUS || judge == judge_answer ? b->rows : b->pairs;
    for (slong i = 0; i < rows.count; i++) {
        slong row = rows.rows[i];
        double size = judge(c, row, column);
        if (!(fabs(size) > 0))
            continue;
        bool worse = size > 0;
        found[worse].trials++;
        found[worse].row = fabs(size) > found[worse].size ? row : found[worse].row;
        found[worse].size = fmax(found[worse].size, fabs(size));
    }
    for (int worse = 0; worse < 2; worse++) {
        slong row = found[worse].row;
        if (found[worse].trials == 0)
            continue;
        char *detail =
            string_format("%s → %s\nin %s", study_text(c->old, c->old_row[row], column),
                          study_text(c->new, row, column), study_text(c->new, row, COLUMN_TRIAL));
        comparison_add(c, (change){b, worse, column_name(column), found[worse].trials, detail});
    }
}

static double mean_ratio(const comparison *c, const block *b, trial_column column)
{
    double sum = 0, count = 0;
    for (slong i = 0; i < b->pairs.count; i++) {
        double growth = comparison_log_ratio(c, b->pairs.rows[i], column);
        sum += isfinite(growth) ? growth : 0;
        count += isfinite(growth) != 0;
    }
    return exp(sum / count);
}

void compare_exactly(comparison *c, block *b)
{
    for (size_t i = 0; i < sizeof checks / sizeof *checks; i++)
        check_column(c, b, checks[i].column, checks[i].judge);
    b->operations_ratio = mean_ratio(c, b, COLUMN_OPERATIONS);
    b->instructions_ratio = NAN;
    for (const slong *row = b->pairs.rows; row < b->pairs.rows + b->pairs.count; row++) {
        int sides = (*study_text(c->new, *row, COLUMN_INSTRUCTIONS) != '\0') +
                    (*study_text(c->old, c->old_row[*row], COLUMN_INSTRUCTIONS) != '\0');
        b->uncounted += sides == 1 || (sides == 2 && !comparison_has_instructions(c));
    }
    if (comparison_has_instructions(c)) {
        check_column(c, b, COLUMN_INSTRUCTIONS, judge_count);
        b->instructions_ratio = mean_ratio(c, b, COLUMN_INSTRUCTIONS);
    }
}

/* What does not depend on the machine: statuses, results, precision and counts. */
#include <math.h>

#include "harness/analysis/regression/comparison.h"
#include "harness/support/words.h"

/* Each gives how much worse the new trial is: above 0 for a regression, below for an improvement,
 * and 0 or NaN for neither. */
typedef double judgement(const comparison *c, slong row, trial_column column);

static double old_number(const comparison *c, slong row, trial_column column)
{
    return study_number(c->old, c->old_row[row], column);
}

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
    if (!before || !after || strcmp(before, after) == 0)
        return judge_equal(c, row, column);
    return number_from_text(before + 1) - number_from_text(after + 1);
}

static double judge_loss(const comparison *c, slong row, trial_column column)
{
    return study_number(c->new, row, column) - old_number(c, row, column);
}

/* Reported only where `loss` does not already say the same. */
static double judge_precision(const comparison *c, slong row, trial_column column)
{
    return judge_equal(c, row, COLUMN_LOSS) ? 0 : -judge_loss(c, row, column);
}

static double judge_count(const comparison *c, slong row, trial_column column)
{
    double growth = log(study_number(c->new, row, column) / old_number(c, row, column));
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

static bool both_ok(const comparison *c, slong row)
{
    return c->new->status[row] == TRIAL_OK && c->old->status[c->old_row[row]] == TRIAL_OK;
}

/* Records the regressions of a block in one column, and its improvements, each with its extreme. */
static void check_column(comparison *c, const block *b, trial_column column, judgement *judge)
{
    struct {
        slong trials, row;
        double size;
    } found[2] = {{0}};
    for (slong i = 0; i < b->rows.count; i++) {
        slong row = b->rows.rows[i];
        double size = column == COLUMN_STATUS || both_ok(c, row) ? judge(c, row, column) : 0;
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

void compare_exactly(comparison *c, block *b)
{
    for (size_t i = 0; i < sizeof checks / sizeof *checks; i++)
        check_column(c, b, checks[i].column, checks[i].judge);
    double sum = 0, count = 0;
    for (slong i = 0; i < b->rows.count; i++) {
        slong row = b->rows.rows[i];
        double growth = log(study_number(c->new, row, COLUMN_OPERATIONS) /
                            old_number(c, row, COLUMN_OPERATIONS));
        if (both_ok(c, row) && isfinite(growth)) {
            sum += growth;
            count++;
        }
    }
    b->count_ratio = exp(sum / count);
}

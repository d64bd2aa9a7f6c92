#include "harness/analysis/study/race.h"

#include <math.h>

#include "harness/analysis/stats/rank.h"

static const double WINNING_MARGIN = 1.05;
/* The speed-up that a time-out of the rival counts as in the test, where it only needs a rank. */
static const double WALKOVER = 1e6;

/* The repeats of one contender, while an instance is read. */
typedef struct {
    sample values;
    slong abandoned;
    double at_least;
} tally;

static void score_instance(score *out, tally *tallies, const race *r, row_set rows)
{
    const study *s = r->study;
    slong column = r->column;
    for (slong c = 0; c < r->sweep->contenders.count; c++) {
        tallies[c].values.count = 0;
        tallies[c].abandoned = 0;
        tallies[c].at_least = NAN;
    }
    for (slong i = 0; i < rows.count; i++) {
        slong row = rows.rows[i];
        tally *t = tallies + s->contender[row];
        double value = table_number(s->trials, row, column);
        if (s->status[row] == TRIAL_OK && value > 0)
            sample_add(&t->values, value);
        t->abandoned += s->gave_up[row];
        if (s->status[row] == TRIAL_TIMEOUT && study_is_time(s, column))
            t->at_least = fmin(t->at_least, study_number(s, row, COLUMN_SECONDS));
    }
    for (slong c = 0; c < r->sweep->contenders.count; c++) {
        tally *t = tallies + c;
        bool gave_up = t->abandoned > 0 && t->abandoned >= (slong)t->values.count;
        for (slong i = 0; i < t->abandoned; i++)
            sample_add(&t->values, INFINITY);
        out[c] = (score){gave_up ? NAN : sample_median(&t->values), t->at_least, gave_up};
    }
}

race race_new(const study *s, const sweep *w, row_set rows, slong column)
{
    race r = {s, w, column, partition_sorted(rows, &w->swept), NULL, array_new(0, sizeof(score))};
    slong width = w->contenders.count, capacity = 0;
    r.starts = array_new(r.points.count + 1, sizeof(slong));
    tally *tallies = array_new(width, sizeof(tally));
    row_key seed = {s->trials, 1, {s->at[COLUMN_SEED]}};
    for (slong point = 0; point < r.points.count; point++) {
        partition instances = partition_new(r.points.groups[point], &seed);
        slong first = r.starts[point];
        r.starts[point + 1] = first + instances.count;
        if (r.starts[point + 1] > capacity) {
            capacity = 2 * r.starts[point + 1];
            r.scores = flint_realloc(r.scores, (size_t)(capacity * width) * sizeof(score));
        }
        for (slong i = 0; i < instances.count; i++)
            score_instance(r.scores + (first + i) * width, tallies, &r, instances.groups[i]);
        partition_clear(&instances);
    }
    for (slong c = 0; c < width; c++)
        sample_clear(&tallies[c].values);
    flint_free(tallies);
    return r;
}

void race_clear(race *r)
{
    partition_clear(&r->points);
    flint_free(r->starts);
    flint_free(r->scores);
    *r = (race){0};
}

static score score_of(const race *r, slong instance, slong contender)
{
    return r->scores[instance * r->sweep->contenders.count + contender];
}

duel duel_new(void)
{
    return (duel){.at_least = NAN, .at_most = NAN};
}

void duel_add(duel *d, const race *r, slong point, slong contender, slong baseline)
{
    for (slong i = r->starts[point]; i < r->starts[point + 1]; i++) {
        score ours = score_of(r, i, contender), theirs = score_of(r, i, baseline);
        if (!isnan(ours.value) && !isnan(theirs.value)) {
            sample_add(&d->log_speedups, log(theirs.value / ours.value));
        } else if (!isnan(ours.value) && theirs.gave_up) {
            d->won++;
            d->at_least = fmax(d->at_least, theirs.at_least / ours.value);
        } else if (!isnan(theirs.value) && ours.gave_up) {
            d->lost++;
            d->at_most = fmin(d->at_most, theirs.value / ours.at_least);
        }
    }
}

void duel_clear(duel *d)
{
    sample_clear(&d->log_speedups);
}

/* NaN if the contender did not finish every instance. */
static double mean_log(const race *r, slong point, slong contender)
{
    double sum = 0;
    for (slong i = r->starts[point]; i < r->starts[point + 1]; i++)
        sum += log(score_of(r, i, contender).value);
    return sum / (double)(r->starts[point + 1] - r->starts[point]);
}

bool race_is_named(const race *r, slong contender)
{
    return !study_is_old(r->study, r->sweep->examples.rows[contender]) &&
           strcmp(r->sweep->contenders.items[contender], "auto") != 0;
}

slong race_best(const race *r, slong point, slong excluded)
{
    slong best = -1;
    double least = INFINITY;
    for (slong c = 0; c < r->sweep->contenders.count; c++) {
        double mean = mean_log(r, point, c);
        if (c != excluded && mean < least && race_is_named(r, c)) {
            best = c;
            least = mean;
        }
    }
    return best;
}

placing race_placing(const race *r, slong point)
{
    placing p = {.best = race_best(r, point, -1), .is_clear = true};
    p.second = race_best(r, point, p.best);
    for (slong c = 0; p.best >= 0 && c < r->sweep->contenders.count; c++) {
        if (c == p.best || !race_is_named(r, c))
            continue;
        duel d = duel_new();
        duel_add(&d, r, point, p.best, c);
        for (slong i = 0; i < d.won; i++)
            sample_add(&d.log_speedups, log(WALKOVER));
        /* A strategy that refuses every instance is no rival. */
        if (d.log_speedups.count > 0) {
            interval centre = rank_centre(&d.log_speedups);
            p.second = p.second < 0 ? c : p.second;
            p.lacking = FLINT_MAX(p.lacking, RANK_LEAST_COUNT - (slong)d.log_speedups.count);
            p.is_clear &= centre.low > 0 && centre.estimate > log(WINNING_MARGIN);
        }
        duel_clear(&d);
    }
    p.is_clear &= p.second >= 0;
    return p;
}

#include "harness/analysis/claims/finding.h"

#include <math.h>
#include <strings.h>

#include "harness/analysis/claims/law.h"
#include "harness/analysis/numeral.h"
#include "harness/analysis/stats/rank.h"
#include "harness/analysis/study/race.h"
#include "harness/support/words.h"

/* A time-out is no surprise if the fitted time there is within this factor of its bound. */
static const double TIMEOUT_SLACK = 2;
/* A rise along a parameter that cannot be tested is worth a note from this factor on. */
static const double NOTABLE_RISE = 1.5;
enum { MORE_LOGARITHMS = 4 };

static row_key summands(const finding *f, const evidence *e)
{
    word_list names = claim_summands(&f->claim, e->column);
    row_key key = {.table = f->study->trials};
    for (slong k = 0; k < names.count; k++)
        row_key_add(&key, table_column(key.table, names.items[k]));
    words_clear(&names);
    return key;
}

static void fit_finished(power_law *law, const finding *f, const law_variables *x, row_key y)
{
    row_set finished = row_set_new(f->rows.count);
    for (slong i = 0; i < f->rows.count; i++)
        if (f->study->status[f->rows.rows[i]] == TRIAL_OK)
            finished.rows[finished.count++] = f->rows.rows[i];
    law_fit_rows(law, finished, x, &y);
    flint_free(finished.rows);
}

/* The slope of log(x) between the ends of the range, on a log-log chart. */
static double slope_of_logarithm(const law_term *term)
{
    if (!(term->least < term->greatest))
        return 0;
    double growth = fmax(1, log2(term->greatest)) / fmax(1, log2(term->least));
    return log(growth) / log(term->greatest / term->least);
}

static void fit_exponents(finding *f)
{
    const claim *c = &f->claim;
    double power[FORMULA_MOST_PARTS] = {0}, logs[FORMULA_MOST_PARTS] = {0};
    bool is_product = true;
    if (c->kind == CLAIM_GROWS)
        words_append(&f->variables, c->size);
    else
        is_product = formula_factors(&f->variables, power, logs, &c->bound);
    if (f->variables.count > LAW_MAX_VARIABLES)
        words_clear(&f->variables);
    law_variables x;
    law_variables_find(&x, f->study->trials, &f->variables, NULL);
    fit_finished(&f->count.law, f, &x, summands(f, &f->count));
    fit_finished(&f->time.law, f, &x, summands(f, &f->time));
    for (slong i = 0; i < f->variables.count; i++)
        f->limits[i] = is_product
                           ? power[i] + c->tolerance +
                                 logs[i] * slope_of_logarithm(finding_basis(f)->law.terms + i)
                           : NAN;
}

/* The trials that finished say nothing of those that did not, so each time-out must be one that
 * their times foretell. */
static bool timeouts_are_foretold(const finding *f)
{
    const study *s = f->study;
    const trend_list *trends = &finding_basis(f)->trends;
    law_variables sizes = {{.table = s->trials}, {.table = s->trials}};
    for (slong i = 0; i < trends->count && sizes.columns.count < LAW_MAX_VARIABLES; i++)
        if (!row_key_has(&sizes.columns, trends->items[i].envelope.size)) {
            row_key_add(&sizes.columns, trends->items[i].envelope.size);
            row_key_add(&sizes.divisors, -1);
        }
    power_law law = {0};
    fit_finished(&law, f, &sizes, (row_key){s->trials, 1, {s->at[COLUMN_SECONDS]}});
    bool foretold = true;
    for (const slong *row = f->rows.rows; row < f->rows.rows + f->rows.count; row++) {
        double x[LAW_MAX_VARIABLES];
        if (s->status[*row] != TRIAL_TIMEOUT)
            continue;
        law_variables_read(x, &sizes, *row);
        foretold &=
            TIMEOUT_SLACK * power_law_predict(&law, x) >= study_number(s, *row, COLUMN_SECONDS);
    }
    power_law_clear(&law);
    return foretold;
}

static void explain_trend(finding *f, const trend *t)
{
    const strand *e = &t->envelope;
    const trend *timed = trend_along(&f->time.trends, e);
    const char *subject = f->claim.kind == CLAIM_BOUND ? "the ratio" : "it";
    double rise = exp(e->levels[e->count - 1].value - e->levels->value);
    char *name = trend_name(t, f->study->trials);
    if (isnan(t->resolution)) {
        text_append(&f->notes, "\n", "along %s, a test needs %d sizes that span a factor of %d",
                    name, GROWTH_LEAST_SIZES, GROWTH_SPAN);
        if (rise >= NOTABLE_RISE)
            text_append(&f->notes, "; ", "%s rises there by a factor of %s", subject,
                        number_text(rise).text);
    } else if (t->is_steady) {
        text_append(&f->notes, "\n", "along %s, %s rises at every doubling, as a logarithm would",
                    name, subject);
    } else if (t->state == TREND_UNSURE) {
        text_append(&f->notes, "\n",
                    "along %s, the growth may be anything from %s to %s; it takes larger sizes, or "
                    "more instances",
                    name, exponent_text(t->growth.low).text, exponent_text(t->growth.high).text);
    } else if (t->state == TREND_BOUNDED && timed && timed->state == TREND_GROWING &&
               f->claim.kind == CLAIM_BOUND) {
        text_append(&f->notes, "\n", "time, which does not decide, outgrows the bound along %s",
                    name);
    } else if (t->state == TREND_GROWING && f->claim.kind == CLAIM_BOUND) {
        text_append(&f->notes, "\n", "the cost outgrows the bound along %s", name);
    }
    flint_free(name);
}

/* All that the verdict does not cover. */
static void explain(finding *f)
{
    const study *s = f->study;
    const trend_list *trends = &finding_basis(f)->trends;
    for (slong i = 0; i < trends->count; i++)
        explain_trend(f, trends->items + i);
    if (trends->strands.left_out > 0)
        text_append(&f->notes, "\n", "%ld trials are left out, for want of positive numbers",
                    trends->strands.left_out);
    if (trends->strands.in_base_case)
        text_append(
            &f->notes, "\n",
            "precisions within one word are left out, since relaxed is a plain sweep there");
    else if (trends->count == 0 && f->rows.count > 0)
        string_append(&f->notes, "\n", "no size varies among the trials that finished");
    const word_list *columns = &f->claim.bound.columns;
    for (slong i = 0; i < columns->count && trends->count > 0; i++)
        if (!study_varies(s, f->rows, table_column(s->trials, columns->items[i])))
            text_append(&f->notes, "\n", "%s does not vary", column_symbol(columns->items[i]));
    if (study_route_varies(s, f->rows))
        string_append(&f->notes, "\n", "the trials took different routes; see the column 'used'");
}

/* Õ allows any power of the logarithm, and data refute only some. */
static void try_more_logarithms(finding *f, ratio_query query)
{
    formula looser = f->claim.bound;
    query.bound = &looser;
    query.cost = summands(f, finding_basis(f));
    bool refuted = true;
    for (int more = 1; more <= MORE_LOGARITHMS && refuted; more++) {
        looser.soft_logs++;
        trend_list trends = trends_find(&query, f->claim.tolerance, f->by_time);
        refuted = trends_worst(&trends) == TREND_GROWING;
        trends_clear(&trends);
    }
    text_append(&f->notes, "\n", "with Õ as log^%g, it is %s", looser.soft_logs,
                refuted ? "still refuted" : "not refuted");
}

static verdict judge_growth(finding *f)
{
    const claim *c = &f->claim;
    ratio_query query = {f->study, f->rows, summands(f, &f->count), &c->bound, &c->along, c->size};
    f->count.trends = trends_find(&query, c->tolerance, false);
    query.cost = summands(f, &f->time);
    f->time.trends = trends_find(&query, c->tolerance, true);
    fit_exponents(f);
    explain(f);

    trend_state worst = trends_worst(&finding_basis(f)->trends);
    if (worst == TREND_GROWING && c->bound.soft)
        try_more_logarithms(f, query);
    if (worst == TREND_GROWING)
        return c->kind == CLAIM_BOUND ? INCONSISTENT : CONSISTENT;
    if (worst != TREND_BOUNDED)
        return INCONCLUSIVE;
    if (timeouts_are_foretold(f))
        return c->kind == CLAIM_BOUND ? CONSISTENT : INCONSISTENT;
    string_append(&f->notes, "\n", "the trials that finished do not account for a time-out");
    return INCONCLUSIVE;
}

/* Returns the duel without its sample. */
static duel race_evidence(evidence *e, const claim *c, const study *s)
{
    duel d = duel_new();
    for (slong i = 0; i < c->trials.experiments.count; i++) {
        const sweep *w = study_find(s, c->trials.experiments.items[i]);
        slong ours = w ? words_find(&w->contenders, c->trials.strategies.items[0]) : -1;
        slong theirs = w ? words_find(&w->contenders, c->trials.strategies.items[1]) : -1;
        if (ours < 0 || theirs < 0)
            continue;
        row_set rows = row_set_new(w->rows.count);
        selection_add_rows(&rows, &c->trials, s, w);
        race r = race_new(s, w, rows, table_column(s->trials, e->column));
        for (slong point = 0; point < r.points.count; point++)
            duel_add(&d, &r, point, ours, theirs);
        race_clear(&r);
        flint_free(rows.rows);
    }
    e->speedup = interval_exp(rank_centre(&d.log_speedups));
    e->instances = (slong)d.log_speedups.count;
    duel_clear(&d);
    return d;
}

static verdict judge_race(finding *f, const study *s)
{
    race_evidence(&f->count, &f->claim, s);
    duel d = race_evidence(&f->time, &f->claim, s);
    interval speedup = finding_basis(f)->speedup;
    if (d.won + d.lost > 0)
        text_append(&f->notes, "\n", "by time-out, it won %ld more instances and lost %ld", d.won,
                    d.lost);
    if (speedup.low > 1 && d.lost == 0)
        return CONSISTENT;
    if (speedup.high <= 1 && d.won == 0)
        return INCONSISTENT;
    if (isnan(speedup.low))
        text_append(&f->notes, "\n", "it takes %ld more instances that both strategies finish",
                    RANK_LEAST_COUNT - finding_basis(f)->instances);
    else if (speedup.low <= 1 && speedup.high > 1)
        string_append(&f->notes, "\n", "the interval holds 1");
    return INCONCLUSIVE;
}

static row_set claim_rows(const claim *c, const study *s)
{
    row_set rows = row_set_new(s->trials->rows);
    for (slong i = 0; i < c->trials.experiments.count; i++) {
        const sweep *w = study_find(s, c->trials.experiments.items[i]);
        if (w)
            selection_add_rows(&rows, &c->trials, s, w);
    }
    slong kept = 0;
    for (slong i = 0; i < rows.count; i++)
        if (!study_is_old(s, rows.rows[i]))
            rows.rows[kept++] = rows.rows[i];
    rows.count = kept;
    return rows;
}

/* The time of a race that names no measure. */
static trial_column race_clock(const claim *c, const study *s)
{
    for (slong i = 0; i < c->trials.experiments.count; i++) {
        const sweep *w = study_find(s, c->trials.experiments.items[i]);
        if (!w || w->clock == COLUMN_SECONDS)
            return COLUMN_SECONDS;
    }
    return COLUMN_CPU_SECONDS;
}

static void judge(finding *f, const study *s)
{
    if (f->claim.kind == CLAIM_FASTER && !section_find(f->claim.trials.source, "measure"))
        f->claim.measure = column_name(race_clock(&f->claim, s));
    const char *measure = f->claim.measure;
    f->by_time = strcasestr(measure, column_name(COLUMN_SECONDS)) != NULL;
    trial_column count =
        f->claim.kind == CLAIM_FASTER ? COLUMN_OPERATIONS : COLUMN_DIGIT_OPERATIONS;
    f->count.column = f->by_time ? column_name(count) : measure;
    f->time.column = f->by_time ? measure : column_name(COLUMN_SECONDS);

    f->study = s;
    row_set rows = f->rows = claim_rows(&f->claim, s);
    if (rows.count == 0)
        string_append(&f->notes, "\n", "no trial matches");
    f->verdict = f->claim.kind == CLAIM_FASTER ? judge_race(f, s) : judge_growth(f);
    char *failures = study_describe_failures(s, rows);
    if (failures)
        text_append(&f->notes, "\n", "not counted: %s", failures);
    for (slong i = 0; i < rows.count; i++) {
        trial_status outcome = s->status[rows.rows[i]];
        if (outcome == TRIAL_MISMATCH || outcome == TRIAL_CRASH)
            f->verdict = INCONCLUSIVE;
    }
    flint_free(failures);
}

status findings_new(finding_list *out, const study *s, const suite *declared,
                    const section_list *sections, failure *why)
{
    *out = (finding_list){array_new(sections->count, sizeof(finding)), 0};
    for (slong i = 0; i < sections->count; i++) {
        const section *source = sections->items + i;
        if (strcmp(source->kind, "claim") != 0)
            continue;
        finding *f = out->items + out->count++;
        if (claim_read(&f->claim, declared, source, why) != STATUS_OK)
            return why->code;
        judge(f, s);
    }
    return STATUS_OK;
}

double finding_resolution(const finding *f)
{
    const evidence *e = finding_basis(f);
    if (f->claim.kind == CLAIM_FASTER)
        return e->speedup.high / e->speedup.estimate;
    double worst = NAN;
    for (slong i = 0; i < e->trends.count; i++)
        worst = fmax(worst, e->trends.items[i].resolution);
    return worst;
}

void findings_clear(finding_list *list)
{
    for (slong i = 0; i < list->count; i++) {
        finding *f = list->items + i;
        claim_clear(&f->claim);
        power_law_clear(&f->count.law);
        power_law_clear(&f->time.law);
        trends_clear(&f->count.trends);
        trends_clear(&f->time.trends);
        words_clear(&f->variables);
        flint_free(f->rows.rows);
        flint_free(f->notes);
    }
    flint_free(list->items);
    *list = (finding_list){0};
}

#include <math.h>

#include "harness/analysis/numeral.h"
#include "harness/analysis/stats/rank.h"
#include "harness/report/tables/tables.h"
#include "harness/support/words.h"

enum { ALL_PAIRS_UP_TO = 4, MOST_LINES = 24 };
static const double AUTO_TARGET = 1.2;

/* The same instances, by time and by each count. */
typedef struct {
    race time, count, digits, instructions;
} contest;

static duel duel_over(const race *r, slong first, slong end, slong contender, slong baseline)
{
    duel d = duel_new();
    for (slong point = first; point < end; point++)
        duel_add(&d, r, point, contender, baseline);
    return d;
}

/* Each at its own point, from the least to the greatest: "2.10–35.2". */
static char *describe_ratios(const race *r, slong first, slong end, slong contender, slong baseline)
{
    interval range = {NAN, NAN, NAN};
    bool beyond = false;
    for (slong point = first; point < end; point++) {
        duel d = duel_over(r, point, point + 1, contender, baseline);
        double ratio = exp(rank_centre(&d.log_speedups).estimate);
        range = (interval){NAN, fmin(range.low, ratio), fmax(range.high, ratio)};
        beyond |= d.won > 0;
        duel_clear(&d);
    }
    char *text = isnan(range.low) ? NULL : string_format("%s", number_text(range.low).text);
    if (text && strcmp(text, number_text(range.high).text) != 0)
        string_append(&text, "–", number_text(range.high).text);
    if (beyond && study_is_time(r->study, r->column))
        string_append(&text, "\nand ", "time-outs");
    return text;
}

static void add_ratio(grid *g, const race *r, slong contender, slong baseline)
{
    duel d = duel_over(r, 0, r->points.count, contender, baseline);
    grid_add(g, number_text(exp(rank_centre(&d.log_speedups).estimate)).text);
    duel_clear(&d);
}

static void add_speedup(grid *g, const contest *races, slong contender, slong baseline)
{
    const race *r = &races->time;
    duel d = duel_over(r, 0, r->points.count, contender, baseline);
    char *bounds = NULL;
    if (d.won > 0)
        text_append(&bounds, "\n", isnan(d.at_least) ? "%ld won" : "%ld won, one by ≥ %s", d.won,
                    number_text(d.at_least).text);
    if (d.lost > 0)
        text_append(&bounds, "\n", isnan(d.at_most) ? "%ld lost" : "%ld lost, one at ≤ %s", d.lost,
                    number_text(d.at_most).text);
    interval range = interval_exp(sample_range(&d.log_speedups));
    grid_add(g, r->sweep->name);
    grid_add(g, r->sweep->contenders.items[contender]);
    grid_add(g, r->sweep->contenders.items[baseline]);
    grid_take(g, string_format("%zu", d.log_speedups.count));
    grid_add(g, interval_text(interval_exp(rank_centre(&d.log_speedups)), number_text).text);
    add_ratio(g, &races->count, contender, baseline);
    add_ratio(g, &races->digits, contender, baseline);
    add_ratio(g, &races->instructions, contender, baseline);
    grid_take(g, isnan(range.low) ? NULL
                                  : string_format("%s–%s", number_text(range.low).text,
                                                  number_text(range.high).text));
    grid_take(g, bounds);
    duel_clear(&d);
}

static bool same_setting(const row_key *key, slong a, slong b)
{
    for (slong i = 0; i < key->count; i++)
        if (strcmp(table_text(key->table, a, key->columns[i]),
                   table_text(key->table, b, key->columns[i])) != 0)
            return false;
    return true;
}

static void append_size(char **text, const char *separator, const race *r, slong point)
{
    row_set rows = r->points.groups[point];
    slong column = r->sweep->abscissa;
    double size = study_position(r->study, rows, column);
    const char *cell = table_text(r->study->trials, rows.rows[0], column);
    string_append(text, separator, "");
    setting_append(text, r->study->trials, column,
                   isnan(size) || size == number_from_text(cell) ? cell : size_text(size).text);
}

static bool same_outcome(placing a, placing b)
{
    if (a.lacking > 0 || b.lacking > 0)
        return a.lacking == b.lacking;
    return a.is_clear == b.is_clear && (!a.is_clear || a.best == b.best) &&
           (a.second < 0) == (b.second < 0);
}

/* A row for the points from `first` to before `end`, which have one outcome. */
static void add_stretch(grid *g, const contest *races, const row_key *others, slong first,
                        slong end)
{
    const race *r = &races->time;
    char *const *names = r->sweep->contenders.items;
    placing p = race_placing(r, end - 1);
    char *where = key_describe(others, r->points.groups[first].rows[0]);
    text_append(&where, ", ", "%s", column_symbol(table_name(others->table, r->sweep->abscissa)));
    append_size(&where, " = ", r, first);
    if (end - first > 1)
        append_size(&where, " to ", r, end - 1);
    grid_add(g, r->sweep->name);
    grid_take(g, where);
    if (p.is_clear)
        grid_add(g, names[p.best]);
    else if (p.lacking > 0)
        grid_take(g,
                  string_format("needs %ld more instance%s", p.lacking, p.lacking > 1 ? "s" : ""));
    else
        grid_add(g, p.second < 0 ? "no race" : "no clear winner");
    bool raced = p.second >= 0;
    grid_take(g, raced ? string_format("%s over %s", names[p.best], names[p.second]) : NULL);
    grid_take(g, raced ? describe_ratios(r, first, end, p.best, p.second) : NULL);
    grid_take(g, raced ? describe_ratios(&races->count, first, end, p.best, p.second) : NULL);
    grid_take(g, raced ? describe_ratios(&races->digits, first, end, p.best, p.second) : NULL);
}

static void add_winners(grid *g, const contest *races)
{
    const race *r = &races->time;
    row_key others = r->sweep->swept;
    others.count = FLINT_MAX(others.count - 1, 0);
    for (slong first = 0, end = 0, lines = 0; first < r->points.count; first = end) {
        if (++lines > MOST_LINES) {
            grid_add(g, r->sweep->name);
            grid_take(g, string_format("and %ld more points", r->points.count - first));
            grid_end_row(g);
            return;
        }
        placing p = race_placing(r, end++);
        slong row = r->points.groups[first].rows[0];
        while (end < r->points.count && same_setting(&others, row, r->points.groups[end].rows[0]) &&
               same_outcome(p, race_placing(r, end)))
            end++;
        add_stretch(g, races, &others, first, end);
    }
}

static void add_automatic(grid *g, const contest *races, slong automatic)
{
    const race *r = &races->time;
    duel all = duel_new(), counted = duel_new();
    slong points = 0, within = 0, worst_point = -1;
    double worst = 0;
    for (slong point = 0; point < r->points.count; point++) {
        slong best = race_best(r, point, -1);
        if (best < 0)
            continue;
        duel here = duel_new();
        duel_add(&all, r, point, best, automatic);
        duel_add(&counted, &races->count, point, best, automatic);
        duel_add(&here, r, point, best, automatic);
        double ratio = here.won > 0 ? INFINITY : exp(sample_median(&here.log_speedups));
        duel_clear(&here);
        points += !isnan(ratio);
        within += ratio <= AUTO_TARGET;
        worst_point = ratio > worst ? point : worst_point;
        worst = fmax(worst, ratio);
    }
    if (worst_point >= 0) {
        char *where = key_describe(&r->sweep->swept, r->points.groups[worst_point].rows[0]);
        grid_add(g, r->sweep->name);
        grid_add(g, interval_text(interval_exp(rank_centre(&all.log_speedups)), number_text).text);
        grid_add(g, number_text(exp(rank_centre(&counted.log_speedups).estimate)).text);
        grid_take(g, string_format("%ld of %ld", within, points));
        grid_add(g, isinf(worst) ? "time-out" : number_text(worst).text);
        grid_take(g, where);
        grid_add(g, r->sweep->contenders.items[race_best(r, worst_point, -1)]);
    }
    duel_clear(&all);
    duel_clear(&counted);
}

static void add_race(race_tables *out, const contest *races)
{
    const race *r = &races->time;
    const word_list *names = &r->sweep->contenders;
    slong named = 0, automatic = words_find(names, "auto");
    for (slong c = 0; c < names->count; c++)
        named += race_is_named(r, c);
    slong baselines = names->count <= ALL_PAIRS_UP_TO ? names->count : 1;
    for (slong baseline = 0; baseline < baselines; baseline++)
        for (slong contender = baseline + 1; contender < names->count; contender++)
            if (contender != automatic || baseline == 0)
                add_speedup(&out->speedups, races, contender, baseline);
    if (named > 1)
        add_winners(&out->winners, races);
    if (automatic >= 0)
        add_automatic(&out->automatic, races, automatic);
}

race_tables race_tables_new(const study *s)
{
    race_tables out = {
        grid_new(
            "Speed-ups on the same instances, with 95% intervals, beside the ratios of the counts",
            "Experiment|Strategy|Over|#Instances|#Speed-up|#Operations|#Digit\noperations|"
            "#Instructions|#Range of the\nspeed-up|By time-out"),
        grid_new("The fastest named strategy, with its speed-up beside the ratios of the counts",
                 "Experiment|At|Winner|Pair|#Speed-up|#Operations|#Digit\noperations"),
        grid_new("Time of auto over that of the best named strategy at each point",
                 "Experiment|#Ratio|#Operations|#Within 20%|#Worst|At|Against")};
    for (const sweep *w = s->sweeps; w < s->sweeps + s->sweep_count; w++) {
        if (w->contenders.count < 2)
            continue;
        contest races = {race_new(s, w, w->rows, s->at[w->clock]),
                         race_new(s, w, w->rows, s->at[COLUMN_OPERATIONS]),
                         race_new(s, w, w->rows, s->at[COLUMN_DIGIT_OPERATIONS]),
                         race_new(s, w, w->rows, s->at[COLUMN_INSTRUCTIONS])};
        add_race(&out, &races);
        race_clear(&races.time);
        race_clear(&races.count);
        race_clear(&races.digits);
        race_clear(&races.instructions);
    }
    return out;
}

/* The figures of one experiment. */
#include <math.h>
#include <strings.h>

#include "harness/analysis/numeral.h"
#include "harness/analysis/study/race.h"
#include "harness/report/charts/chart.h"
#include "harness/support/words.h"

typedef struct {
    const chart *chart;
    const study *study;
    const sweep *sweep;
    figure *figure;
    slong x;
    row_key swept;         /* those that vary among the chosen rows */
    row_key along, across; /* the swept parameter that moves x, and the others */
    slong baseline;
    word_list routes; /* those met so far */
    size_t folder;    /* the length of the folder that all words on the x axis start with */
    bool crowded;
} canvas;

/* The points of one setting of the parameters across. */
typedef struct {
    partition points;
    double *x;
    slong stride;
    char *setting;
} track;

static bool moves_x(const canvas *c, row_set rows)
{
    partition settings = partition_new(rows, &c->across);
    bool moves = false;
    for (slong g = 0; g < settings.count && !moves; g++) {
        interval range = study_range(c->study, settings.groups[g], c->x);
        moves = range.low < range.high;
    }
    partition_clear(&settings);
    return moves;
}

static void split_swept(canvas *c, slong along)
{
    const row_key *swept = &c->swept;
    c->along = c->across = (row_key){.table = swept->table};
    for (slong i = 0; i < swept->count; i++)
        row_key_add(i == along ? &c->along : &c->across, swept->columns[i]);
}

static void choose_axis(canvas *c, row_set rows)
{
    const row_key *swept = &c->swept;
    for (slong i = 0; i < swept->count; i++)
        if (swept->columns[i] == c->x) {
            split_swept(c, i);
            return;
        }
    for (slong i = swept->count - 1; i >= 0; i--) {
        split_swept(c, i);
        if (moves_x(c, rows))
            return;
    }
    split_swept(c, swept->count - 1);
}

/* A column of words, such as the order, is drawn at positions 1, 2, ... */
static double place(canvas *c, row_set rows, bool words)
{
    if (!words)
        return study_position(c->study, rows, c->x);
    const table *t = c->study->trials;
    char *word = NULL;
    setting_append(&word, t, c->x, table_text(t, rows.rows[0], c->x) + c->folder);
    if (words_find(&c->figure->ticks, word) < 0)
        words_append(&c->figure->ticks, word);
    slong index = words_find(&c->figure->ticks, word);
    flint_free(word);
    return (double)index + 1;
}

static bool holds_words(const canvas *c, row_set rows)
{
    for (slong i = 0; i < rows.count; i++) {
        const char *text = table_text(c->study->trials, rows.rows[i], c->x);
        if (*text && isnan(number_from_text(text)))
            return true;
    }
    return false;
}

static size_t common_folder(const canvas *c, row_set rows)
{
    const char *first = table_text(c->study->trials, rows.rows[0], c->x);
    size_t length = strcasecmp(table_name(c->study->trials, c->x), "path") == 0 ? strlen(first) : 0;
    for (slong i = 0; i < rows.count; i++) {
        const char *other = table_text(c->study->trials, rows.rows[i], c->x);
        while (length > 0 && (first[length - 1] != '/' || strncmp(first, other, length) != 0))
            length--;
    }
    return length;
}

static slong route_of(canvas *c, row_set rows)
{
    slong i = 0;
    while (i < rows.count && c->study->status[rows.rows[i]] != TRIAL_OK)
        i++;
    if (i == rows.count || study_route_varies(c->study, rows))
        return -1;
    char *name = study_route(c->study, rows.rows[i]);
    if (words_find(&c->routes, name) < 0)
        words_append(&c->routes, name);
    slong route = words_find(&c->routes, name);
    flint_free(name);
    return route;
}

/* Trials that gave up count as slower than all others, so the median is known only if they are
 * fewer than half. */
static mark measure(const canvas *c, row_set rows, slong column)
{
    const study *s = c->study;
    mark m = mark_at(NAN);
    m.y = study_range(s, rows, column);
    if (!study_is_time(s, column))
        return m;
    sample times = {0};
    for (slong i = 0; i < rows.count; i++) {
        trial_status outcome = s->status[rows.rows[i]];
        double seconds = table_number(s->trials, rows.rows[i], column);
        if (outcome == TRIAL_TIMEOUT)
            m.at_least = fmax(m.at_least, study_number(s, rows.rows[i], COLUMN_SECONDS));
        if (s->gave_up[rows.rows[i]])
            sample_add(&times, INFINITY);
        else if (outcome == TRIAL_OK && !isnan(seconds))
            sample_add(&times, seconds);
    }
    m.y.estimate = sample_median(&times);
    if (!isfinite(m.y.estimate))
        m.y = (interval){NAN, NAN, NAN};
    sample_clear(&times);
    return m;
}

static mark measure_speedup(const canvas *c, row_set rows, slong contender, slong column)
{
    race r = race_new(c->study, c->sweep, rows, column);
    duel d = duel_new();
    duel_add(&d, &r, 0, contender, c->baseline);
    mark m = mark_at(NAN);
    m.y = interval_exp(sample_range(&d.log_speedups));
    m.at_least = d.at_least;
    m.at_most = d.at_most;
    duel_clear(&d);
    race_clear(&r);
    return m;
}

static int by_x(const void *left, const void *right)
{
    double a = ((const mark *)left)->x, b = ((const mark *)right)->x;
    return (a > b) - (a < b);
}

/* `figure_name` tells apart the traces of one contender, and may be null. */
static trace *add_trace(canvas *c, const track *t, slong contender, slong column,
                        const char *figure_name)
{
    trace marks = {.style = strcmp(c->sweep->contenders.items[contender], "auto") == 0 &&
                                    c->sweep->contenders.count > 1
                                ? TRACE_OPEN
                                : TRACE_PLAIN};
    bool visible = false;
    for (slong g = 0; g < t->points.count; g += t->stride) {
        row_set own = study_rows_of(c->study, t->points.groups[g], contender);
        mark m = c->chart->kind == CHART_SPEEDUP
                     ? measure_speedup(c, t->points.groups[g], contender, column)
                     : measure(c, own, column);
        m.x = t->x[g];
        m.route = route_of(c, own);
        if (!isnan(m.x + fmax(m.y.estimate, fmax(m.at_least, m.at_most)))) {
            trace_add(&marks, m);
            visible = true;
        }
        flint_free(own.rows);
    }
    c->crowded |= visible && c->figure->count == CHART_MOST_SERIES;
    if (!visible || c->crowded) {
        flint_free(marks.marks);
        return NULL;
    }
    qsort(marks.marks, (size_t)marks.count, sizeof(mark), by_x);
    if (!figure_name || c->sweep->contenders.count > 1)
        string_append(&marks.label, ", ", c->sweep->contenders.items[contender]);
    if (t->setting)
        string_append(&marks.label, ", ", t->setting);
    if (figure_name)
        string_append(&marks.label, ": ", figure_name);
    trace *added = figure_add_trace(c->figure, NULL);
    *added = marks;
    return added;
}

/* A speed-up in time has the ratio of the operations beside it. */
static void add_speedups(canvas *c, const track *t, slong contender, slong y)
{
    bool timed = study_is_time(c->study, y);
    if (!add_trace(c, t, contender, y, timed ? "time" : NULL) || !timed)
        return;
    trace *counted = add_trace(c, t, contender, c->study->at[COLUMN_OPERATIONS], "operations");
    if (counted)
        counted->style = TRACE_COMPANION;
}

static void add_losses(canvas *c, const track *t, slong contender)
{
    static const struct {
        trial_column column;
        const char *name;
    } losses[] = {{COLUMN_LOSS, "proved"},
                  {COLUMN_LOSS_OBSERVED, "observed"},
                  {COLUMN_LOSS_UNAVOIDABLE, "unavoidable"}};
    for (size_t i = 0; i < sizeof losses / sizeof *losses; i++) {
        char *name = string_format("%s", column_name(losses[i].column));
        if (c->chart->stage)
            string_append(&name, "_", c->chart->stage);
        add_trace(c, t, contender, table_column(c->study->trials, name), losses[i].name);
        flint_free(name);
    }
}

static void add_track(canvas *c, row_set rows, slong y, bool words)
{
    track t = {partition_sorted(rows, &c->along), NULL, 1, key_describe(&c->across, rows.rows[0])};
    t.stride = ceil_div(t.points.count, words ? CHART_MOST_BARS : CHART_MOST_MARKS);
    t.x = array_new(t.points.count, sizeof(double));
    for (slong g = 0; g < t.points.count; g += t.stride)
        t.x[g] = place(c, t.points.groups[g], words);
    if (t.stride > 1 && c->figure->count == 0)
        text_append(&c->figure->note, "; ", "one point in %ld is shown", t.stride);
    for (slong contender = 0; contender < c->sweep->contenders.count; contender++) {
        if (c->chart->kind == CHART_LOSS)
            add_losses(c, &t, contender);
        else if (c->chart->kind == CHART_CURVE)
            add_trace(c, &t, contender, y, NULL);
        else if (contender != c->baseline)
            add_speedups(c, &t, contender, y);
    }
    partition_clear(&t.points);
    flint_free(t.x);
    flint_free(t.setting);
}

/* Only the last marks that took one route are fitted: across a change of route a slope is that of
 * no algorithm. */
static void add_slope(trace *s)
{
    mark *end = s->marks + s->count;
    while (end > s->marks && !isnan(end[-1].at_least))
        end--;
    mark *first = end;
    while (first > s->marks && first[-1].route >= 0 && first[-1].route == end[-1].route)
        first--;
    power_law law = {.variables = 1};
    for (const mark *m = first; m < end; m++)
        if (isnan(m->at_least))
            power_law_add(&law, &m->x, m->y.estimate);
    power_law_fit(&law);
    if (law.point_count >= 3) {
        for (mark *m = first; m < end; m++)
            m->fitted = isnan(m->at_least) ? power_law_predict(&law, &m->x) : NAN;
        text_append(&s->label, " ", "(slope %s%s%s)", exponent_text(law.slopes[0]).text,
                    first > s->marks ? " from " : "",
                    first > s->marks ? size_text(first->x).text : "");
    } else if (first > s->marks) {
        string_append(&s->label, " ", "(route changes)");
    }
    power_law_clear(&law);
}

static void choose_scales(figure *f, const chart *c)
{
    if (f->count == 0)
        return;
    f->log_x = c->x_scale != SCALE_LINEAR && f->ticks.count == 0;
    f->log_y = c->y_scale == SCALE_LOG || (c->y_scale == SCALE_AUTO && c->kind != CHART_LOSS);
    bool bounds = false;
    for (const trace *s = f->traces; s < f->traces + f->count; s++)
        for (const mark *m = s->marks; m < s->marks + s->count; m++) {
            f->log_x &= m->x > 0;
            f->log_y &= !(fmin(m->y.low, m->at_least) <= 0);
            bounds |= !isnan(fmax(m->at_least, m->at_most));
        }
    for (slong i = 0; i < f->count && f->log_x && f->log_y && c->kind == CHART_CURVE; i++)
        add_slope(f->traces + i);
    if (bounds)
        string_append(&f->note, "; ", "arrows: bounds from time-outs");
}

static void draw_curves(canvas *c, row_set rows)
{
    const chart *spec = c->chart;
    const table *trials = c->study->trials;
    const char *y = spec->y ? spec->y : column_name(c->sweep->clock);
    figure *f = c->figure;
    string_append(&f->note, "; ", "medians and ranges");
    c->x = spec->x ? table_column(trials, spec->x) : c->sweep->abscissa;
    c->baseline = spec->baseline ? words_find(&c->sweep->contenders, spec->baseline) : 0;
    if (c->baseline < 0)
        return;
    words_append(&f->x_labels, column_label(table_name(trials, c->x)));
    if (spec->kind == CHART_SPEEDUP) {
        f->y_label = string_format("speed-up over %s", c->sweep->contenders.items[c->baseline]);
        if (spec->y)
            text_append(&f->y_label, " ", "(%s)", column_symbol(y));
        f->reference = 1;
    } else {
        f->y_label = string_format("%s", column_label(spec->kind == CHART_LOSS ? "loss" : y));
    }
    if (spec->stage) {
        string_append(&f->y_label, " after ", spec->stage);
        string_append(&f->note, "; ",
                      "only the proved loss leaves out the stages that follow, up to the matrices "
                      "or the final basis");
    }

    choose_axis(c, rows);
    bool words = f->bars = holds_words(c, rows);
    f->template = words ? "bars.gp" : "curves.gp";
    c->folder = words ? common_folder(c, rows) : 0;
    partition settings = partition_sorted(rows, &c->across);
    for (slong g = 0; g < settings.count && !c->crowded; g++)
        add_track(c, settings.groups[g], table_column(trials, y), words);
    partition_clear(&settings);
    choose_scales(f, spec);
}

/* A parameter that `where` holds fixed is named once, in the note. */
static void find_varying(canvas *c, row_set rows)
{
    const row_key *all = &c->sweep->swept;
    c->swept = (row_key){.table = all->table};
    for (slong i = 0; i < all->count; i++)
        if (study_varies(c->study, rows, all->columns[i]))
            row_key_add(&c->swept, all->columns[i]);
    row_key named = *all;
    slong extra = table_column(all->table, "extra");
    if (row_key_has(&c->sweep->parameters, extra) && !row_key_has(&named, extra))
        row_key_add(&named, extra);
    c->figure->note = chart_subtitle(c->study, rows, &named);
}

static void relabel(char **label, const char *text)
{
    if (!text)
        return;
    flint_free(*label);
    *label = string_format("%s", text);
}

figure chart_figure(const chart *c, const study *s, const sweep *w)
{
    figure f = {.title = string_format("%s", c->title ? c->title : w->title)};
    const char *kind = c->kind == CHART_CURVE && !c->y ? "time" : chart_kind_name(c->kind);
    f.name = c->name ? string_format("%s", c->name) : string_format("%s-%s", w->name, kind);
    row_set rows = row_set_new(w->rows.count);
    selection_add_rows(&rows, &c->trials, s, w);

    canvas drawing = {.chart = c, .study = s, .sweep = w, .figure = &f};
    find_varying(&drawing, rows);
    if (c->kind == CHART_STAGES)
        drawing.crowded = chart_draw_stages(&f, s, w, rows, &drawing.swept);
    else if (c->kind == CHART_DISTRIBUTION)
        drawing.crowded = chart_draw_distribution(&f, s, w, rows, &drawing.swept,
                                                  c->y ? c->y : column_name(COLUMN_LOSS));
    else
        draw_curves(&drawing, rows);
    words_clear(&drawing.routes);
    if (f.x_labels.count > 0)
        relabel(f.x_labels.items, c->x_label);
    relabel(&f.y_label, c->y_label);
    if (drawing.crowded)
        string_append(&f.note, "; ", "only the first are shown");
    char *failures = study_describe_failures(s, rows);
    if (failures)
        string_append(&f.note, "; ", failures);
    flint_free(failures);
    flint_free(rows.rows);
    return f;
}

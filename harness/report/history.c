#include "harness/report/history.h"

#include <math.h>
#include <time.h>

#include "algorithms/text/suggest.h"
#include "harness/analysis/numeral.h"
#include "harness/report/render/page.h"
#include "harness/report/tables/changes.h"
#include "harness/run/commits.h"

enum { TIME, INSTRUCTIONS, OPERATIONS, MEASURES };
static const char *const measure_names[] = {"time", "instructions", "operations"};

/* A chart spans at least this factor, so that what is flat looks flat. */
static const double LEAST_SPAN = 1.1;

static const char drift_defined[] =
    "Drift is the time of the yardstick, a fixed task that runs beside the trials, over its time "
    "in "
    "the run before. Above 1, the machine was slower. Steps and charts allow for it.";

/* One strategy of one experiment, over the runs. Levels are chained from paired ratios, so that a
 * trial that comes or goes does not move them. */
typedef struct {
    char *experiment, *strategy;
    trace levels[MEASURES];
    grid figures; /* of the whole experiment, in its first timeline */
} timeline;

typedef struct {
    const char *repository;
    timeline *lines;
    slong count;
    word_list commits;
    slong compared_with; /* the place, from 1, of the run that the next is compared with */
    grid runs, steps;
} history;

/* Seconds since the epoch, or NaN. A folder that cannot be read is reported later. */
static double commit_time(const char *path)
{
    results manifest;
    failure unused;
    struct tm date = {0};
    double seconds = NAN;
    if (results_read_run_json(&manifest, path, &unused) == STATUS_OK &&
        strptime(results_text(&manifest, "build", "date"), "%Y-%m-%dT%H:%M:%S%z", &date)) {
        long offset = date.tm_gmtoff;
        seconds = (double)(timegm(&date) - offset);
    }
    results_clear(&manifest);
    return seconds;
}

/* Stable, and no run passes one without a date. */
static void sort_by_commit(char **folders, int count)
{
    double *times = array_new(count, sizeof(double));
    for (int i = 0; i < count; i++) {
        char *path = folders[i];
        double seconds = commit_time(path);
        int at = i;
        for (; at > 0 && times[at - 1] > seconds; at--) {
            times[at] = times[at - 1];
            folders[at] = folders[at - 1];
        }
        times[at] = seconds;
        folders[at] = path;
    }
    flint_free(times);
}

static timeline *find_timeline(history *h, const char *experiment_name, const char *strategy_name)
{
    for (slong i = 0; i < h->count; i++)
        if (strcmp(h->lines[i].experiment, experiment_name) == 0 &&
            strcmp(h->lines[i].strategy, strategy_name) == 0)
            return h->lines + i;
    h->lines = flint_realloc(h->lines, (size_t)(h->count + 1) * sizeof(timeline));
    h->lines[h->count] = (timeline){
        .experiment = string_format("%s", experiment_name),
        .strategy = string_format("%s", strategy_name),
        .figures = grid_new(
            "As measured: geometric means over the trials that are ok",
            "Commit|Subject|Strategy|#Ok|#CPU time (s)|#Wall time (s)|#Instructions|#Operations")};
    return h->lines + h->count++;
}

/* Over the `ok` rows that have a positive number there. */
static numeral mean_text(const study *s, row_set rows, trial_column column)
{
    double sum = 0, count = 0;
    for (slong i = 0; i < rows.count; i++) {
        double value = study_number(s, rows.rows[i], column);
        if (s->status[rows.rows[i]] == TRIAL_OK && value > 0) {
            sum += log(value);
            count++;
        }
    }
    double mean = exp(sum / count);
    bool is_count = column == COLUMN_INSTRUCTIONS || column == COLUMN_OPERATIONS;
    return is_count ? fixed_text(mean, 0) : number_text(mean);
}

/* Returns the number of trials that are `ok`. */
static slong add_figures(history *h, const study *s, const char *subject)
{
    static const trial_column columns[] = {COLUMN_CPU_SECONDS, COLUMN_SECONDS, COLUMN_INSTRUCTIONS,
                                           COLUMN_OPERATIONS};
    slong all_ok = 0;
    for (const sweep *w = s->sweeps; w < s->sweeps + s->sweep_count; w++)
        for (slong c = 0; c < w->contenders.count; c++) {
            if (study_is_old(s, w->examples.rows[c]))
                continue;
            row_set rows = study_rows_of(s, w->rows, c);
            slong ok = 0;
            for (slong i = 0; i < rows.count; i++)
                ok += s->status[rows.rows[i]] == TRIAL_OK;
            find_timeline(h, w->name, w->contenders.items[c]);
            timeline *first = h->lines;
            while (strcmp(first->experiment, w->name) != 0)
                first++;
            grid *g = &first->figures;
            grid_add(g, h->commits.items[h->commits.count - 1]);
            grid_add(g, subject);
            grid_add(g, w->contenders.items[c]);
            grid_take(g, string_format("%ld of %ld", ok, rows.count));
            for (size_t i = 0; i < sizeof columns / sizeof *columns; i++)
                grid_add(g, mean_text(s, rows, columns[i]).text);
            all_ok += ok;
            flint_free(rows.rows);
        }
    return all_ok;
}

static void extend(trace *levels, const history *h, double ratio, bool step)
{
    if (isnan(ratio))
        return;
    if (levels->count == 0) {
        mark first = mark_at((double)h->compared_with);
        first.y.estimate = 1;
        trace_add(levels, first);
    }
    mark next = mark_at((double)h->commits.count);
    next.y.estimate = levels->marks[levels->count - 1].y.estimate * ratio;
    next.step = step ? ratio : NAN;
    trace_add(levels, next);
}

static void add_comparison(history *h, const comparison *c, const char *subject)
{
    for (const block *b = c->blocks; b < c->blocks + c->block_count; b++) {
        timeline *line = find_timeline(h, b->experiment, b->strategy);
        const double ratios[] = {c->same_cpu ? b->time_ratio.estimate : NAN, b->instructions_ratio,
                                 b->operations_ratio};
        for (int measure = 0; measure < MEASURES; measure++)
            extend(line->levels + measure, h, ratios[measure],
                   comparison_find(c, b, measure_names[measure]));
    }
    for (const change *found = c->changes; found < c->changes + c->change_count; found++) {
        grid_add(&h->steps, h->commits.items[h->commits.count - 1]);
        grid_add(&h->steps, subject);
        grid_add(&h->steps, found->block->experiment);
        grid_add(&h->steps, found->block->strategy);
        grid_add(&h->steps, found->what);
        grid_add(&h->steps, found->worse ? "worse" : "better");
        grid_add(&h->steps, found->detail);
    }
}

/* What limits a comparison with the run before, or null. */
static char *describe_limits(const comparison *c)
{
    char *text = describe_machines(c->old, c->new), *instructions = describe_instructions(c);
    slong untested = 0;
    for (slong i = 0; i < c->block_count; i++)
        untested += c->blocks[i].untested != NULL;
    if (instructions)
        string_append(&text, "\n", instructions);
    if (isnan(c->machine) && c->pairs > 0)
        string_append(&text, "\n", "Plain times, for want of a yardstick.");
    if (untested > 0)
        text_append(&text, "\n", "Time is untested for %ld of %ld strategies.", untested,
                    c->block_count);
    flint_free(instructions);
    return text;
}

/* `before` is null for the first run. */
static status add_run(slong *ok, history *h, const study *before, const study *s, const char *path,
                      failure *why)
{
    const char *stored = results_text(&s->results, "build", "subject");
    char *subject =
        *stored || !h->repository
            ? string_format("%s", stored)
            : commit_subject(h->repository, results_text(&s->results, "build", "commit"));
    char *commit = describe_commit(s, "build");
    words_append(&h->commits, commit);
    *ok = add_figures(h, s, subject);
    comparison c = {.machine = NAN};
    status code = before ? comparison_new(&c, before, s, COMPARE_DEFAULTS, why) : STATUS_OK;
    if (c.blocks)
        add_comparison(h, &c, subject);
    grid_take(&h->runs, commit);
    grid_take(&h->runs, subject);
    grid_add(&h->runs, path);
    grid_add(&h->runs, results_text(&s->results, NULL, "started"));
    grid_take(&h->runs, string_format("%ld", *ok));
    grid_add(&h->runs, exponent_text(c.machine).text);
    grid_take(&h->runs, c.blocks ? describe_limits(&c) : NULL);
    comparison_clear(&c);
    return code == STATUS_OK ? code : failure_locate(why, "%s and the run before it", path);
}

/* Only two runs are in memory at a time. One that measured nothing is passed over, so that it hides
 * no step between its neighbours. */
static status read_history(history *h, char **folders, int count, failure *why)
{
    study runs[2] = {0}, *before = NULL;
    status code = STATUS_OK;
    for (int i = 0; i < count && code == STATUS_OK; i++) {
        study *s = runs + (before == runs);
        slong ok = 0;
        study_clear(s);
        code = study_read(s, folders[i], why);
        if (code == STATUS_OK)
            code = add_run(&ok, h, before, s, folders[i], why);
        if (ok > 0 || !before) {
            before = s;
            h->compared_with = i + 1;
        }
    }
    study_clear(runs);
    study_clear(runs + 1);
    return code;
}

/* Takes the traces of the experiment's timelines. Without any, it has no title. */
static figure history_figure(history *h, const char *experiment_name, int measure)
{
    figure f = {.template = "history.gp", .log_y = true, .reference = 1, .least_span = LEAST_SPAN};
    f.name = string_format("%s-%s", experiment_name, measure_names[measure]);
    f.note = string_format("rings: steps");
    f.y_label = string_format("%s, relative to the first run", measure_names[measure]);
    words_append(&f.x_labels, "commit");
    for (slong i = 0; i < h->commits.count; i++)
        words_append(&f.ticks, h->commits.items[i]);
    for (timeline *line = h->lines; line < h->lines + h->count; line++)
        if (strcmp(line->experiment, experiment_name) == 0 && line->levels[measure].count > 0) {
            line->levels[measure].label = string_format("%s", line->strategy);
            *figure_add_trace(&f, NULL) = line->levels[measure];
            line->levels[measure] = (trace){0};
        }
    f.title = f.count > 0 ? string_format("%s", experiment_name) : NULL;
    return f;
}

static void write_page(page *p, history *h)
{
    grid_write_text(stdout, &h->runs);
    grid_write_text(stdout, &h->steps);
    grid_write_html(p->file.stream, &h->runs);
    page_paragraph(p, drift_defined);
    grid_write_html(p->file.stream, &h->steps);
    if (grid_rows(&h->steps) == 0) {
        puts("No steps.");
        page_paragraph(p, "No steps.");
    }
    for (const timeline *line = h->lines; line < h->lines + h->count; line++) {
        if (grid_rows(&line->figures) == 0)
            continue;
        page_heading(p, 2, 0, line->experiment);
        grid_write_html(p->file.stream, &line->figures);
        for (int measure = 0; measure < MEASURES; measure++)
            page_figure(p, history_figure(h, line->experiment, measure));
    }
}

static void history_clear(history *h)
{
    for (slong i = 0; i < h->count; i++) {
        flint_free(h->lines[i].experiment);
        flint_free(h->lines[i].strategy);
        grid_clear(&h->lines[i].figures);
        for (int measure = 0; measure < MEASURES; measure++)
            flint_free(h->lines[i].levels[measure].marks);
    }
    flint_free(h->lines);
    words_clear(&h->commits);
    grid_clear(&h->runs);
    grid_clear(&h->steps);
}

status history_write(const char *out, char **folders, int count, const char *repository,
                     failure *why)
{
    history h = {
        .repository = repository,
        .runs = grid_new("Runs",
                         "Commit|Subject|Folder|Started|#Trials ok|#Drift|Against the run before"),
        .steps = grid_new("Steps", "Commit|Subject|Experiment|Strategy|In|Way|Greatest change")};
    sort_by_commit(folders, count);
    page p;
    bool failed =
        read_history(&h, folders, count, why) || page_open(&p, out, "history", "History", why);
    if (!failed) {
        write_page(&p, &h);
        failed = page_close(&p, why) != STATUS_OK;
    }
    history_clear(&h);
    return failed ? why->code : STATUS_OK;
}

#include "harness/report/report.h"

#include <math.h>

#include "harness/report/charts/chart.h"
#include "harness/report/render/page.h"
#include "harness/report/tables/tables.h"
#include "harness/support/options.h"
#include "harness/support/words.h"

enum { PART_CLAIMS = 1, PART_SUMMARY, PART_PROVENANCE, PART_FIRST_EXPERIMENT };

static bool is_kind(const section *s, const char *kind)
{
    return strcmp(s->kind, kind) == 0;
}

status report_check(const suite *s, failure *why)
{
    status code = STATUS_OK;
    for (slong i = 0; i < s->sections.count && code == STATUS_OK; i++) {
        const section *source = s->sections.items + i;
        if (is_kind(source, "chart")) {
            chart c;
            code = chart_read(&c, s, source, why);
            chart_clear(&c);
        } else if (is_kind(source, "claim")) {
            claim c;
            code = claim_read(&c, s, source, why);
            claim_clear(&c);
        }
    }
    return code;
}

/* To standard output as well as to the page. */
static void show_table(void *p, grid g, const char *name)
{
    grid_write_text(stdout, &g);
    page_table(p, g, name);
}

static void write_overview(page *p, const study *s, const finding_list *findings)
{
    json_int_t planned = json_integer_value(json_object_get(s->results.run, "trials"));
    if (planned > s->trials->rows) {
        char *warning = string_format("This folder holds %ld of the %lld trials of its suite.",
                                      s->trials->rows, (long long)planned);
        page_paragraph(p, warning);
        printf("%s\n\n", warning);
        flint_free(warning);
    }
    if (findings->count > 0)
        page_link(p, PART_CLAIMS, "Claims");
    page_link(p, PART_SUMMARY, "Summary");
    for (slong i = 0; i < s->sweep_count; i++)
        page_link(p, PART_FIRST_EXPERIMENT + i, s->sweeps[i].name);
    page_link(p, PART_PROVENANCE, "Provenance");
}

static void write_claims(page *p, const finding_list *findings)
{
    page_heading(p, 2, PART_CLAIMS, "Claims");
    page_paragraph(p,
                   "A bound holds if cost/bound stays bounded. That ratio is followed along each "
                   "swept size, at its highest over the other parameters. Growth is the exponent "
                   "with which it goes on rising once terms of lower order have faded. Resolves "
                   "is the least growth that these data would have refuted. Only the quantity "
                   "named under the bound decides.");
    tables_of_claims(findings, show_table, p);
    for (const finding *f = findings->items; f < findings->items + findings->count; f++)
        if (f->claim.kind != CLAIM_FASTER && finding_basis(f)->trends.count > 0)
            page_figure(p, finding_figure(f));
}

static void write_summary(page *p, const study *s)
{
    page_heading(p, 2, PART_SUMMARY, "Summary");
    show_table(p, table_of_experiments(s), "experiments");
    show_table(p, table_of_refusals(s), "refusals");
    race_tables races = race_tables_new(s);
    show_table(p, races.speedups, "speedups");
    show_table(p, races.winners, "winners");
    show_table(p, races.automatic, "auto");
    page_table(p, table_of_failures(s), "failures");
}

static bool has_values(const study *s, const sweep *w, trial_column column)
{
    return study_range(s, w->rows, s->at[column]).high > 0;
}

static void write_default_charts(page *p, const study *s, const sweep *w)
{
    bool staged = false;
    for (int k = 0; k < STAGE_COUNT && strcmp(w->stage, "pipeline") == 0; k++)
        staged = staged || has_values(s, w, (trial_column)(COLUMN_STAGE_SECONDS + k));
    bool lossy = has_values(s, w, COLUMN_LOSS) ||
                 !isnan(study_range(s, w->rows, s->at[COLUMN_LOSS_OBSERVED]).estimate);
    const bool wanted[] = {[CHART_CURVE] = true,
                           [CHART_LOSS] = lossy,
                           [CHART_SPEEDUP] = w->contenders.count > 1,
                           [CHART_STAGES] = staged,
                           [CHART_DISTRIBUTION] =
                               lossy && study_varies(s, w->rows, s->at[COLUMN_SEED])};
    for (int kind = CHART_CURVE; kind < CHART_NONE; kind++)
        if (wanted[kind])
            page_figure(p, chart_figure(&(chart){.kind = (chart_kind)kind}, s, w));
    char *name = string_format("%s-instructions", w->name);
    if (has_values(s, w, COLUMN_INSTRUCTIONS))
        page_figure(
            p, chart_figure(&(chart){.name = name, .y = column_name(COLUMN_INSTRUCTIONS)}, s, w));
    flint_free(name);
}

static void write_chart(page *p, const chart *c, const study *s, const sweep *w)
{
    if (page_figure(p, chart_figure(c, s, w)))
        return;
    row_set rows = row_set_new(w->rows.count);
    selection_add_rows(&rows, &c->trials, s, w);
    char *conditions = selection_conditions_text(&c->trials);
    const section *source = c->trials.source;
    if (rows.count == 0)
        cli_warn("%s:%ld: the chart '%s' matches no row of the experiment '%s'%s%s", source->file,
                 source->line, source->name, w->name, conditions ? " where " : "",
                 conditions ? conditions : "");
    else
        cli_warn("%s:%ld: the chart '%s' has nothing to draw: none of its %ld rows is ok and has "
                 "those columns",
                 source->file, source->line, source->name, rows.count);
    flint_free(conditions);
    flint_free(rows.rows);
}

static void warn_of_charts_without_trials(const study *s)
{
    const suite *declared = &s->results.suite;
    char *names = NULL;
    for (slong i = 0; i < declared->sections.count; i++) {
        if (!is_kind(declared->sections.items + i, "chart"))
            continue;
        chart c;
        failure unused;
        if (chart_read(&c, declared, declared->sections.items + i, &unused) == STATUS_OK &&
            c.kind != CHART_NONE && !study_find(s, c.trials.experiments.items[0]))
            string_append(&names, ", ", c.name);
        chart_clear(&c);
    }
    if (names)
        cli_warn("these charts match no row, as their experiments have none: %s", names);
    flint_free(names);
}

/* Returns whether the experiment has a chart of its own. The sections have passed report_check. */
static bool write_declared_charts(page *p, const study *s, const sweep *w)
{
    const suite *declared = &s->results.suite;
    bool any = false;
    for (slong i = 0; i < declared->sections.count; i++) {
        if (!is_kind(declared->sections.items + i, "chart"))
            continue;
        chart c;
        failure unused;
        if (chart_read(&c, declared, declared->sections.items + i, &unused) == STATUS_OK &&
            words_find(&c.trials.experiments, w->name) >= 0) {
            if (c.kind != CHART_NONE)
                write_chart(p, &c, s, w);
            any = true;
        }
        chart_clear(&c);
    }
    return any;
}

static void write_experiment(page *p, const study *s, const sweep *w)
{
    page_heading(p, 2, PART_FIRST_EXPERIMENT + (w - s->sweeps), w->title);
    char *about = string_format(
        "Experiment %s times the %s%s on the family %s, in %ld trials. Speed-ups are in %s time.",
        w->name, strcmp(w->stage, "pipeline") == 0 ? "whole " : "stage ", w->stage,
        study_text(s, w->rows.rows[0], COLUMN_FAMILY), w->rows.count,
        w->clock == COLUMN_SECONDS ? "wall-clock" : "CPU");
    page_paragraph(p, about);
    flint_free(about);
    if (!write_declared_charts(p, s, w))
        write_default_charts(p, s, w);
    char *losses = string_format("%s-losses", w->name),
         *points = string_format("%s-points", w->name);
    char *stages = string_format("%s-stage-losses", w->name);
    page_table(p, table_of_losses(s, w, false), losses);
    page_folded_table(p, table_of_losses(s, w, true), stages);
    flint_free(stages);
    page_folded_table(p, table_of_points(s, w), points);
    flint_free(losses);
    flint_free(points);
}

static void write_provenance(page *p, const study *s)
{
    const suite *declared = &s->results.suite;
    page_heading(p, 2, PART_PROVENANCE, "Provenance");
    if (!s->results.run)
        page_paragraph(p, "Unknown: the folder has no run.json.");
    page_table(p, table_of_provenance(s), "provenance");
    for (slong i = 0; i < declared->files.count; i++)
        page_listing(p, declared->files.items[i], declared->texts.items[i]);
}

static status write_page(const char *folder, const study *s, const finding_list *findings,
                         failure *why)
{
    const char *title = s->results.suite.title;
    page p;
    if (page_open(&p, folder, "report", title ? title : "Results", why) != STATUS_OK)
        return why->code;
    write_overview(&p, s, findings);
    if (findings->count > 0)
        write_claims(&p, findings);
    write_summary(&p, s);
    fflush(stdout);
    for (slong i = 0; i < s->sweep_count; i++)
        write_experiment(&p, s, s->sweeps + i);
    warn_of_charts_without_trials(s);
    write_provenance(&p, s);
    return page_close(&p, why);
}

status report_write(const char *folder, failure *why)
{
    study s;
    finding_list findings = {0};
    bool failed = study_read(&s, folder, why) || report_check(&s.results.suite, why) ||
                  findings_new(&findings, &s, &s.results.suite, &s.results.suite.sections, why) ||
                  write_page(folder, &s, &findings, why);
    findings_clear(&findings);
    study_clear(&s);
    if (failed)
        return why->code;
    fprintf(stderr, "Report: %s/report.html\nCharts: %s/charts\n", folder, folder);
    return STATUS_OK;
}

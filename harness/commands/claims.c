/* tatebench claims */
#include <math.h>

#include "harness/commands/commands.h"
#include "harness/report/render/json.h"
#include "harness/report/tables/tables.h"
#include "harness/support/options.h"

static json_t *trend_json(const trend *t, const table *trials)
{
    const strand *e = &t->envelope;
    json_t *sizes = json_array(), *ratios = json_array();
    for (slong i = 0; i < e->count; i++) {
        json_array_append_new(sizes, json_from_number(level_size(e->levels + i)));
        json_array_append_new(ratios, json_from_number(exp(e->levels[i].value)));
    }
    return json_pack("{s:s, s:s, s:o, s:o, s:o, s:o, s:s}", "parameter",
                     table_name(trials, e->parameter), "size", table_name(trials, e->size), "sizes",
                     sizes, "ratios", ratios, "growth", json_from_interval(t->growth), "resolves",
                     json_from_number(t->resolution), "state", trend_state_name(t->state));
}

static json_t *evidence_json(const finding *f, const evidence *e)
{
    if (f->claim.kind == CLAIM_FASTER)
        return json_pack("{s:s, s:o}", "column", e->column, "speedup",
                         json_from_interval(e->speedup));
    json_t *exponents = json_object();
    for (size_t i = 0; i < e->law.variables; i++)
        json_object_set_new(exponents, f->variables.items[i],
                            json_from_interval(e->law.terms[i].exponent));
    json_t *trends = json_array();
    for (slong i = 0; i < e->trends.count; i++)
        json_array_append_new(trends, trend_json(e->trends.items + i, f->study->trials));
    return json_pack("{s:s, s:o, s:o}", "column", e->column, "trends", trends, "exponents",
                     exponents);
}

static json_t *finding_json(const finding *f)
{
    const claim *c = &f->claim;
    json_t *limits = json_object();
    for (slong i = 0; i < f->variables.count; i++)
        json_object_set_new(limits, f->variables.items[i], json_from_number(f->limits[i]));
    char *bound = claim_statement(c);
    json_t *object =
        json_pack("{s:s, s:s, s:s, s:s, s:s, s:o, s:o, s:o, s:s, s:s, s:o}", "name", c->name,
                  "title", c->title, "strategy", c->trials.strategies.items[0], "bound", bound,
                  "measure", c->measure, "limits", limits, "count", evidence_json(f, &f->count),
                  "time", evidence_json(f, &f->time), "verdict", verdict_name(f->verdict),
                  "expected", verdict_name(c->expected), "notes", json_from_lines(f->notes));
    json_t *stages = json_array();
    for (slong i = 0; i < c->stages.count; i++)
        json_array_append_new(stages, json_string(c->stages.items[i]));
    json_object_set_new(object, "stages", stages);
    char *conditions = selection_conditions_text(&c->trials);
    json_object_set_new(object, "where", json_string(conditions ? conditions : ""));
    json_object_set_new(object, "group", json_string(c->group));
    json_object_set_new(object, "caveat", json_string(c->caveat));
    json_object_set_new(object, "logs", json_from_number(c->bound.soft ? c->bound.soft_logs : NAN));
    json_object_set_new(object, "resolves", json_from_number(finding_resolution(f)));
    flint_free(conditions);
    flint_free(bound);
    return object;
}

static void print_table(void *out, grid g, const char *name)
{
    (void)name;
    grid_write_text(out, &g);
    grid_clear(&g);
}

static void print_findings(const finding_list *findings, bool as_json)
{
    if (as_json) {
        json_t *claims = json_array();
        for (slong i = 0; i < findings->count; i++)
            json_array_append_new(claims, finding_json(findings->items + i));
        json_print(json_pack("{s:o}", "claims", claims));
        return;
    }
    tables_of_claims(findings, print_table, stdout);
}

/* Whether the file, which did not load as a suite, is sound and only lacks experiments. */
static bool holds_only_claims(const suite *file)
{
    section_list sections = {0};
    failure unused;
    bool alone = file->texts.count == 1 &&
                 sections_parse(&sections, file->texts.items[0], "", &unused) == STATUS_OK;
    for (slong i = 0; alone && i < sections.count; i++) {
        const section *s = sections.items + i;
        alone = strcmp(s->kind, "claim") == 0 || strcmp(s->kind, "chart") == 0 ||
                (strcmp(s->kind, "suite") == 0 && !section_find(s, "include"));
    }
    section_list_clear(&sections);
    return alone;
}

/* Claims without experiments speak of those of the run. */
static status judge_file(finding_list *out, suite *file, const study *s, const char *path,
                         failure *why)
{
    if (suite_load(file, path, why) == STATUS_OK) {
        words_extend(&file->added_columns, &s->results.suite.added_columns);
        return findings_new(out, s, file, &file->sections, why);
    }
    if (!holds_only_claims(file))
        return why->code;
    if (s->results.suite.experiment_count == 0)
        return failure_set(why, STATUS_BAD_INPUT,
                           "%s: the folder has no run.json, so this file must also declare the "
                           "experiments",
                           path);
    return findings_new(out, s, &s->results.suite, &file->sections, why);
}

int command_claims(int argc, char **argv)
{
    const char *format = "text", *strict = NULL, *from = NULL;
    const cli_flag flags[] = {
        {"--from", "FILE", "judge the claims of this file, not the run's own", &from, NULL, 0},
        {"--strict", NULL, "exit with 1 unless every verdict is the expected one", &strict, NULL,
         0},
        {"--format", "text|json", "default: text", &format, NULL, 0},
        {0}};
    const cli_usage usage = {
        "DIR", 1,
        1,     "Judges each claim of a result folder: consistent, inconsistent or inconclusive.",
        flags, "tatebench run paper --out out/paper\ntatebench claims out/paper"};
    int exit_status = cli_parse(&argc, argv, &usage);
    if (exit_status != CLI_PROCEED)
        return exit_status;

    failure why;
    bool as_json = false;
    study s = {0};
    suite file = {0};
    finding_list findings = {0};
    if (format_read(&as_json, format, &why) || study_read(&s, argv[1], &why) ||
        (from ? judge_file(&findings, &file, &s, from, &why)
              : findings_new(&findings, &s, &s.results.suite, &s.results.suite.sections, &why))) {
        exit_status = cli_fail(&why);
    } else {
        if (findings.count == 0)
            cli_warn("there is no [claim NAME] section in %s", from ? from : argv[1]);
        print_findings(&findings, as_json);
        exit_status = 0;
        for (slong i = 0; strict && i < findings.count; i++)
            exit_status |= findings.items[i].verdict != findings.items[i].claim.expected;
    }
    findings_clear(&findings);
    study_clear(&s);
    suite_clear(&file);
    return exit_status;
}

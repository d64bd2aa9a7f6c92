#include <math.h>

#include "harness/analysis/numeral.h"
#include "harness/report/tables/tables.h"

static void add_name(grid *g, const claim *c)
{
    char *name = string_format("%s", c->name);
    if (strcmp(c->title, c->name) != 0)
        string_append(&name, ":\n", c->title);
    grid_take(g, name);
}

/* With all that narrows it. */
static void add_statement(grid *g, const claim *c)
{
    char *text = claim_statement(c), *quantity = claim_quantity(c, column_symbol(c->measure));
    char *conditions = selection_conditions_text(&c->trials);
    text_append(&text, "\n", "in %s", quantity);
    if (section_find(c->trials.source, "tolerance"))
        text_append(&text, "\n", "tolerance %g", c->tolerance);
    if (conditions)
        text_append(&text, "\n", "where %s", conditions);
    for (slong i = 0; i < c->along.count; i++)
        string_append(&text, i == 0 ? "\nonly along " : ", ", column_symbol(c->along.items[i]));
    flint_free(quantity);
    flint_free(conditions);
    grid_take(g, text);
}

static void add_verdict(grid *g, const finding *f)
{
    char *outcome = string_format("%s", verdict_name(f->verdict));
    if (f->claim.bound.soft)
        text_append(&outcome, "\n", "with Õ as log^%g", f->claim.bound.soft_logs);
    if (*f->claim.caveat)
        string_append(&outcome, "\n", f->claim.caveat);
    if (f->claim.expected != CONSISTENT)
        string_append(&outcome, "\n",
                      f->verdict == f->claim.expected ? "(as it must be)" : "(control failed)");
    grid_take(g, outcome);
}

/* A line for each parameter, in each of five cells. */
static void add_trends(grid *g, const finding *f)
{
    const trend_list *trends = &finding_basis(f)->trends;
    char *names = NULL, *ranges = NULL, *growths = NULL, *resolutions = NULL, *times = NULL;
    for (const trend *t = trends->items; t < trends->items + trends->count; t++) {
        const strand *e = &t->envelope;
        const trend *timed = f->by_time ? NULL : trend_along(&f->time.trends, e);
        char *name = trend_name(t, f->study->trials);
        string_append(&names, "\n", name);
        flint_free(name);
        text_append(&ranges, "\n", "%s–%s", size_text(level_size(e->levels)).text,
                    size_text(level_size(e->levels + e->count - 1)).text);
        string_append(&growths, "\n",
                      isnan(t->resolution) ? "untested" : exponent_text(t->growth.estimate).text);
        string_append(&resolutions, "\n", exponent_text(t->resolution).text);
        string_append(&times, "\n", exponent_text(timed ? timed->growth.estimate : NAN).text);
    }
    char *cells[] = {names, ranges, growths, resolutions, times};
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++)
        grid_take(g, cells[i]);
}

static void add_race(grid *g, const finding *f)
{
    grid_take(g, string_format("%ld", finding_basis(f)->instances));
    grid_add(g, interval_text(f->time.speedup, number_text).text);
    grid_add(g, interval_text(f->count.speedup, number_text).text);
    grid_add(g, number_text(finding_resolution(f)).text);
}

/* False in a folder that holds only other experiments of the suite. */
static bool has_run(const finding *f)
{
    const word_list *names = &f->claim.trials.experiments;
    for (slong i = 0; i < names->count; i++)
        if (study_find(f->study, names->items[i]))
            return true;
    return false;
}

static grid table_of_group(const finding_list *findings, const char *group, bool races)
{
    char *caption = string_format("%s: %s", *group ? group : "Claims",
                                  races ? "speed-ups, with 95% intervals"
                                        : "exponents of the growth of cost/bound");
    grid g = grid_new(caption, races ? "Claim|Statement|#Instances|#Speed-up|#Ratio of\nthe counts|"
                                       "#Resolves\na factor|Verdict"
                                     : "Claim|Bound|#Along|#Sizes|#Growth|#Resolves|#Growth\n"
                                       "of time|Verdict");
    flint_free(caption);
    for (const finding *f = findings->items; f < findings->items + findings->count; f++)
        if (strcmp(f->claim.group, group) == 0 && (f->claim.kind == CLAIM_FASTER) == races &&
            has_run(f)) {
            add_name(&g, &f->claim);
            add_statement(&g, &f->claim);
            (races ? add_race : add_trends)(&g, f);
            add_verdict(&g, f);
        }
    return g;
}

static grid table_of_notes(const finding_list *findings)
{
    grid g = grid_new("Notes on the claims", "Claim|Note");
    char *waiting = NULL;
    for (const finding *f = findings->items; f < findings->items + findings->count; f++)
        if (!has_run(f)) {
            string_append(&waiting, ", ", f->claim.name);
        } else if (f->notes) {
            grid_add(&g, f->claim.name);
            grid_add(&g, f->notes);
        }
    if (waiting) {
        grid_take(&g, waiting);
        grid_add(&g, "inconclusive, as their experiments have no trials");
    }
    return g;
}

void tables_of_claims(const finding_list *findings, table_taker *take, void *context)
{
    word_list groups = {0};
    for (const finding *f = findings->items; f < findings->items + findings->count; f++) {
        if (words_find(&groups, f->claim.group) >= 0)
            continue;
        words_append(&groups, f->claim.group);
        take(context, table_of_group(findings, f->claim.group, false), "claims");
        take(context, table_of_group(findings, f->claim.group, true), "claimed-speedups");
    }
    take(context, table_of_notes(findings), "claim-notes");
    words_clear(&groups);
}

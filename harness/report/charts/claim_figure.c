/* A panel for each parameter that a claim was followed along. */
#include <math.h>

#include "harness/analysis/numeral.h"
#include "harness/report/charts/chart.h"

enum { MOST_STRANDS = 40, MOST_MARKS = 100 };

static void add_mark(trace *to, double size, double log_ratio)
{
    mark m = mark_at(size);
    m.y.estimate = exp(log_ratio);
    trace_add(to, m);
}

/* Ends with a gap, so that several strands can share a trace. */
static void add_strand(trace *to, const strand *s)
{
    slong stride = ceil_div(s->count, MOST_MARKS);
    for (slong i = (s->count - 1) % stride; i < s->count; i += stride)
        add_mark(to, level_size(s->levels + i), s->levels[i].value);
    add_mark(to, NAN, NAN);
}

static void add_panel(figure *out, const trend_list *trends, const trend *t)
{
    const strand_list *all = &trends->strands;
    trace *grey = figure_add_trace(out, string_format("each setting"));
    slong count = 0, seen = 0;
    for (const strand *s = all->items; s < all->items + all->count; s++)
        count += trend_along(trends, s) == t;
    for (const strand *s = all->items; s < all->items + all->count; s++)
        if (trend_along(trends, s) == t && seen++ % (1 + count / MOST_STRANDS) == 0)
            add_strand(grey, s);

    const strand *e = &t->envelope;
    bool tested = !isnan(t->resolution);
    char *outcome =
        tested ? string_format("growth %s; resolves %s", exponent_text(t->growth.estimate).text,
                               exponent_text(t->resolution).text)
               : string_format("too few sizes to test");
    add_strand(figure_add_trace(out, outcome), e);

    const level *last = e->levels + e->count - 1, *from = last;
    while (tested && !growth_is_measurable(from, last - from + 1))
        from--;
    trace *line = figure_add_trace(out, string_format("refutable growth"));
    add_mark(line, level_size(from), from->value);
    if (tested)
        add_mark(line, level_size(last), from->value + t->resolution * (last->size - from->size));
}

figure finding_figure(const finding *f)
{
    const claim *c = &f->claim;
    const trend_list *trends = &finding_basis(f)->trends;
    const table *trials = f->study->trials;
    const char *x_label = section_value(c->trials.source, "x_label", NULL);
    const char *y_label = section_value(c->trials.source, "y_label", NULL);
    figure out = {.template = "claim.gp", .log_x = true, .log_y = true, .least_span = 4};
    out.name = string_format("claim-%s", c->name);
    out.title = string_format("%s", c->title);

    char *statement = claim_statement(c), *fixed = chart_subtitle(f->study, f->rows, NULL);
    char *conditions = selection_conditions_text(&c->trials);
    out.note = string_format("%s, %s", c->trials.strategies.items[0], statement);
    if (c->bound.soft)
        text_append(&out.note, " ", "with Õ as log^%g", c->bound.soft_logs);
    string_append(&out.note, ": ", verdict_name(f->verdict));
    if (*c->caveat)
        text_append(&out.note, " ", "(%s)", c->caveat);
    if (fixed)
        string_append(&out.note, "; ", fixed);
    if (conditions && !(fixed && strstr(fixed, conditions)))
        string_append(&out.note, "; where ", conditions);
    flint_free(statement);
    flint_free(fixed);
    flint_free(conditions);

    out.y_label = y_label               ? string_format("%s", y_label)
                  : c->stages.count > 2 ? string_format("%s", column_symbol(c->measure))
                                        : claim_quantity(c, column_symbol(c->measure));
    if (!y_label && c->kind == CLAIM_BOUND)
        string_append(&out.y_label, " / ", "bound");
    for (const trend *t = trends->items; t < trends->items + trends->count; t++) {
        const char *size = table_name(trials, t->envelope.size);
        char *name = trend_name(t, trials);
        const char *by = strstr(name, " by ");
        words_take(&out.x_labels, x_label
                                      ? string_format("%s", x_label)
                                      : string_format("%s%s", column_label(size), by ? by : ""));
        flint_free(name);
        add_panel(&out, trends, t);
    }
    return out;
}

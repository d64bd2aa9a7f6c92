#include "harness/report/charts/chart.h"

static const char *const kind_names[] = {"curve",        "loss", "speedup", "stages",
                                         "distribution", "none", NULL};
static const char *const scale_names[] = {"auto", "log", "linear", NULL};

const char *chart_kind_name(chart_kind kind)
{
    return kind_names[kind];
}

static status read_words(chart *c, failure *why)
{
    const char *stages[STAGE_COUNT + 1] = {NULL};
    for (int i = 0; i < STAGE_COUNT; i++)
        stages[i] = stage_name((stage)i);
    int kind = CHART_CURVE, x_scale = SCALE_AUTO, y_scale = SCALE_AUTO, which = STAGE_COUNT;
    if (selection_read_word(&kind, &c->trials, "kind", kind_names, why) ||
        selection_read_word(&x_scale, &c->trials, "x_scale", scale_names, why) ||
        selection_read_word(&y_scale, &c->trials, "y_scale", scale_names, why) ||
        selection_read_word(&which, &c->trials, "stage", stages, why))
        return why->code;
    c->kind = (chart_kind)kind;
    c->x_scale = (chart_scale)x_scale;
    c->y_scale = (chart_scale)y_scale;
    c->stage = stages[which];
    return STATUS_OK;
}

static status check_applies(const chart *c, const char *key, bool applies, failure *why)
{
    const setting *given = section_find(c->trials.source, key);
    if (!given || applies)
        return STATUS_OK;
    return section_fail(why, c->trials.source, given, "a chart of kind %s takes no '%s'",
                        kind_names[c->kind], key);
}

status chart_read(chart *out, const suite *s, const section *source, failure *why)
{
    static const char *const keys[] = {"title",   "experiment", "strategy", "where",    "kind",
                                       "x",       "y",          "stage",    "baseline", "x_scale",
                                       "y_scale", "x_label",    "y_label",  NULL};
    *out = (chart){.name = *source->name ? source->name : NULL,
                   .title = section_value(source, "title", NULL),
                   .x_label = section_value(source, "x_label", NULL),
                   .y_label = section_value(source, "y_label", NULL),
                   .baseline = section_value(source, "baseline", NULL)};
    selection *trials = &out->trials;
    if (section_check_keys(source, keys, why) || selection_read(trials, s, source, why) ||
        read_words(out, why) || selection_read_column(&out->x, trials, "x", why) ||
        selection_read_column(&out->y, trials, "y", why) ||
        (out->baseline && selection_check_strategy(trials, "baseline", out->baseline, why)) ||
        check_applies(out, "x", out->kind != CHART_STAGES && out->kind != CHART_DISTRIBUTION,
                      why) ||
        check_applies(
            out, "y",
            out->kind != CHART_LOSS && out->kind != CHART_STAGES && out->kind != CHART_NONE, why) ||
        check_applies(out, "baseline", out->kind == CHART_SPEEDUP, why) ||
        check_applies(out, "stage", out->kind == CHART_LOSS, why))
        return why->code;
    if (trials->experiments.count > 1)
        return section_fail(why, source, section_find(source, "experiment"),
                            "a chart shows one experiment");
    if (out->kind != CHART_SPEEDUP || trials->strategies.count == 0)
        return STATUS_OK;
    if (!out->baseline)
        out->baseline = suite_find(s, trials->experiments.items[0])->strategies.items[0];
    words_append(&trials->strategies, out->baseline);
    return STATUS_OK;
}

void chart_clear(chart *c)
{
    selection_clear(&c->trials);
}

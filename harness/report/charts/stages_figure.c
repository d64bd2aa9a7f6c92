/* How the time of a pipeline divides among its stages. */
#include <math.h>

#include "harness/analysis/numeral.h"
#include "harness/report/charts/chart.h"

/* The last trace holds what the medians of the stages leave of the median of the whole. */
static void add_bar(figure *f, const study *s, row_set rows, const char *label)
{
    double parts[STAGE_COUNT + 1], staged = 0;
    double total = study_range(s, rows, s->at[COLUMN_SECONDS]).estimate;
    for (int k = 0; k < STAGE_COUNT; k++) {
        parts[k] = fmax(study_range(s, rows, s->at[COLUMN_STAGE_SECONDS + k]).estimate, 0);
        staged += parts[k];
    }
    if (staged == 0)
        return;
    parts[STAGE_COUNT] = fmax(total - staged, 0);
    char *tick = string_format("%s: %s s", label, number_text(total).text);
    words_take(&f->ticks, numerals_typeset(tick));
    flint_free(tick);
    double start = 0;
    for (int k = 0; k <= STAGE_COUNT; k++) {
        double share = 100 * parts[k] / fmax(total, staged);
        mark m = mark_at((double)f->ticks.count);
        m.y = (interval){share, start, start + share};
        trace_add(f->traces + k, m);
        start += share;
    }
}

bool chart_draw_stages(figure *f, const study *s, const sweep *w, row_set rows,
                       const row_key *swept)
{
    bool crowded = false;
    f->template = "stages.gp";
    words_append(&f->x_labels, "share of the time (%), from medians");
    for (int k = 0; k <= STAGE_COUNT; k++)
        figure_add_trace(f, string_format("%s", k < STAGE_COUNT ? stage_name((stage)k) : "other"));
    partition points = partition_sorted(rows, swept);
    for (slong contender = 0; contender < w->contenders.count; contender++)
        for (slong g = 0; g < points.count && !crowded; g++) {
            row_set own = study_rows_of(s, points.groups[g], contender);
            char *label = string_format("%s", w->contenders.items[contender]);
            char *point = key_describe(swept, points.groups[g].rows[0]);
            if (point)
                string_append(&label, ", ", point);
            crowded = f->ticks.count == CHART_MOST_BARS;
            if (!crowded)
                add_bar(f, s, own, label);
            flint_free(point);
            flint_free(label);
            flint_free(own.rows);
        }
    partition_clear(&points);
    /* A stage that never ran is left out of the key. */
    for (trace *t = f->traces; t < f->traces + f->count; t++) {
        bool ran = false;
        for (slong k = 0; k < t->count; k++)
            ran |= t->marks[k].y.estimate > 0;
        t->count = ran ? t->count : 0;
    }
    return crowded;
}

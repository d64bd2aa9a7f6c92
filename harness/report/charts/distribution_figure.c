/* How a column, such as the loss, is distributed over the instances of each point. */
#include "harness/report/charts/chart.h"

#include <math.h>

#include "harness/analysis/study/vocabulary.h"

/* Values of the column, for every curve to have a mark at. Counts also get those in between, and
 * the one before, where every curve starts at 100%. */
static sample thresholds(const study *s, row_set rows, slong column)
{
    sample all = study_sample(s, rows, column), chosen = {0};
    interval range = sample_range(&all);
    bool is_count = range.high - range.low < CHART_MOST_MARKS;
    for (size_t i = 0; i < all.count; i++)
        is_count &= all.values[i] == round(all.values[i]);
    for (int k = range.low > 0 ? -1 : 0; is_count && range.low + k <= range.high; k++)
        sample_add(&chosen, range.low + k);
    size_t stride = 1 + all.count / CHART_MOST_MARKS;
    for (size_t i = (all.count - 1) % stride; i < all.count && !is_count; i += stride)
        if (chosen.count == 0 || all.values[i] > chosen.values[chosen.count - 1])
            sample_add(&chosen, all.values[i]);
    sample_clear(&all);
    return chosen;
}

static void add_curve(trace *to, sample *values, const sample *at)
{
    sample_sort(values);
    for (size_t i = 0, within = 0; i < at->count; i++) {
        while (within < values->count && values->values[within] <= at->values[i])
            within++;
        mark m = mark_at(at->values[i]);
        m.y.estimate = 100 * (double)(values->count - within) / (double)values->count;
        trace_add(to, m);
    }
}

bool chart_draw_distribution(figure *f, const study *s, const sweep *w, row_set rows,
                             const row_key *swept, const char *column)
{
    bool crowded = false;
    slong at = table_column(s->trials, column);
    f->template = "curves.gp";
    f->y_label = string_format("trials above that value (%%)");
    words_append(&f->x_labels, column_label(column));
    sample marks = thresholds(s, rows, at);
    partition points = partition_sorted(rows, swept);
    for (slong g = 0; g < points.count; g++)
        for (slong contender = 0; contender < w->contenders.count && !crowded; contender++) {
            row_set own = study_rows_of(s, points.groups[g], contender);
            sample values = study_sample(s, own, at);
            crowded = values.count > 0 && f->count == CHART_MOST_SERIES;
            if (values.count > 0 && !crowded) {
                char *label = key_describe(swept, own.rows[0]);
                if (!label || w->contenders.count > 1)
                    string_append(&label, ", ", w->contenders.items[contender]);
                text_append(&label, " ", "(%zu trials)", values.count);
                add_curve(figure_add_trace(f, label), &values, &marks);
            }
            sample_clear(&values);
            flint_free(own.rows);
        }
    partition_clear(&points);
    sample_clear(&marks);
    return crowded;
}

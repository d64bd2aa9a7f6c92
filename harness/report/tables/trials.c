#include <math.h>

#include "harness/analysis/numeral.h"
#include "harness/report/tables/tables.h"
#include "harness/support/words.h"

enum { MOST_ROWS = 200 };

/* Closes a table that has grown too long, and says whether it did. */
static bool cut_short(grid *g, slong remaining)
{
    if (grid_rows(g) < MOST_ROWS)
        return false;
    grid_take(g, string_format("and %ld more", remaining));
    grid_end_row(g);
    return true;
}

static void add_median(grid *g, const study *s, row_set rows, trial_column column)
{
    grid_add(g, number_text(study_range(s, rows, s->at[column]).estimate).text);
}

grid table_of_experiments(const study *s)
{
    grid g =
        grid_new("Experiments", "Experiment|Stage|#Trials|#Longest (s)|#Most loss|#Assumed|Not ok");
    for (const sweep *w = s->sweeps; w < s->sweeps + s->sweep_count; w++) {
        grid_add(&g, w->name);
        grid_add(&g, w->stage);
        grid_take(&g, string_format("%ld", w->rows.count));
        grid_add(&g, number_text(study_range(s, w->rows, s->at[COLUMN_SECONDS]).high).text);
        grid_add(&g, number_text(study_range(s, w->rows, s->at[COLUMN_LOSS]).high).text);
        slong assumed = 0;
        for (slong i = 0; i < w->rows.count; i++)
            assumed += strcmp(study_text(s, w->rows.rows[i], COLUMN_ASSUMED), "yes") == 0;
        grid_take(&g, assumed ? string_format("%ld", assumed) : NULL);
        grid_take(&g, study_describe_failures(s, w->rows));
    }
    return g;
}

static void add_fact(grid *g, const char *group, const char *key, const json_t *value)
{
    if (json_is_array(value) || json_is_object(value))
        return;
    grid_take(g, group ? string_format("%s: %s", group, key) : string_format("%s", key));
    if (json_is_number(value))
        grid_take(g, string_format("%.15g", json_number_value(value)));
    else
        grid_add(g, json_is_true(value) ? "yes" : json_string_value(value));
}

grid table_of_provenance(const study *s)
{
    grid g = grid_new("Provenance", "Item|Value");
    const char *key, *inner_key;
    json_t *value, *inner;
    json_object_foreach(s->results.run, key, value)
    {
        add_fact(&g, NULL, key, value);
        json_object_foreach(value, inner_key, inner)
        {
            add_fact(&g, key, inner_key, inner);
        }
    }
    return g;
}

/* A group for each contender at each point. */
static partition points_of(const study *s, const sweep *w)
{
    row_key key = w->swept;
    row_key_add(&key, s->at[COLUMN_STRATEGY]);
    row_key_add(&key, s->at[COLUMN_BUILD]);
    return partition_sorted(w->rows, &key);
}

grid table_of_points(const study *s, const sweep *w)
{
    grid g = grid_new("Medians at each point",
                      "Point|Strategy|#δ|#ε|#Time (s)|#CPU time (s)|#Instructions|#Operations|"
                      "#Working precision|#Loss|#Memory (KiB)|Not ok");
    partition points = points_of(s, w);
    for (slong i = 0; i < points.count && !cut_short(&g, points.count - i); i++) {
        row_set rows = points.groups[i];
        grid_take(&g, key_describe(&w->swept, rows.rows[0]));
        grid_add(&g, w->contenders.items[s->contender[rows.rows[0]]]);
        add_median(&g, s, rows, COLUMN_DELTA);
        add_median(&g, s, rows, COLUMN_BORDER);
        add_median(&g, s, rows, COLUMN_SECONDS);
        add_median(&g, s, rows, COLUMN_CPU_SECONDS);
        add_median(&g, s, rows, COLUMN_INSTRUCTIONS);
        add_median(&g, s, rows, COLUMN_OPERATIONS);
        add_median(&g, s, rows, COLUMN_WORKING_PRECISION);
        add_median(&g, s, rows, COLUMN_LOSS);
        add_median(&g, s, rows, COLUMN_PEAK_KIB);
        grid_take(&g, study_describe_failures(s, rows));
    }
    partition_clear(&points);
    return g;
}

static void add_quantiles(grid *g, const study *s, row_set rows, trial_column column)
{
    sample values = study_sample(s, rows, s->at[column]);
    grid_take(g, values.count == 0
                     ? NULL
                     : string_format("%g / %g / %g / %g", sample_quantile(&values, 0),
                                     sample_quantile(&values, 0.5), sample_quantile(&values, 0.9),
                                     sample_quantile(&values, 1)));
    sample_clear(&values);
}

/* Only the matrices and the final basis are unique, so other stages are observed further on. */
static const char *observed_later(const study *s, row_set rows, stage which)
{
    bool has_matrices = strstr(study_text(s, rows.rows[0], COLUMN_USED), "matrices=") != NULL;
    if (which < STAGE_MATRICES)
        return has_matrices ? "after matrices" : "after the last stage";
    return which == STAGE_SLOPES || which == STAGE_SATURATE ? "after the last stage" : "";
}

static void add_losses(grid *g, const study *s, const sweep *w, row_set rows, stage which)
{
    static const trial_column overall[] = {COLUMN_LOSS, COLUMN_LOSS_OBSERVED,
                                           COLUMN_LOSS_UNAVOIDABLE};
    static const trial_column by_stage[] = {COLUMN_STAGE_LOSS, COLUMN_STAGE_LOSS_OBSERVED,
                                            COLUMN_STAGE_LOSS_UNAVOIDABLE};
    bool is_whole = which == STAGE_COUNT;
    sample proved = study_sample(s, rows, s->at[is_whole ? overall[0] : by_stage[0] + which]);
    if (proved.count > 0) {
        grid_take(g, key_describe(&w->swept, rows.rows[0]));
        grid_add(g, w->contenders.items[s->contender[rows.rows[0]]]);
        grid_add(g, is_whole ? w->stage : stage_name(which));
        grid_take(g, string_format("%zu", proved.count));
        for (int k = 0; k < 3; k++)
            add_quantiles(g, s, rows, is_whole ? overall[k] : by_stage[k] + which);
        for (stage timed = 0; is_whole && timed < STAGE_COUNT; timed++)
            which = strcmp(w->stage, stage_name(timed)) == 0 ? timed : which;
        bool is_observed = !isnan(study_range(s, rows, s->at[COLUMN_LOSS_OBSERVED]).estimate);
        grid_add(g, is_observed ? observed_later(s, rows, which) : "");
    }
    sample_clear(&proved);
}

grid table_of_losses(const study *s, const sweep *w, bool by_stage)
{
    grid g = grid_new(by_stage ? "Digits lost up to each stage: least / median / 90% / most"
                               : "Digits lost at each point: least / median / 90% / most",
                      "Point|Strategy|Stage|#Trials|#Proved|#Observed|#Unavoidable|"
                      "The last two are measured");
    bool is_observed = !isnan(study_range(s, w->rows, s->at[COLUMN_LOSS_OBSERVED]).estimate);
    if (!is_observed && (by_stage || !(study_range(s, w->rows, s->at[COLUMN_LOSS]).high > 0)))
        return g;
    partition points = points_of(s, w);
    for (slong i = 0; i < points.count && !cut_short(&g, points.count - i); i++)
        for (stage which = by_stage ? 0 : STAGE_COUNT;
             which <= (by_stage ? STAGE_LIFT : STAGE_COUNT); which++)
            add_losses(&g, s, w, points.groups[i], which);
    partition_clear(&points);
    return g;
}

/* The refused trials on instances where some other is ok. Release `rows` with flint_free. */
static row_set refused_alone(const study *s, const sweep *w)
{
    row_key instance = w->swept;
    row_key_add(&instance, s->at[COLUMN_SEED]);
    row_index answered = row_index_new(&instance, w->rows.count);
    row_set refused = row_set_new(w->rows.count);
    const slong *end = w->rows.rows + w->rows.count;
    for (const slong *row = w->rows.rows; row < end; row++)
        if (s->status[*row] == TRIAL_OK)
            row_index_add(&answered, *row);
    for (const slong *row = w->rows.rows; row < end; row++)
        if (s->status[*row] == TRIAL_REFUSED && row_index_find(&answered, &instance, *row) >= 0)
            refused.rows[refused.count++] = *row;
    row_index_clear(&answered);
    return refused;
}

grid table_of_refusals(const study *s)
{
    grid g = grid_new("Refused on instances that others answered; the speed-ups leave these out",
                      "Experiment|Strategy|#Trials|First at|Why");
    for (const sweep *w = s->sweeps; w < s->sweeps + s->sweep_count; w++) {
        row_set refused = refused_alone(s, w);
        for (slong c = 0; c < w->contenders.count; c++) {
            row_set own = study_rows_of(s, refused, c);
            if (own.count > 0) {
                grid_add(&g, w->name);
                grid_add(&g, w->contenders.items[c]);
                grid_take(&g, string_format("%ld", own.count));
                grid_take(&g, key_describe(&w->swept, own.rows[0]));
                grid_add(&g, study_text(s, own.rows[0], COLUMN_NOTE));
            }
            flint_free(own.rows);
        }
        flint_free(refused.rows);
    }
    return g;
}

grid table_of_failures(const study *s)
{
    grid g = grid_new("Trials that are not ok", "Experiment|Strategy|Point|Status|Note");
    for (const sweep *w = s->sweeps; w < s->sweeps + s->sweep_count; w++) {
        row_set failed = row_set_new(w->rows.count);
        for (slong i = 0; i < w->rows.count; i++)
            if (s->status[w->rows.rows[i]] != TRIAL_OK)
                failed.rows[failed.count++] = w->rows.rows[i];
        row_key key = {s->trials, 2, {s->at[COLUMN_STRATEGY], s->at[COLUMN_BUILD]}};
        for (slong i = 0; i < w->swept.count; i++)
            row_key_add(&key, w->swept.columns[i]);
        partition groups = partition_sorted(failed, &key);
        for (slong i = 0; i < groups.count && !cut_short(&g, groups.count - i); i++) {
            slong row = groups.groups[i].rows[0];
            grid_add(&g, w->name);
            grid_add(&g, w->contenders.items[s->contender[row]]);
            grid_take(&g, key_describe(&w->swept, row));
            grid_take(&g, study_describe_failures(s, groups.groups[i]));
            grid_add(&g, study_text(s, row, COLUMN_NOTE));
        }
        partition_clear(&groups);
        flint_free(failed.rows);
    }
    return g;
}

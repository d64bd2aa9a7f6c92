#include "harness/analysis/ratio/strand.h"

#include "algorithms/ring/ring.h"
#include "algorithms/text/values.h"

#include <math.h>
#include <strings.h>

typedef struct {
    const ratio_query *query;
    const study *study;
    double *log_ratios, *log_bounds; /* by row; NaN if unknown */
    strand_list *out;
} strand_search;

/* The trials at one point of a strand. */
typedef struct {
    level level;
    double log_bound, squares;
    slong replicates;
} station;

static bool is_one_of(const char *name, const char *const *names)
{
    while (*names && strcasecmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

static void read_ratios(strand_search *s)
{
    const ratio_query *q = s->query;
    const table *t = s->study->trials;
    slong places[FORMULA_MOST_PARTS];
    for (slong i = 0; i < q->bound->columns.count; i++)
        places[i] = table_column(t, q->bound->columns.items[i]);
    s->log_ratios = array_new(t->rows, sizeof(double));
    s->log_bounds = array_new(t->rows, sizeof(double));
    for (const slong *row = q->rows.rows; row < q->rows.rows + q->rows.count; row++) {
        double cost = 0;
        for (slong k = 0; k < q->cost.count; k++)
            cost += table_number(t, *row, q->cost.columns[k]);
        s->log_bounds[*row] = log(formula_value(q->bound, t, places, *row));
        double ratio = log(cost) - s->log_bounds[*row];
        bool finished = s->study->status[*row] == TRIAL_OK;
        s->log_ratios[*row] = finished && isfinite(ratio) ? ratio : NAN;
        s->out->left_out += finished && !isfinite(ratio);
    }
}

/* Replicates are instances, or the repeats of the only one. A point where a trial ran out of time
 * has none, since those that finished are the cheap ones. */
static station read_station(const strand_search *s, row_set rows, slong size)
{
    const study *trials = s->study;
    station out = {.level.size = log(study_range(trials, rows, size).estimate)};
    for (slong i = 0; i < rows.count; i++)
        if (trials->gave_up[rows.rows[i]] || !isfinite(out.level.size))
            return out;
    partition instances =
        partition_new(rows, &(row_key){trials->trials, 1, {trials->at[COLUMN_SEED]}});
    sample repeats = {0};
    for (slong i = 0; i < (instances.count > 1 ? instances.count : rows.count); i++) {
        row_set own = instances.count > 1 ? instances.groups[i] : (row_set){rows.rows + i, 1};
        repeats.count = 0;
        for (slong k = 0; k < own.count; k++)
            if (!isnan(s->log_ratios[own.rows[k]])) {
                sample_add(&repeats, s->log_ratios[own.rows[k]]);
                out.log_bound = s->log_bounds[own.rows[k]];
            }
        if (repeats.count == 0)
            continue;
        double value = sample_median(&repeats), step = value - out.level.value;
        out.level.value += step / (double)++out.replicates;
        out.squares += step * (value - out.level.value);
    }
    sample_clear(&repeats);
    partition_clear(&instances);
    return out;
}

/* A prime counts by its bits, and a parameter that sets δ by δ. */
static slong size_of(const strand_search *s, slong parameter, row_set rows)
{
    const study *trials = s->study;
    if (s->query->size)
        return table_column(trials->trials, s->query->size);
    if (parameter == trials->at[COLUMN_P] && trials->at[COLUMN_LOG2_P] >= 0)
        return trials->at[COLUMN_LOG2_P];
    interval delta = study_range(trials, rows, trials->at[COLUMN_DELTA]);
    bool sets_delta = is_one_of(table_name(trials->trials, parameter),
                                (const char *[]){"degree", "variables", "path", NULL});
    return sets_delta && delta.low < delta.high ? trials->at[COLUMN_DELTA] : parameter;
}

/* Within one word `relaxed` is a plain sweep, so its base cost there foretells nothing. */
static bool is_base_case(const strand_search *s, slong row)
{
    const char *measure = table_name(s->study->trials, s->query->cost.columns[0]);
    bool is_base_cost = strcasestr(measure, column_name(COLUMN_DIGIT_OPERATIONS)) ||
                        strcasestr(measure, column_name(COLUMN_SECONDS)) ||
                        strcasestr(measure, column_name(COLUMN_INSTRUCTIONS));
    char *route = study_route(s->study, row);
    bool is_relaxed = strstr(route, "matrices=relaxed") != NULL;
    flint_free(route);
    field k;
    failure unused;
    if (!is_base_cost || !is_relaxed ||
        field_read(&k, study_text(s->study, row, COLUMN_FIELD), &unused))
        return false;
    bool fits = study_number(s->study, row, COLUMN_PREC) <= (double)ring_narrow_precision(&k);
    field_clear(&k);
    return fits;
}

static const sweep *sweep_of(const study *trials, slong row)
{
    return study_find(trials, study_text(trials, row, COLUMN_EXPERIMENT));
}

/* Only its author knows which parameters of a script are sizes, so all count. */
static bool is_of_script(const strand_search *s, const strand *t, const char *parameter)
{
    const experiment *e =
        suite_find(&s->study->results.suite, s->study->sweeps[t->experiment].name);
    return e && e->script && words_find(&e->script->parameters, parameter) >= 0;
}

/* A share such as `kept` cannot grow without end, so a ratio may well rise with it. */
static bool is_followed(const strand_search *s, const strand *t, double bound_span)
{
    static const char *const sizes[] = {"variables", "delta", "degree", "prec", "extra",
                                        "height",    "p",     "path",   NULL};
    const ratio_query *q = s->query;
    const char *parameter = table_name(s->study->trials, t->parameter);
    if (q->size)
        return t->size == t->parameter || t->levels[t->count - 1].size - t->levels->size >= M_LN2;
    if (q->along->count == 0)
        return is_one_of(parameter, sizes) || is_of_script(s, t, parameter) || bound_span >= M_LN2;
    const char *const *named = (const char *const *)q->along->items;
    return is_one_of(parameter, named) || is_one_of(table_name(s->study->trials, t->size), named);
}

static int by_size_then_height(const void *left, const void *right)
{
    const level *a = left, *b = right;
    return a->size != b->size ? (a->size > b->size) - (a->size < b->size)
                              : (a->value < b->value) - (a->value > b->value);
}

/* Of several points of one size, the highest stays. */
static void sort_levels(strand *t)
{
    qsort(t->levels, (size_t)t->count, sizeof(level), by_size_then_height);
    slong kept = 0;
    for (slong i = 0; i < t->count; i++)
        if (kept == 0 || t->levels[i].size > t->levels[kept - 1].size)
            t->levels[kept++] = t->levels[i];
    t->count = kept;
}

static void add_strand(const strand_search *s, row_set rows, slong parameter)
{
    partition points = partition_new(rows, &(row_key){s->study->trials, 1, {parameter}});
    strand t = {.parameter = parameter,
                .size = size_of(s, parameter, rows),
                .levels = array_new(points.count, sizeof(level))};
    double least = INFINITY, most = -INFINITY, squares = 0, shares = 0;
    double largest = -INFINITY;
    for (slong i = 0; i < points.count && points.count > 1; i++) {
        slong row = points.groups[i].rows[0];
        bool is_base = parameter == s->study->at[COLUMN_PREC] && is_base_case(s, row);
        station here = read_station(s, points.groups[i], t.size);
        s->out->in_base_case |= is_base;
        if (here.replicates == 0 || is_base)
            continue;
        if (here.level.size > largest)
            t.experiment = sweep_of(s->study, row) - s->study->sweeps;
        largest = fmax(largest, here.level.size);
        t.levels[t.count++] = here.level;
        least = fmin(least, here.log_bound);
        most = fmax(most, here.log_bound);
        squares += here.squares;
        shares += 1 / (double)here.replicates;
        t.noise.freedom += (double)here.replicates - 1;
    }
    partition_clear(&points);
    if (t.noise.freedom > 0)
        t.noise.variance = squares / t.noise.freedom * shares / (double)t.count;
    sort_levels(&t);
    if (t.count < 2 || !is_followed(s, &t, most - least)) {
        flint_free(t.levels);
        return;
    }
    strand_list *out = s->out;
    out->items = array_grow(out->items, &out->capacity, out->count, sizeof(strand));
    out->items[out->count++] = t;
}

/* One experiment may go on where another ends. Those that share more points each stand alone. */
static void add_setting(const strand_search *s, row_set rows, slong parameter)
{
    const table *t = s->study->trials;
    slong column = s->study->at[COLUMN_EXPERIMENT];
    partition experiments = partition_new(rows, &(row_key){t, 1, {column}});
    partition points = partition_new(rows, &(row_key){t, 1, {parameter}});
    partition visits = partition_new(rows, &(row_key){t, 2, {column, parameter}});
    bool overlap = visits.count - points.count >= experiments.count;
    for (slong e = 0; e < (overlap ? experiments.count : 1); e++)
        add_strand(s, overlap ? experiments.groups[e] : rows, parameter);
    partition_clear(&experiments);
    partition_clear(&points);
    partition_clear(&visits);
}

static void add_strands(const strand_search *s, row_set rows, const row_key *parameters)
{
    const slong *at = s->study->at;
    for (slong i = 0; i < parameters->count; i++) {
        slong followed = parameters->columns[i];
        row_key others = {parameters->table, 2, {at[COLUMN_FAMILY], at[COLUMN_STAGE]}};
        for (const slong *c = parameters->columns; c < parameters->columns + parameters->count; c++)
            /* The cell `field` names the prime too. */
            if (*c != followed && !(*c == at[COLUMN_FIELD] && followed == at[COLUMN_P]))
                row_key_add(&others, *c);
        partition settings = partition_sorted(rows, &others);
        for (slong g = 0; g < settings.count && settings.count < rows.count; g++)
            add_setting(s, settings.groups[g], followed);
        partition_clear(&settings);
    }
}

static bool same_columns(const row_key *a, const row_key *b)
{
    slong shared = 0;
    for (slong i = 0; i < a->count; i++)
        shared += row_key_has(b, a->columns[i]);
    return shared == a->count && shared == b->count;
}

/* Experiments that set the same keys are pooled, so that one may go on where another ends. */
strand_list strands_find(const ratio_query *query)
{
    const study *trials = query->study;
    strand_list out = {0};
    strand_search s = {.query = query, .study = trials, .out = &out};
    read_ratios(&s);
    partition experiments =
        partition_new(query->rows, &(row_key){trials->trials, 1, {trials->at[COLUMN_EXPERIMENT]}});
    row_set pooled = row_set_new(query->rows.count);
    for (slong first = 0; first < experiments.count; first++) {
        const row_key *parameters = NULL;
        pooled.count = 0;
        for (row_set *e = experiments.groups + first; e < experiments.groups + experiments.count;
             e++) {
            const sweep *w = sweep_of(trials, e->rows[0]);
            if (e->count == 0 || (parameters && !same_columns(parameters, &w->parameters)))
                continue;
            parameters = &w->parameters;
            memcpy(pooled.rows + pooled.count, e->rows, (size_t)e->count * sizeof(slong));
            pooled.count += e->count;
            e->count = 0;
        }
        if (parameters)
            add_strands(&s, pooled, parameters);
    }
    flint_free(pooled.rows);
    partition_clear(&experiments);
    flint_free(s.log_ratios);
    flint_free(s.log_bounds);
    return out;
}

void strands_clear(strand_list *list)
{
    for (slong i = 0; i < list->count; i++)
        flint_free(list->items[i].levels);
    flint_free(list->items);
    *list = (strand_list){0};
}

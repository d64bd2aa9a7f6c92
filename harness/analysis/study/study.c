#include "harness/analysis/study/study.h"

#include <math.h>
#include <strings.h>
#include <unistd.h>

#include "algorithms/text/suggest.h"
#include "harness/support/options.h"
#include "harness/support/words.h"

enum { LONGEST_NUMBER = 24, MOST_DENOMINATOR = 100 };

static status read_files(results *out, const char *folder, failure *why)
{
    char *manifest = string_format("%s/run.json", folder);
    char *trials = string_format("%s/trials.csv", folder);
    bool bare = access(manifest, F_OK) != 0 && access(trials, F_OK) == 0;
    status code = bare ? table_read(&out->trials, trials, why) : results_read(out, folder, why);
    flint_free(manifest);
    flint_free(trials);
    return code;
}

static status read_columns(study *s, failure *why)
{
    static const trial_column needed[] = {COLUMN_TRIAL, COLUMN_EXPERIMENT, COLUMN_STRATEGY,
                                          COLUMN_STATUS, COLUMN_SECONDS};
    for (int c = 0; c < COLUMN_COUNT; c++)
        s->at[c] = table_column(s->trials, column_name((trial_column)c));
    for (size_t i = 0; i < sizeof needed / sizeof *needed; i++)
        if (table_require(s->at + needed[i], s->trials, column_name(needed[i]), why) != STATUS_OK)
            return why->code;
    s->status = array_new(s->trials->rows, sizeof(trial_status));
    for (slong row = 0; row < s->trials->rows; row++)
        if (!trial_status_from_name(s->status + row, study_text(s, row, COLUMN_STATUS)))
            return failure_set(why, STATUS_BAD_INPUT, "trial %s has the unknown status '%s'",
                               study_text(s, row, COLUMN_TRIAL), study_text(s, row, COLUMN_STATUS));
    return STATUS_OK;
}

/* A folder that was merged or resumed may have counts from both sources, which must not meet. */
static void keep_one_counter(study *s, const char *folder)
{
    slong erased = 0;
    s->counter = "";
    for (slong row = 0; row < s->trials->rows; row++) {
        if (!*study_text(s, row, COLUMN_INSTRUCTIONS))
            continue;
        const char *source = study_text(s, row, COLUMN_INSTRUCTIONS_SOURCE);
        s->counter = *s->counter ? s->counter : source;
        if (strcmp(source, s->counter) != 0) {
            table_erase(&s->results.trials, row, s->at[COLUMN_INSTRUCTIONS]);
            erased++;
        }
    }
    if (erased > 0)
        cli_warn("%s: %ld counts of instructions are left out, as their source is not %s", folder,
                 erased, s->counter);
}

static slong count_values(const study *s, row_set rows, slong column)
{
    partition values = partition_new(rows, &(row_key){s->trials, 1, {column}});
    slong count = values.count;
    partition_clear(&values);
    return count;
}

/* Keeps the parameter with the most values last; *most is their number. */
static void add_swept(sweep *w, slong *most, slong column, slong values)
{
    if (values < 2 || column < 0)
        return;
    row_key_add(&w->swept, column);
    slong *last = w->swept.columns + w->swept.count - 1;
    if (values <= *most) {
        last[0] = last[-1];
        last[-1] = column;
    }
    *most = FLINT_MAX(*most, values);
}

static void find_swept(sweep *w, const study *s, const experiment *declared)
{
    static const trial_column usual[] = {COLUMN_DELTA, COLUMN_PREC, COLUMN_VARIABLES, COLUMN_FIELD};
    slong most = 0;
    w->swept.table = w->parameters.table = s->trials;
    for (slong i = 0; declared && i < declared->axis_count; i++)
        add_swept(w, &most, table_column(s->trials, declared->axes[i].name),
                  declared->axes[i].values.count);
    for (size_t i = 0; !declared && i < sizeof usual / sizeof *usual; i++)
        add_swept(w, &most, s->at[usual[i]], count_values(s, w->rows, s->at[usual[i]]));
    for (slong i = 0; declared && i < declared->axis_count; i++)
        if (table_column(s->trials, declared->axes[i].name) >= 0)
            row_key_add(&w->parameters, table_column(s->trials, declared->axes[i].name));
    if (!declared)
        w->parameters = w->swept;

    slong delta = s->at[COLUMN_DELTA];
    w->abscissa = w->swept.count > 0 ? w->swept.columns[w->swept.count - 1] : delta;
    const char *size = table_name(s->trials, w->abscissa);
    bool sets_delta = strcasecmp(size, "degree") == 0 || strcasecmp(size, "variables") == 0;
    interval range = study_range(s, w->rows, delta);
    if (sets_delta && !row_key_has(&w->swept, delta) && range.low < range.high)
        w->abscissa = delta;
}

/* The groups in the order that `names` gives to the cells of `column`, and then the others. */
static void order_groups(partition *p, const table *t, slong column, const word_list *names)
{
    slong placed = 0;
    for (slong n = 0; n < names->count; n++)
        for (slong g = placed; g < p->count; g++) {
            row_set group = p->groups[g];
            if (strcmp(table_text(t, group.rows[0], column), names->items[n]) != 0)
                continue;
            memmove(p->groups + placed + 1, p->groups + placed,
                    (size_t)(g - placed) * sizeof(row_set));
            p->groups[placed++] = group;
        }
}

/* A trial may also time out before its stage, with no bound, or be skipped since `auto` needed no
 * such stage. Neither says that the strategy is slow. */
static void mark_given_up(study *s, row_set rows)
{
    bool any = false;
    for (slong i = 0; i < rows.count; i++) {
        slong row = rows.rows[i];
        s->gave_up[row] =
            s->status[row] == TRIAL_TIMEOUT && study_number(s, row, COLUMN_SECONDS) > 0;
        any |= s->gave_up[row];
    }
    for (slong i = 0; i < rows.count && any; i++)
        s->gave_up[rows.rows[i]] |= s->status[rows.rows[i]] == TRIAL_SKIPPED;
}

static void find_contenders(sweep *w, study *s, const experiment *declared)
{
    row_key key = {s->trials, 2, {s->at[COLUMN_STRATEGY], s->at[COLUMN_BUILD]}};
    partition p = partition_sorted(w->rows, &key);
    if (declared)
        order_groups(&p, s->trials, s->at[COLUMN_STRATEGY], &declared->strategies);
    w->examples = row_set_new(p.count);
    for (slong g = 0; g < p.count; g++) {
        slong first = p.groups[g].rows[0];
        char *label = string_format(study_is_old(s, first) ? "%s (old)" : "%s",
                                    study_text(s, first, COLUMN_STRATEGY));
        words_append(&w->contenders, label);
        flint_free(label);
        w->examples.rows[w->examples.count++] = first;
        for (slong i = 0; i < p.groups[g].count; i++)
            s->contender[p.groups[g].rows[i]] = g;
        mark_given_up(s, p.groups[g]);
    }
    partition_clear(&p);
}

/* An outside program may leave its work to a process whose CPU time is not seen. */
static trial_column find_clock(const sweep *w, const study *s, const experiment *declared)
{
    for (slong i = 0; declared && i < declared->strategies.count; i++)
        if (declared->entrants[i].program && !declared->entrants[i].program->by_cpu)
            return COLUMN_SECONDS;
    for (slong i = 0; i < w->rows.count; i++)
        if (s->status[w->rows.rows[i]] == TRIAL_OK && !study_has_cpu_time(s, w->rows.rows[i]))
            return COLUMN_SECONDS;
    return s->at[COLUMN_CPU_SECONDS] >= 0 ? COLUMN_CPU_SECONDS : COLUMN_SECONDS;
}

static void find_sweeps(study *s)
{
    const suite *declared = &s->results.suite;
    row_set all = row_set_all(s->trials);
    s->experiments = partition_sorted(all, &(row_key){s->trials, 1, {s->at[COLUMN_EXPERIMENT]}});
    flint_free(all.rows);
    word_list names = {0};
    for (slong i = 0; i < declared->experiment_count; i++)
        words_append(&names, declared->experiments[i].name);
    order_groups(&s->experiments, s->trials, s->at[COLUMN_EXPERIMENT], &names);
    words_clear(&names);

    s->contender = array_new(s->trials->rows, sizeof(slong));
    s->gave_up = array_new(s->trials->rows, sizeof(bool));
    s->is_threaded = array_new(s->trials->rows, sizeof(bool));
    s->sweep_count = s->experiments.count;
    s->sweeps = array_new(s->sweep_count, sizeof(sweep));
    for (slong i = 0; i < s->sweep_count; i++) {
        sweep *w = s->sweeps + i;
        w->rows = s->experiments.groups[i];
        w->name = study_text(s, w->rows.rows[0], COLUMN_EXPERIMENT);
        w->stage = study_text(s, w->rows.rows[0], COLUMN_STAGE);
        const experiment *e = suite_find(declared, w->name);
        w->title = e ? e->title : w->name;
        find_swept(w, s, e);
        find_contenders(w, s, e);
        for (slong k = 0; k < w->rows.count; k++)
            s->is_threaded[w->rows.rows[k]] =
                e ? e->threads > 1
                  : strstr(study_text(s, w->rows.rows[k], COLUMN_COMMAND), "--threads") != NULL;
        w->clock = find_clock(w, s, e);
    }
}

status study_read(study *out, const char *folder, failure *why)
{
    *out = (study){0};
    out->trials = &out->results.trials;
    if (read_files(&out->results, folder, why) != STATUS_OK)
        return why->code;
    if (read_columns(out, why) != STATUS_OK)
        return failure_locate(why, "%s/trials.csv", folder);
    for (slong column = 0; column < out->trials->columns; column++)
        words_append(&out->results.suite.added_columns, table_name(out->trials, column));
    keep_one_counter(out, folder);
    find_sweeps(out);
    return STATUS_OK;
}

void study_clear(study *s)
{
    for (slong i = 0; i < s->sweep_count; i++) {
        words_clear(&s->sweeps[i].contenders);
        flint_free(s->sweeps[i].examples.rows);
    }
    flint_free(s->sweeps);
    flint_free(s->status);
    flint_free(s->contender);
    flint_free(s->gave_up);
    flint_free(s->is_threaded);
    partition_clear(&s->experiments);
    results_clear(&s->results);
    *s = (study){0};
}

const sweep *study_find(const study *s, const char *name)
{
    for (slong i = 0; i < s->sweep_count; i++)
        if (strcmp(s->sweeps[i].name, name) == 0)
            return s->sweeps + i;
    return NULL;
}

bool study_is_old(const study *s, slong row)
{
    return strcmp(study_text(s, row, COLUMN_BUILD), "old") == 0;
}

bool study_has_cpu_time(const study *s, slong row)
{
    return !s->is_threaded[row] && study_number(s, row, COLUMN_CPU_SECONDS) > 0;
}

row_set study_rows_of(const study *s, row_set rows, slong contender)
{
    row_set own = row_set_new(rows.count);
    for (slong i = 0; i < rows.count; i++)
        if (s->contender[rows.rows[i]] == contender)
            own.rows[own.count++] = rows.rows[i];
    return own;
}

static sample sample_of(const study *s, row_set rows, slong column, bool ok)
{
    sample values = {0};
    for (slong i = 0; i < rows.count; i++) {
        if ((s->status[rows.rows[i]] == TRIAL_OK) != ok)
            continue;
        double value = table_number(s->trials, rows.rows[i], column);
        if (!isnan(value))
            sample_add(&values, value);
    }
    return values;
}

sample study_sample(const study *s, row_set rows, slong column)
{
    return sample_of(s, rows, column, true);
}

static interval range_of(const study *s, row_set rows, slong column, bool ok)
{
    sample values = sample_of(s, rows, column, ok);
    interval range = sample_range(&values);
    sample_clear(&values);
    return range;
}

interval study_range(const study *s, row_set rows, slong column)
{
    return range_of(s, rows, column, true);
}

double study_position(const study *s, row_set rows, slong column)
{
    double median = range_of(s, rows, column, true).estimate;
    return isnan(median) ? range_of(s, rows, column, false).estimate : median;
}

bool study_varies(const study *s, row_set rows, slong column)
{
    const char *seen = "";
    for (slong i = 0; i < rows.count; i++) {
        const char *cell = table_text(s->trials, rows.rows[i], column);
        if (*cell && *seen && strcmp(cell, seen) != 0)
            return true;
        seen = *cell ? cell : seen;
    }
    return false;
}

/* A basis may call the interreduction, and that the matrices. */
char *route_text(const char *timed, const char *all_used)
{
    char *route = string_format("%s", "");
    word_list used = {0};
    words_split(&used, all_used, " ");
    bool inside = false;
    for (slong i = 0; i < used.count; i++) {
        const char *word = used.items[i];
        inside |= strncmp(word, timed, strlen(timed)) == 0 || strcmp(timed, "pipeline") == 0;
        if (inside)
            string_append(&route, " ", word);
        inside &= strcmp(word, "interreduce=fglm") == 0 ||
                  (i + 1 < used.count && strstr(used.items[i + 1], "interreduce=") != NULL);
    }
    words_clear(&used);
    return route;
}

char *study_route(const study *s, slong row)
{
    return route_text(study_text(s, row, COLUMN_STAGE), study_text(s, row, COLUMN_USED));
}

bool study_route_varies(const study *s, row_set rows)
{
    partition kinds =
        partition_new(rows, &(row_key){s->trials, 2, {s->at[COLUMN_USED], s->at[COLUMN_STATUS]}});
    word_list routes = {0};
    bool varies = false;
    for (const row_set *kind = kinds.groups; kind < kinds.groups + kinds.count; kind++)
        if (s->status[kind->rows[0]] == TRIAL_OK) {
            words_take(&routes, study_route(s, kind->rows[0]));
            varies |= strcmp(routes.items[0], routes.items[routes.count - 1]) != 0;
        }
    words_clear(&routes);
    partition_clear(&kinds);
    return varies;
}

char *study_describe_failures(const study *s, row_set rows)
{
    slong counts[TRIAL_STATUS_COUNT] = {0};
    for (slong i = 0; i < rows.count; i++)
        counts[s->status[rows.rows[i]]]++;
    char *text = NULL;
    for (int i = TRIAL_OK + 1; i < TRIAL_STATUS_COUNT; i++)
        if (counts[i] > 0)
            text_append(&text, ", ", "%ld %s", counts[i], trial_status_name((trial_status)i));
    return text;
}

void setting_append(char **text, const table *t, slong column, const char *cell)
{
    bool is_radius = strncmp(table_name(t, column), "radii", strlen("radii")) == 0;
    double value = number_from_text(cell);
    for (int d = 2; is_radius && d <= MOST_DENOMINATOR && value != round(value); d++)
        if (fabs(value - round(value * d) / d) < 1e-5) {
            text_append(text, "", "%.0f/%d", value * d, d);
            return;
        }
    size_t length = strlen(cell);
    if (length > LONGEST_NUMBER && strspn(cell, "0123456789") == length)
        text_append(text, "", "%.4s...%s (%zu digits)", cell, cell + length - 4, length);
    else
        string_append(text, "", cell);
}

char *key_describe(const row_key *key, slong row)
{
    char *text = NULL;
    for (slong i = 0; i < key->count; i++) {
        slong column = key->columns[i];
        text_append(&text, ", ", "%s = ", column_symbol(table_name(key->table, column)));
        setting_append(&text, key->table, column, table_text(key->table, row, column));
    }
    return text;
}

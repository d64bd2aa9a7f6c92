#include "harness/report/tables/changes.h"

#include <math.h>

#include "harness/analysis/numeral.h"
#include "harness/support/words.h"

enum { SHORT_COMMIT = 8, NAMED_TRIALS = 3 };

grid table_of_changes(const comparison *c, bool worse)
{
    grid g = grid_new(worse ? "Regressions" : "Improvements",
                      "Experiment|Strategy|In|#Trials|Greatest change");
    for (slong i = 0; i < c->change_count; i++) {
        const change *found = c->changes + i;
        if (found->worse != worse)
            continue;
        grid_add(&g, found->block->experiment);
        grid_add(&g, found->block->strategy);
        grid_add(&g, found->what);
        grid_take(&g, string_format("%ld", found->trials));
        grid_add(&g, found->detail);
    }
    return g;
}

char *describe_gaps(const comparison *c, const block *b)
{
    if (b->pairs.count == 0)
        return string_format("no trial is ok on both sides");
    char *text = NULL;
    if (b->pairs.count < b->rows.count)
        text_append(&text, "\n", "not ok on both sides: %ld more", b->rows.count - b->pairs.count);
    if (b->uncounted > 0 && comparison_has_instructions(c))
        text_append(&text, "\n", "instructions on one side only: %ld", b->uncounted);
    if (b->untested)
        string_append(&text, "\n", b->untested);
    if (c->rules.time && !isnan(c->machine) && isnan(b->machine))
        string_append(&text, "\n", "plain times, for want of a yardstick");
    return text;
}

static void add_time(grid *g, const block *b, trial_column clock)
{
    grid_add(g, b->clock == clock ? interval_text(b->time_ratio, exponent_text).text : NULL);
}

grid table_of_ratios(const comparison *c)
{
    grid g =
        grid_new(c->rules.time ? "New over old, with 95% intervals" : "New over old",
                 "Experiment|Strategy|#Pairs|#Operations|#Instructions|#CPU time|#Wall time|Note");
    for (const block *b = c->blocks; b < c->blocks + c->block_count; b++) {
        char *gaps = describe_gaps(c, b);
        if (!c->rules.time && !gaps && isnan(b->instructions_ratio))
            continue;
        grid_add(&g, b->experiment);
        grid_add(&g, b->strategy);
        grid_take(&g, string_format("%ld", b->pairs.count));
        grid_add(&g, exponent_text(b->operations_ratio).text);
        grid_add(&g, fixed_text(b->instructions_ratio, 3).text);
        add_time(&g, b, COLUMN_CPU_SECONDS);
        add_time(&g, b, COLUMN_SECONDS);
        grid_take(&g, gaps);
    }
    return g;
}

char *describe_instructions(const comparison *c)
{
    const char *before = c->old->counter, *after = c->new->counter;
    if (comparison_has_instructions(c) || (!*before && !*after))
        return NULL;
    if (!*before || !*after)
        return string_format("Instructions are not compared: the %s run has none.",
                             *before ? "new" : "old");
    if (strcmp(before, after) != 0)
        return string_format("Instructions are not compared: their source was %s, and is now %s.",
                             before, after);
    return string_format("Instructions are not compared, since they depend on the CPU.");
}

static void add_missing(grid *g, const study *s, row_set rows, const char *side)
{
    row_key key = {s->trials, 2, {s->at[COLUMN_EXPERIMENT], s->at[COLUMN_STRATEGY]}};
    partition groups = partition_sorted(rows, &key);
    for (const row_set *group = groups.groups; group < groups.groups + groups.count; group++) {
        char *names = NULL;
        for (slong i = 0; i < group->count && i < NAMED_TRIALS; i++)
            string_append(&names, "\n", study_text(s, group->rows[i], COLUMN_TRIAL));
        if (group->count > NAMED_TRIALS)
            text_append(&names, "\n", "and %ld more", group->count - NAMED_TRIALS);
        grid_add(g, side);
        grid_add(g, study_text(s, group->rows[0], COLUMN_EXPERIMENT));
        grid_add(g, study_text(s, group->rows[0], COLUMN_STRATEGY));
        grid_take(g, string_format("%ld", group->count));
        grid_take(g, names);
    }
    partition_clear(&groups);
}

grid table_of_missing(const comparison *c)
{
    grid g = grid_new("Missing trials, which are not compared",
                      "Missing from|Experiment|Strategy|#Trials|Which");
    add_missing(&g, c->old, c->only_old, "new");
    add_missing(&g, c->new, c->only_new, "old");
    return g;
}

static void add_difference(char **lines, const char *key, const json_t *before, const json_t *after)
{
    if (json_equal(before, after))
        return;
    char *texts[] = {json_dumps(before, JSON_ENCODE_ANY), json_dumps(after, JSON_ENCODE_ANY)};
    text_append(lines, "\n", "%s: %s → %s", key, texts[0] ? texts[0] : "unknown",
                texts[1] ? texts[1] : "unknown");
    free(texts[0]);
    free(texts[1]);
}

char *describe_machines(const study *old, const study *new)
{
    json_t *before = json_object_get(old->results.run, "machine"), *value;
    json_t *after = json_object_get(new->results.run, "machine");
    if (!before || !after)
        return string_format("a run does not say what its machine was");
    char *lines = NULL;
    const char *key;
    json_object_foreach(after, key, value)
    {
        add_difference(&lines, key, json_object_get(before, key), value);
    }
    return lines;
}

char *describe_commit(const study *s, const char *build)
{
    const char *commit = results_text(&s->results, build, "commit");
    return string_format("%.*s%s", SHORT_COMMIT, *commit ? commit : "unknown",
                         strstr(commit, "-dirty") ? "+" : "");
}

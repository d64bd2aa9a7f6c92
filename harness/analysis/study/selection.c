#include "harness/analysis/study/selection.h"

#include <strings.h>

#include "algorithms/text/suggest.h"

/* Fails unless `word` is among the choices, which it clears. */
static status require_word(const selection *chosen, const char *key, const char *kind,
                           const char *word, word_list choices, failure *why)
{
    status code = STATUS_OK;
    if (words_find(&choices, word) < 0) {
        failure cause;
        failure_unknown(&cause, kind, word, (const char *const *)choices.items, choices.count);
        code = section_fail(why, chosen->source, section_find(chosen->source, key), "%s",
                            cause.message);
    }
    words_clear(&choices);
    return code;
}

word_list selection_columns(const selection *chosen)
{
    word_list known = {0};
    for (int c = 0; c < COLUMN_COUNT; c++)
        words_append(&known, column_name((trial_column)c));
    for (slong i = 0; i < chosen->suite->experiment_count; i++) {
        const experiment *e = chosen->suite->experiments + i;
        for (slong a = 0; a < e->axis_count; a++)
            if (words_find(&known, e->axes[a].name) < 0)
                words_append(&known, e->axes[a].name);
    }
    const word_list *added = &chosen->suite->added_columns;
    for (slong i = 0; i < added->count; i++)
        if (words_find(&known, added->items[i]) < 0)
            words_append(&known, added->items[i]);
    return known;
}

const char *selection_column(const selection *chosen, const char *word)
{
    word_list known = selection_columns(chosen);
    const char *column = column_among(word, &known);
    words_clear(&known);
    return column;
}

status selection_check_column(const selection *chosen, const char *key, const char *name,
                              failure *why)
{
    word_list known = selection_columns(chosen);
    for (slong i = 0; i < known.count; i++)
        if (strcasecmp(known.items[i], name) == 0)
            name = known.items[i];
    return require_word(chosen, key, "column", name, known, why);
}

status selection_read_column(const char **out, const selection *chosen, const char *key,
                             failure *why)
{
    const char *word = section_value(chosen->source, key, NULL);
    if (!word)
        return STATUS_OK;
    *out = selection_column(chosen, word);
    return selection_check_column(chosen, key, *out, why);
}

status selection_check_strategy(const selection *chosen, const char *key, const char *name,
                                failure *why)
{
    for (slong i = 0; i < chosen->experiments.count; i++) {
        const experiment *e = suite_find(chosen->suite, chosen->experiments.items[i]);
        word_list known = {0};
        for (slong k = 0; k < e->strategies.count; k++)
            words_append(&known, e->strategies.items[k]);
        if (require_word(chosen, key, "strategy of the experiment", name, known, why) != STATUS_OK)
            return why->code;
    }
    return STATUS_OK;
}

status selection_read_word(int *out, const selection *chosen, const char *key,
                           const char *const *choices, failure *why)
{
    const char *word = section_value(chosen->source, key, NULL);
    if (!word)
        return STATUS_OK;
    word_list known = {0};
    for (int i = 0; choices[i]; i++) {
        words_append(&known, choices[i]);
        if (strcasecmp(choices[i], word) == 0) {
            *out = i;
            word = choices[i];
        }
    }
    return require_word(chosen, key, key, word, known, why);
}

static status read_experiments(selection *out, failure *why)
{
    const char *above = out->source->experiment;
    const setting *given = section_find(out->source, "experiment");
    if (given)
        words_split(&out->experiments, given->value, ",");
    else if (above)
        words_append(&out->experiments, above);
    else if (out->suite->experiment_count == 1)
        words_append(&out->experiments, out->suite->experiments->name);
    if (out->experiments.count == 0)
        return section_fail(why, out->source, given,
                            "this %s follows no experiment, so it needs 'experiment = NAME'",
                            out->source->kind);
    for (slong i = 0; i < out->experiments.count; i++) {
        const char *name = out->experiments.items[i];
        word_list known = {0};
        for (slong k = 0; k < out->suite->experiment_count; k++)
            words_append(&known, out->suite->experiments[k].name);
        if (require_word(out, "experiment", "experiment", name, known, why) != STATUS_OK)
            return why->code;
        if (words_find(&out->experiments, name) < i)
            return section_fail(why, out->source, given, "'%s' is named twice", name);
    }
    return STATUS_OK;
}

static status read_conditions(selection *out, failure *why)
{
    const setting *given = section_find(out->source, "where");
    if (!given)
        return STATUS_OK;
    char *text = string_format("%s", given->value);
    for (char *word = strstr(text, " and "); word; word = strstr(word, " and "))
        memset(word, ',', strlen(" and"));
    word_list pieces = {0};
    words_split(&pieces, text, ",");
    out->conditions = array_new(pieces.count, sizeof(condition));
    status code = STATUS_OK;
    for (slong i = 0; code == STATUS_OK && i < pieces.count; i++) {
        condition *c = out->conditions + out->condition_count++;
        failure cause;
        if (condition_read(c, pieces.items[i], &cause) != STATUS_OK)
            code = section_fail(why, out->source, given, "%s", cause.message);
        else
            code = selection_check_column(out, "where", selection_column(out, c->column), why);
    }
    words_clear(&pieces);
    flint_free(text);
    return code;
}

status selection_read(selection *out, const suite *s, const section *source, failure *why)
{
    *out = (selection){.suite = s, .source = source};
    status code = read_experiments(out, why);
    words_split(&out->strategies, section_value(source, "strategy", ""), ",");
    for (slong i = 0; code == STATUS_OK && i < out->strategies.count; i++)
        code = selection_check_strategy(out, "strategy", out->strategies.items[i], why);
    return code == STATUS_OK ? read_conditions(out, why) : code;
}

void selection_clear(selection *chosen)
{
    words_clear(&chosen->experiments);
    words_clear(&chosen->strategies);
    for (slong i = 0; i < chosen->condition_count; i++)
        condition_clear(chosen->conditions + i);
    flint_free(chosen->conditions);
}

void selection_add_rows(row_set *out, const selection *chosen, const study *s, const sweep *w)
{
    row_set added = {out->rows + out->count, 0};
    for (slong i = 0; i < w->rows.count; i++) {
        const char *name = study_text(s, w->rows.rows[i], COLUMN_STRATEGY);
        if (chosen->strategies.count == 0 || words_find(&chosen->strategies, name) >= 0)
            added.rows[added.count++] = w->rows.rows[i];
    }
    for (slong i = 0; i < chosen->condition_count; i++) {
        const condition *c = chosen->conditions + i;
        condition_keep(&added, c, s->trials,
                       table_column(s->trials, selection_column(chosen, c->column)));
    }
    out->count += added.count;
}

char *selection_conditions_text(const selection *chosen)
{
    char *text = NULL;
    for (slong i = 0; i < chosen->condition_count; i++) {
        char *own = condition_text(chosen->conditions + i);
        string_append(&text, ", ", own);
        flint_free(own);
    }
    return text;
}

#include "harness/analysis/claims/claim.h"

#include "harness/support/words.h"

static const double DEFAULT_TOLERANCE = 0.15, DEFAULT_SOFT_LOGS = 2;
static const char *const verdict_names[] = {"consistent", "inconsistent", "inconclusive", NULL};
static const char *const kind_keys[] = {"bound", "faster_than", "grows_with"};

const char *verdict_name(verdict value)
{
    return verdict_names[value];
}

static status read_amount(double *out, const claim *c, const char *key, double usual, failure *why)
{
    const setting *given = section_find(c->trials.source, key);
    *out = given ? number_from_text(given->value) : usual;
    if (*out >= 0)
        return STATUS_OK;
    return section_fail(why, c->trials.source, given, "'%s' is a number, 0 or more", key);
}

static status check_columns(const claim *c, const char *key, const word_list *names, failure *why)
{
    status code = STATUS_OK;
    for (slong i = 0; code == STATUS_OK && i < names->count; i++)
        code = selection_check_column(&c->trials, key, names->items[i], why);
    return code;
}

static status read_bound(claim *c, const char *value, failure *why)
{
    const section *source = c->trials.source;
    failure cause;
    word_list known = selection_columns(&c->trials);
    status code = formula_read(&c->bound, value, &known, &cause);
    words_clear(&known);
    if (code != STATUS_OK)
        return section_fail(why, source, section_find(source, "bound"), "%s", cause.message);
    word_list along = {0};
    words_split(&along, section_value(source, "along", ""), ",");
    for (slong i = 0; i < along.count; i++)
        words_append(&c->along, selection_column(&c->trials, along.items[i]));
    words_clear(&along);
    if (check_columns(c, "bound", &c->bound.columns, why) ||
        check_columns(c, "along", &c->along, why))
        return why->code;
    return read_amount(&c->bound.soft_logs, c, "logs", DEFAULT_SOFT_LOGS, why);
}

static status check_applies(const claim *c, const char *key, bool applies, const char *where,
                            failure *why)
{
    const setting *given = section_find(c->trials.source, key);
    if (!given || applies)
        return STATUS_OK;
    return section_fail(why, c->trials.source, given, "'%s' goes only with %s", key, where);
}

static status read_strategy(claim *c, failure *why)
{
    selection *trials = &c->trials;
    const experiment *first = suite_find(trials->suite, trials->experiments.items[0]);
    if (trials->strategies.count == 0 && first->strategies.count == 1)
        words_append(&trials->strategies, first->strategies.items[0]);
    if (trials->strategies.count != 1)
        return section_fail(why, trials->source, section_find(trials->source, "strategy"),
                            "a claim is about one strategy: name it with 'strategy = NAME'");
    return selection_check_strategy(trials, "strategy", trials->strategies.items[0], why);
}

static status read_kind(claim *c, failure *why)
{
    const section *source = c->trials.source;
    const char *value = "";
    int given = 0;
    for (int kind = CLAIM_BOUND; kind <= CLAIM_GROWS; kind++)
        if (section_find(source, kind_keys[kind])) {
            c->kind = (claim_kind)kind;
            value = section_value(source, kind_keys[kind], "");
            given++;
        }
    if (given != 1)
        return section_fail(why, source, NULL,
                            "a claim needs exactly one of 'bound', 'faster_than' and 'grows_with'");
    if (c->kind == CLAIM_BOUND)
        return read_bound(c, value, why);
    if (c->kind == CLAIM_GROWS)
        return selection_read_column(&c->size, &c->trials, "grows_with", why);
    words_append(&c->trials.strategies, value);
    return selection_check_strategy(&c->trials, "faster_than", value, why);
}

word_list claim_summands(const claim *c, const char *column)
{
    word_list names = {0};
    for (slong i = 0; i < c->stages.count; i++)
        words_take(&names, string_format("%s_%s", column, c->stages.items[i]));
    if (names.count == 0)
        words_append(&names, column);
    return names;
}

static status read_stages(claim *c, failure *why)
{
    const setting *given = section_find(c->trials.source, "stages");
    if (!given)
        return STATUS_OK;
    words_split(&c->stages, given->value, ",+");
    word_list columns = claim_summands(c, c->measure);
    status code = check_columns(c, "stages", &columns, why);
    words_clear(&columns);
    return code;
}

status claim_read(claim *out, const suite *s, const section *source, failure *why)
{
    static const char *const keys[] = {
        "title", "group",       "experiment", "strategy", "where",     "measure",
        "bound", "faster_than", "grows_with", "expect",   "tolerance", "stages",
        "along", "logs",        "x_label",    "y_label",  "caveat",    NULL};
    *out = (claim){.name = source->name,
                   .title = section_value(source, "title", source->name),
                   .group = section_value(source, "group", ""),
                   .caveat = section_value(source, "caveat", "")};
    int expected = CONSISTENT;
    if (section_check_keys(source, keys, why) || selection_read(&out->trials, s, source, why) ||
        read_strategy(out, why) || read_kind(out, why) ||
        selection_read_word(&expected, &out->trials, "expect", verdict_names, why))
        return why->code;
    out->expected = (verdict)expected;
    out->measure = column_name(out->kind == CLAIM_FASTER ? COLUMN_SECONDS : COLUMN_OPERATIONS);
    if (read_amount(&out->tolerance, out, "tolerance", DEFAULT_TOLERANCE, why) ||
        selection_read_column(&out->measure, &out->trials, "measure", why) ||
        check_applies(out, "along", out->kind == CLAIM_BOUND, "a bound", why) ||
        check_applies(out, "logs", out->bound.soft, "a bound written with Õ", why) ||
        check_applies(out, "stages", out->kind != CLAIM_FASTER, "'bound' or 'grows_with'", why))
        return why->code;
    return read_stages(out, why);
}

void claim_clear(claim *c)
{
    selection_clear(&c->trials);
    formula_clear(&c->bound);
    words_clear(&c->along);
    words_clear(&c->stages);
}

char *claim_quantity(const claim *c, const char *words)
{
    char *text = string_format("%s", words);
    for (slong i = 0; i < c->stages.count; i++)
        string_append(&text, i == 0 ? " of " : " + ", c->stages.items[i]);
    return text;
}

char *claim_statement(const claim *c)
{
    if (c->kind == CLAIM_FASTER)
        return string_format("beats %s", c->trials.strategies.items[1]);
    if (c->kind == CLAIM_GROWS)
        return string_format("grows with %s", column_symbol(c->size));
    return formula_text(&c->bound);
}

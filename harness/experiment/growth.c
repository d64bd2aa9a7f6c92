#include "harness/experiment/growth.h"

#include <math.h>
#include <strings.h>

#include "harness/experiment/spelling.h"

/* The section of a grown experiment, in the making. It starts as that of `asked`. */
typedef struct {
    section *out;
    const experiment *stored, *asked;
    failure *why;
} widening;

static status changed(const widening *w, const char *key, const char *advice)
{
    return failure_set(w->why, STATUS_BAD_INPUT,
                       "the experiment '%s' has changed in `%s`, from %.80s to %.80s%s",
                       w->asked->name, key, section_value(w->stored->source, key, "the default"),
                       section_value(w->asked->source, key, "the default"), advice);
}

static void keep_stored(const widening *w, const char *key)
{
    const char *value = section_value(w->stored->source, key, NULL);
    const char *now = section_value(w->out, key, NULL);
    if (!value != !now || (value && strcmp(value, now) != 0))
        section_set(w->out, key, value);
}

static bool choices_agree(const char *a, const char *b)
{
    char *x = spelling_of_choices(a), *y = spelling_of_choices(b);
    bool agree = strcmp(x, y) == 0;
    flint_free(x);
    flint_free(y);
    return agree;
}

static status check_method(const widening *w)
{
    const experiment *a = w->stored, *b = w->asked;
    char *use_a = choices_plain(section_value(a->source, "use", ""));
    char *use_b = choices_plain(section_value(b->source, "use", ""));
    const struct {
        const char *key;
        bool same;
    } keys[] = {{"family", strcasecmp(a->family, b->family) == 0},
                {"stage", strcmp(a->stage, b->stage) == 0},
                {"use", choices_agree(use_a, use_b)},
                {"threads", a->threads == b->threads},
                {"min_time", fabs(a->min_time - b->min_time) <= 1e-12 * a->min_time},
                {"losses", a->loss_samples == b->loss_samples},
                {"instructions", a->counted == b->counted}};
    flint_free(use_a);
    flint_free(use_b);
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (!keys[i].same)
            return changed(w, keys[i].key, "");
    keep_stored(w, "family");
    keep_stored(w, "use");
    return STATUS_OK;
}

static void set_count(section *s, const char *key, slong value, slong before)
{
    char *text = string_format("%ld", value);
    if (value != before)
        section_set(s, key, text);
    flint_free(text);
}

static status widen_rounds_and_limits(const widening *w)
{
    const experiment *a = w->stored, *b = w->asked;
    slong first = FLINT_MIN(a->seed, b->seed);
    slong count = FLINT_MAX(a->seed + a->instances, b->seed + b->instances) - first;
    if (count > a->instances + b->instances)
        return changed(w, "seed", ", which leaves a gap; raise `instances` for more seeds");
    set_count(w->out, "seed", first, b->seed);
    set_count(w->out, "instances", count, b->instances);
    set_count(w->out, "repeats", FLINT_MAX(a->repeats, b->repeats), b->repeats);
    if (a->timeout > b->timeout)
        keep_stored(w, "timeout");
    if (b->memory_mib > 0 && (a->memory_mib == 0 || a->memory_mib > b->memory_mib))
        keep_stored(w, "memory");
    return STATUS_OK;
}

/* The strategy of `e` with the name of number `k` of `other`. Without a label, any name will do
 * that `other` does not use and that stands for the same choices. -1 if there is none. */
static slong find_strategy(const experiment *e, const experiment *other, slong k)
{
    slong found = words_find(&e->strategies, other->strategies.items[k]);
    for (slong i = 0; i < e->strategies.count && found < 0; i++)
        if (!strchr(other->entrants[k].entry, ':') && !strchr(e->entrants[i].entry, ':') &&
            words_find(&other->strategies, e->strategies.items[i]) < 0 &&
            choices_agree(e->entrants[i].choices, other->entrants[k].choices))
            found = i;
    return found;
}

static status widen_strategies(const widening *w)
{
    const experiment *a = w->stored, *b = w->asked;
    word_list entries = {0};
    for (slong i = 0; i < a->strategies.count; i++)
        words_append(&entries, a->entrants[i].entry);
    status result = STATUS_OK;
    for (slong k = 0; k < b->strategies.count && !result; k++) {
        slong i = find_strategy(a, b, k);
        if (i < 0)
            words_append(&entries, b->entrants[k].entry);
        else if (!choices_agree(a->entrants[i].choices, b->entrants[k].choices))
            result = failure_set(w->why, STATUS_BAD_INPUT,
                                 "the experiment '%s' has changed in `strategies`: '%s' stood for "
                                 "other choices, so give the new ones a name of their own",
                                 b->name, b->strategies.items[k]);
    }
    if (entries.count == a->strategies.count)
        keep_stored(w, "strategies");
    else
        section_set_list(w->out, "strategies", &entries);
    words_clear(&entries);
    return result;
}

/* The values of a parameter: those written, or else its default if that is known. */
static word_list values_of(const experiment *e, const char *key)
{
    word_list values = {0};
    const axis *a = experiment_axis(e, key);
    for (slong i = 0; a && i < a->values.count; i++)
        words_append(&values, a->values.items[i]);
    char *fallback = a ? NULL : spelling_default(key, e);
    if (fallback)
        words_take(&values, fallback);
    return values;
}

/* For each of `values`, whether `e` has it too. `partner` is where they come from. */
static bool *values_shared(const word_list *values, const char *key, const experiment *e,
                           const experiment *partner)
{
    word_list own = values_of(e, key), meanings = {0};
    for (slong i = 0; i < own.count; i++)
        words_take(&meanings, spelling_meaning(key, own.items[i], e, partner));
    words_sort(&meanings);
    bool *shared = array_new(values->count, sizeof *shared);
    for (slong i = 0; i < values->count; i++) {
        char *meaning = spelling_meaning(key, values->items[i], e, partner);
        shared[i] = words_has_sorted(&meanings, meaning);
        flint_free(meaning);
    }
    words_clear(&own);
    words_clear(&meanings);
    return shared;
}

/* A sweep may gain any value. A fixed parameter that is replaced makes another experiment. */
static status widen_axis(const widening *w, const char *key)
{
    word_list all = values_of(w->stored, key), asked = values_of(w->asked, key);
    bool *known = values_shared(&asked, key, w->stored, w->asked);
    slong before = all.count;
    const char *kept = NULL;
    for (slong i = 0; i < asked.count; i++)
        if (known[i])
            kept = asked.items[i];
        else
            words_append(&all, asked.items[i]);
    char *unwritten = string_format("#%s", key);
    status result = STATUS_OK;
    if (before == 0 || asked.count == 0) {
        result = changed(w, key, "");
    } else if (before == 1 && !kept && strcmp(key, "path") != 0) {
        char *advice = string_format("; to add a value, list %.80s as well", all.items[0]);
        result = changed(w, key, advice);
        flint_free(advice);
    } else if (!experiment_axis(w->stored, key)) {
        section_set(w->out, unwritten, kept);
    } else {
        keep_stored(w, unwritten);
        if (all.count == before)
            keep_stored(w, key);
        else
            section_set_list(w->out, key, &all);
    }
    flint_free(unwritten);
    flint_free(known);
    words_clear(&all);
    words_clear(&asked);
    return result;
}

static status widen(const widening *w)
{
    const experiment *a = w->stored, *b = w->asked;
    if (check_method(w) || widen_rounds_and_limits(w) || widen_strategies(w))
        return w->why->code;
    for (const axis *x = b->axes; x < b->axes + b->axis_count; x++)
        if (widen_axis(w, x->name))
            return w->why->code;
    for (const axis *x = a->axes; x < a->axes + a->axis_count; x++)
        if (!experiment_axis(b, x->name) && widen_axis(w, x->name))
            return w->why->code;
    return STATUS_OK;
}

/* An experiment that does not run stays as it was measured. Charts may name its new strategies. */
static void keep_experiment(suite *out, const experiment *stored, const experiment *asked)
{
    failure unused;
    widening w = {suite_copy_section(out, stored->source), stored, asked, &unused};
    w.out->is_left_out = true;
    if (!asked)
        return;
    section_set(w.out, "title", section_value(asked->source, "title", NULL));
    if (strcmp(stored->stage, asked->stage) != 0 || widen_strategies(&w))
        keep_stored(&w, "strategies");
}

static status keep_program(suite *out, const outside_program *stored, bool is_measured,
                           const suite *asked, failure *why)
{
    const outside_program *now = suite_find_program(asked, stored->source->kind, stored->name);
    if (!now || (is_measured && (!*now->digest || !suite_runs_program(asked, now)))) {
        suite_copy_section(out, stored->source);
        return STATUS_OK;
    }
    const char *change = stored->startup != now->startup             ? "`startup`"
                         : stored->answer != now->answer             ? "`answer`"
                         : stored->reads_msolve != now->reads_msolve ? "`input`"
                         : strcmp(stored->stage, now->stage) != 0    ? "`stage`"
                         : strcmp(stored->digest, now->digest) != 0
                             ? "`command`, in a file that it names, or in its version"
                             : NULL;
    if (!is_measured || !change)
        return STATUS_OK;
    return failure_set(why, STATUS_BAD_INPUT,
                       "the %s '%s' has changed in %s; a new version needs a name of its own",
                       now->source->kind, now->name, change);
}

/* A default that is merely written out gets no column, so that trials.csv stays as it is. */
static void drop_written_defaults(const experiment *grown, const experiment *stored)
{
    word_list needless = {0};
    for (const axis *a = grown->axes; a < grown->axes + grown->axis_count; a++) {
        if (a->values.count > 1 || experiment_axis(stored, a->name))
            continue;
        char *fallback = spelling_default(a->name, grown);
        word_list one = {.items = &fallback, .count = fallback != NULL};
        bool *shared = values_shared(&one, a->name, grown, stored);
        if (fallback && *shared) {
            words_append(&needless, a->name);
            words_take(&needless, string_format("#%s", a->name));
        }
        flint_free(shared);
        flint_free(fallback);
    }
    for (slong i = 0; i < needless.count; i++)
        section_set((section *)grown->source, needless.items[i], NULL);
    words_clear(&needless);
}

status suite_grow(suite *out, const suite *stored, const measured_names *measured,
                  const suite *asked, failure *why)
{
    if (suite_copy(out, asked, why))
        return why->code;
    const word_list *names = &measured->experiments;
    for (slong i = 0; i < names->count; i++) {
        const experiment *a = suite_find(stored, names->items[i]), *b = suite_find(asked, a->name);
        if (!b || b->source->is_left_out)
            keep_experiment(out, a, b);
        else if (widen(&(widening){out->sections.items + (b->source - asked->sections.items), a, b,
                                   why}))
            return why->code;
    }
    for (const outside_program *p = stored->programs; p < stored->programs + stored->program_count;
         p++)
        if (keep_program(out, p,
                         words_find(strcmp(p->source->kind, "family") == 0 ? &measured->families
                                                                           : &measured->programs,
                                    p->name) >= 0,
                         asked, why))
            return why->code;
    if (suite_interpret(out, why))
        return why->code;
    for (slong i = 0; i < names->count; i++)
        drop_written_defaults(suite_find(out, names->items[i]),
                              suite_find(stored, names->items[i]));
    return suite_interpret(out, why);
}

bool *growth_asked_values(const experiment *grown, const axis *a, const experiment *asked)
{
    return values_shared(&a->values, a->name, asked, grown);
}

bool *growth_asked_strategies(const experiment *grown, const experiment *asked)
{
    bool *is_asked = array_new(grown->strategies.count, sizeof *is_asked);
    for (slong k = 0; k < asked->strategies.count; k++) {
        slong i = find_strategy(grown, asked, k);
        if (i >= 0)
            is_asked[i] = true;
    }
    return is_asked;
}

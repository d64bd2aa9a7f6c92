#include "harness/experiment/experiment.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "algorithms/text/decode.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/support/files.h"
#include "harness/support/quantity.h"
#include "harness/support/table.h"

enum { LIMIT_STRATEGIES = 100, DEFAULT_LOSS_SAMPLES = 3 };

const char *const experiment_keys[] = {"title",     "family",   "stage",  "strategies",   "use",
                                       "instances", "repeats",  "seed",   "threads",      "timeout",
                                       "memory",    "min_time", "losses", "instructions", NULL};

static status locate(failure *why, const section *s, const setting *at)
{
    failure_locate(why, "%s", at->key);
    return section_locate(why, s, at);
}

static status read_count(slong *out, const section *s, const char *key, slong least, slong most,
                         failure *why)
{
    const setting *at = section_find(s, key);
    return at && integer_read(out, at->value, least, most, why) ? locate(why, s, at) : STATUS_OK;
}

static status read_quantity(double *out, const section *s, const char *key, const unit *units,
                            failure *why)
{
    const setting *at = section_find(s, key);
    if (!at || quantity_read(out, at->value, units))
        return STATUS_OK;
    return section_fail(why, s, at, "%s: expected a quantity like %s, not '%s'", key,
                        units == time_units ? "0.5, 30 s, 10 min or 2 h" : "500 MiB or 4 GiB",
                        at->value);
}

static status read_losses(experiment *e, failure *why)
{
    const char *value = section_value(e->source, "losses", "no");
    if (strcasecmp(value, "yes") == 0)
        e->loss_samples = DEFAULT_LOSS_SAMPLES;
    else if (strcasecmp(value, "no") != 0)
        return read_count(&e->loss_samples, e->source, "losses", 0, 1000, why);
    return STATUS_OK;
}

static status read_instructions(experiment *e, failure *why)
{
    static const char *const words[] = {"no", "yes", "first"};
    const char *value = section_value(e->source, "instructions", "no");
    for (e->counted = COUNT_NONE; e->counted <= COUNT_FIRST; e->counted++)
        if (strcasecmp(value, words[e->counted]) == 0)
            return STATUS_OK;
    return section_fail(why, e->source, section_find(e->source, "instructions"),
                        "instructions: expected yes, no or first, not '%s'", value);
}

static status read_numbers(experiment *e, failure *why)
{
    const section *s = e->source;
    double memory = 0;
    /* Seeds stay short enough for a spreadsheet to keep every digit. */
    if (read_count(&e->instances, s, "instances", 1, WORD_MAX, why) ||
        read_count(&e->repeats, s, "repeats", 1, WORD_MAX, why) ||
        read_count(&e->seed, s, "seed", 0, WORD(9999999999), why) ||
        read_count(&e->threads, s, "threads", 1, 1024, why) ||
        read_quantity(&e->timeout, s, "timeout", time_units, why) ||
        read_quantity(&e->min_time, s, "min_time", time_units, why) ||
        read_quantity(&memory, s, "memory", memory_units, why) || read_losses(e, why) ||
        read_instructions(e, why))
        return why->code;
    e->memory_mib = (slong)ceil(memory);
    if (e->timeout <= 0)
        return section_fail(why, s, section_find(s, "timeout"), "the timeout must be above 0");
    return STATUS_OK;
}

char *choices_plain(const char *text)
{
    char *plain = array_new((slong)strlen(text) + 1, 1), *out = plain;
    for (bool apart = false; *text; text++) {
        bool is_gap = isspace((unsigned char)*text) || *text == ',' || *text == '+';
        if (!is_gap && apart && out > plain && out[-1] != '=' && *text != '=')
            *out++ = ' ';
        if (!is_gap)
            *out++ = (char)tolower((unsigned char)*text);
        apart = is_gap;
    }
    return plain;
}

static char *choices_of(const experiment *e, const char *own)
{
    char *choices = choices_plain(section_value(e->source, "use", ""));
    word_list words = {0};
    words_split(&words, own, " ");
    for (slong i = 0; i < words.count; i++) {
        bool is_bare = !strchr(words.items[i], '=');
        if (is_bare && strcmp(words.items[i], "auto") == 0)
            continue;
        string_append(&choices, " ", is_bare ? e->stage : words.items[i]);
        if (is_bare)
            string_append(&choices, "=", words.items[i]);
    }
    words_clear(&words);
    return choices;
}

static void add_strategy(experiment *e, const char *entry, const suite *s)
{
    const char *colon = strrchr(entry, ':');
    char *own = choices_plain(colon ? colon + 1 : entry);
    const outside_program *program = suite_find_program(s, "program", own);
    if (program && strcmp(program->stage, e->stage) != 0)
        program = NULL;
    /* `use` is for the stages around a program, and a whole pipeline has none. */
    char *choices = !program                            ? choices_of(e, own)
                    : strcmp(e->stage, "pipeline") != 0 ? choices_of(e, "")
                                                        : NULL;
    if (program)
        text_append(&choices, " ", "program=%s", own);
    e->entrants[e->strategies.count] = (entrant){string_format("%s", entry), choices, program};
    words_take(&e->strategies, colon ? string_trimmed(entry, (size_t)(colon - entry))
                                     : string_format("%s", program ? program->name : own));
    flint_free(own);
}

static status read_strategies(experiment *e, const suite *s, failure *why)
{
    const setting *at = section_find(e->source, "strategies");
    word_list entries = {0};
    words_split(&entries, at ? at->value : "auto", ",");
    e->entrants = array_new(entries.count, sizeof *e->entrants);
    status result = STATUS_OK;
    if (entries.count == 0 || entries.count > LIMIT_STRATEGIES)
        result = section_fail(why, e->source, at, "list from 1 to %d strategies", LIMIT_STRATEGIES);
    for (slong i = 0; i < entries.count && !result; i++) {
        add_strategy(e, entries.items[i], s);
        const char *label = e->strategies.items[i];
        if (!*label || words_find(&e->strategies, label) < i)
            result = section_fail(why, e->source, at, "the strategy '%s' needs a name of its own",
                                  entries.items[i]);
    }
    words_clear(&entries);
    return result;
}

static status too_many_points(failure *why)
{
    return failure_set(why, STATUS_PAST_LIMIT, "the sweep has more than %d points",
                       LIMIT_SWEEP_POINTS);
}

/* FIRST..LAST, then +STEP or xFACTOR. Geometric values are rounded, and repeats left out. */
static status expand_range(word_list *out, const char *text, failure *why)
{
    char *end;
    double first = (double)strtol(text, &end, 10);
    const char *after_dots = strstr(end, "..") + 2;
    double last = (double)strtol(after_dots, &end, 10), step = 1;
    bool well_formed = end != after_dots;
    end += strspn(end, " ");
    bool geometric = *end && strchr("xX*", *end);
    if (geometric || *end == '+')
        step = strtod(end + 1, &end);
    well_formed &= geometric ? step >= 1.01 && first >= 1 : step >= 1 && step == floor(step);
    if (!well_formed || *end || last < first || fmax(-first, last) > 1e15 || !isfinite(step))
        return failure_set(why, STATUS_BAD_INPUT,
                           "expected a rising range like 4..12, 4..12 +2 or 16..256 x2, not '%s'",
                           text);
    if ((double)out->count + (geometric ? 0 : (last - first) / step) >= LIMIT_SWEEP_POINTS)
        return too_many_points(why);
    double value = first, previous = first - 1;
    while (round(value) <= last) {
        if (round(value) > previous)
            words_take(out, string_format("%.0f", previous = round(value)));
        value = geometric ? value * step : value + step;
    }
    return STATUS_OK;
}

static bool is_range(const char *text)
{
    size_t number = strspn(text, "-0123456789 ");
    return number > 0 && strncmp(text + number, "..", 2) == 0;
}

static int compare_numbers(const void *a, const void *b)
{
    double x = number_from_text(*(char *const *)a), y = number_from_text(*(char *const *)b);
    return (x > y) - (x < y);
}

static status check_distinct(const word_list *values, failure *why)
{
    word_list sorted = {0};
    for (slong i = 0; i < values->count; i++)
        words_append(&sorted, values->items[i]);
    words_sort(&sorted);
    status result = STATUS_OK;
    for (slong i = 1; i < sorted.count && !result; i++)
        if (strcmp(sorted.items[i - 1], sorted.items[i]) == 0)
            result = failure_set(why, STATUS_BAD_INPUT, "the value '%s' is listed twice",
                                 sorted.items[i]);
    words_clear(&sorted);
    return result;
}

static void sort_if_size(axis *a)
{
    static const char *const sizes[] = {"variables", "delta", "degree", "prec", "extra", "height"};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        a->is_size |= strcmp(a->name, sizes[i]) == 0;
    for (slong i = 0; i < a->values.count; i++)
        a->is_size &= !isnan(number_from_text(a->values.items[i]));
    if (a->is_size)
        qsort(a->values.items, (size_t)a->values.count, sizeof(char *), compare_numbers);
}

static status read_axis(axis *out, const setting *at, failure *why)
{
    *out = (axis){.name = at->key, .source = at};
    word_list pieces = {0};
    words_split(&pieces, at->value, ",");
    status result = pieces.count ? STATUS_OK : failure_set(why, STATUS_BAD_INPUT, "no value");
    for (slong i = 0; i < pieces.count && !result; i++) {
        if (strcmp(at->key, "path") != 0)
            text_plain_signs(pieces.items[i]);
        if (is_range(pieces.items[i]))
            result = expand_range(&out->values, pieces.items[i], why);
        else
            words_append(&out->values, pieces.items[i]);
    }
    words_clear(&pieces);
    if (result)
        return result;
    sort_if_size(out);
    return check_distinct(&out->values, why);
}

static status read_axes(experiment *e, failure *why)
{
    const section *s = e->source;
    const word_list keys = {.items = (char **)experiment_keys,
                            .count = sizeof experiment_keys / sizeof *experiment_keys - 1};
    e->axes = array_new(s->count, sizeof *e->axes);
    for (const setting *at = s->settings; at < s->settings + s->count; at++) {
        if (*at->key == '#' || words_find(&keys, at->key) >= 0)
            continue;
        axis *a = e->axes + e->axis_count++;
        if (read_axis(a, at, why))
            return locate(why, s, at);
        char *unwritten = string_format("#%s", a->name);
        a->unwritten = section_value(s, unwritten, NULL);
        flint_free(unwritten);
        e->points *= a->values.count;
        if (e->points > LIMIT_SWEEP_POINTS) {
            too_many_points(why);
            return locate(why, s, at);
        }
    }
    return STATUS_OK;
}

status experiment_read(experiment *out, const section *source, const suite *s, failure *why)
{
    *out = (experiment){.source = source,
                        .name = source->name,
                        .title = section_value(source, "title", source->name),
                        .family = section_value(source, "family", NULL),
                        .points = 1,
                        .instances = 1,
                        .repeats = 1,
                        .seed = 1,
                        .threads = 1,
                        .timeout = 60,
                        .min_time = 0.02};
    if (strchr(out->name, ','))
        return section_fail(why, source, NULL, "an experiment's name may not hold a comma");
    if (!out->family) {
        for (slong i = 0; i < source->count; i++)
            if (nearest_word(source->settings[i].key, (const char *[]){"family"}, 1))
                return section_fail(why, source, source->settings + i,
                                    "unknown key '%s'; did you mean 'family'?",
                                    source->settings[i].key);
        return section_fail(why, source, NULL,
                            "this experiment has no 'family'; `tatebench list` shows them");
    }
    out->script = suite_find_program(s, "family", out->family);
    if (section_read_stage(&out->stage, source, why) || read_numbers(out, why) ||
        read_strategies(out, s, why))
        return why->code;
    return read_axes(out, why);
}

const axis *experiment_axis(const experiment *e, const char *name)
{
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++)
        if (strcmp(a->name, name) == 0)
            return a;
    return NULL;
}

char *experiment_word(const experiment *e, const axis *a, slong index)
{
    const char *value = a->values.items[index];
    char *path = strcmp(a->name, "path") == 0 ? path_beside(e->source->file, value) : NULL;
    char *word = string_format("%s=%s", a->name, path ? path : value);
    flint_free(path);
    return word;
}

void experiment_clear(experiment *e)
{
    for (slong i = 0; i < e->axis_count; i++)
        words_clear(&e->axes[i].values);
    flint_free(e->axes);
    for (slong i = 0; i < e->strategies.count; i++) {
        flint_free(e->entrants[i].entry);
        flint_free(e->entrants[i].choices);
    }
    flint_free(e->entrants);
    words_clear(&e->strategies);
    *e = (experiment){0};
}

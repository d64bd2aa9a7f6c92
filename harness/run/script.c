#include "harness/run/script.h"

#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

#include "algorithms/text/suggest.h"
#include "generators/parameters.h"
#include "harness/store/columns.h"

/* The keys of the family `file` that still apply to a script's output. */
static const char *const file_keys[] = {"prec", "radii_out", "order_out", "extra", "any_dimension"};
static const word_list for_file = {.items = (char **)file_keys,
                                   .count = sizeof file_keys / sizeof *file_keys};

status script_open(script_output *out, failure *why)
{
    out->file = memfd_create("instance", MFD_CLOEXEC);
    if (out->file < 0)
        return failure_set(why, STATUS_PAST_LIMIT, "cannot hold an instance: %s", strerror(errno));
    out->path = string_format("/proc/%ld/fd/%d", (long)getpid(), out->file);
    return STATUS_OK;
}

void script_close(script_output *s)
{
    if (s->path)
        close(s->file);
    flint_free(s->path);
}

static const char *value_at(group g, const char *key)
{
    const axis *a = experiment_axis(g.span->experiment, key);
    return a ? group_value(g, a - g.span->experiment->axes) : NULL;
}

static void add_words(word_list *out, group g, const word_list *keys)
{
    for (slong i = 0; i < keys->count; i++)
        if (value_at(g, keys->items[i]))
            words_take(out, string_format("%s=%s", keys->items[i], value_at(g, keys->items[i])));
}

void script_words(word_list *out, group g)
{
    add_words(out, g, &g.span->experiment->script->parameters);
    for (const char *const *key = (const char *const[]){"p", "prec", NULL}; *key; key++) {
        const char *value = value_at(g, *key);
        words_take(
            out, string_format("%s=%s", *key,
                               value ? value : family_parameter(family_table[0], *key)->fallback));
    }
    words_take(out, string_format("seed=%ld", group_seed(g)));
}

void script_file_words(word_list *out, group g, const script_output *s)
{
    words_append(out, "file");
    words_take(out, string_format("path=%s", s->path));
    add_words(out, g, &for_file);
    words_take(out, string_format("seed=%ld", group_seed(g)));
}

/* The column `variables` comes from the instance, and so means what such a parameter does. */
static status check_names(const outside_program *script, failure *why)
{
    word_list taken = {0};
    for (trial_column column = 0; column < COLUMN_COUNT; column++)
        if (column != COLUMN_VARIABLES)
            words_append(&taken, column_name(column));
    for (const char *const *key = experiment_keys; *key; key++)
        words_append(&taken, *key);
    words_append(&taken, "path");
    status result = STATUS_OK;
    for (slong i = 0; i < script->parameters.count && !result; i++) {
        const char *name = script->parameters.items[i];
        if (words_find(&taken, name) >= 0 || words_find(&for_file, name) >= 0)
            result = section_fail(why, script->source, section_find(script->source, "parameters"),
                                  "parameters: '%s' is a key or a column already; choose another "
                                  "name, or leave it out if it is p, prec or seed",
                                  name);
    }
    words_clear(&taken);
    return result;
}

/* A family of ours reads these three as any other does. */
static status check_values(const axis *a, failure *why)
{
    status result = STATUS_OK;
    bool is_ours = strcmp(a->name, "p") == 0 || strcmp(a->name, "prec") == 0 ||
                   strcmp(a->name, "order_out") == 0;
    for (slong i = 0; is_ours && i < a->values.count && !result; i++) {
        char *word = string_format("%s=%s", a->name, a->values.items[i]);
        recipe r;
        result = recipe_read(&r, "katsura", (const char *const *)&word, 1, why);
        recipe_clear(&r);
        flint_free(word);
    }
    return result;
}

status script_check(const experiment *e, failure *why)
{
    const family *built_in;
    if (!family_read(&built_in, e->script->name, why))
        return section_fail(why, e->script->source, NULL, "'%s' is the name of a shipped family",
                            e->script->name);
    status result = check_names(e->script, why);
    word_list known = {0};
    words_append(&known, "p");
    words_extend(&known, &e->script->parameters);
    words_extend(&known, &for_file);
    for (const axis *a = e->axes; a < e->axes + e->axis_count && !result; a++) {
        result = words_find(&known, a->name) >= 0
                     ? check_values(a, why)
                     : failure_unknown(why, "key", a->name, (const char *const *)known.items,
                                       known.count);
        if (result)
            section_locate(why, e->source, a->source);
    }
    words_clear(&known);
    return result;
}

status script_check_prime(const recipe *r, group g, failure *why)
{
    char *prime = fmpz_get_str(NULL, 10, r->field.p);
    const char *asked = value_at(g, "p");
    status result = STATUS_OK;
    if (asked && strcmp(asked, prime) != 0)
        result =
            failure_set(why, STATUS_CHECK_FAILED, "its field has p = %s, and not %s", prime, asked);
    flint_free(prime);
    return result;
}

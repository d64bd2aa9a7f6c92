#include "harness/experiment/spelling.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "algorithms/text/values.h"
#include "generators/parameters.h"
#include "harness/support/table.h"

static bool is_key(const char *key, const char *name)
{
    return strcmp(key, name) == 0;
}

char *spelling_usual(const char *key, const char *value)
{
    char *text = string_format("%s", value);
    if (is_key(key, "path"))
        return text;
    /* The generator of an extension, from the bracket on, is a name. */
    for (char *c = text; *c && *c != '['; c++)
        *c = (char)tolower((unsigned char)*c);
    if (is_key(key, "field") && strpbrk(text, "0123456789"))
        memcpy(text, value, strcspn(value, "(0123456789"));
    if (is_key(key, "field") &&
        (strncasecmp(text, "qp", 2) == 0 || strncasecmp(text, "fp", 2) == 0)) {
        text[0] = (char)toupper((unsigned char)text[0]);
        text[1] = 'p';
    }
    const char *digits = text + (*text == '+');
    if (*digits && !digits[strspn(digits, "0123456789")]) {
        while (*digits == '0' && digits[1])
            digits++;
        memmove(text, digits, strlen(digits) + 1);
    }
    return text;
}

static char *field_meaning(const char *usual, bool kind_only)
{
    field k;
    failure unused;
    if (strpbrk(usual, "0123456789") && !field_read(&k, usual, &unused)) {
        char *text = field_text(&k);
        field_clear(&k);
        /* What follows the prime tells the kinds and their extensions apart. */
        char *prime = text + strcspn(text, "0123456789"),
             *after = prime + strspn(prime, "0123456789");
        if (kind_only)
            memmove(prime, after, strlen(after) + 1);
        return text;
    }
    bool is_padic = strcmp(usual, "Qp") == 0 || strcmp(usual, "padic") == 0;
    if (!is_padic && strcmp(usual, "laurent") != 0 && strcmp(usual, "Fp((t))") != 0)
        return string_format("%s", usual);
    return string_format(is_padic ? "Qp(%s)" : "Fp(%s)((t))",
                         kind_only ? "" : family_parameter(family_table[0], "p")->fallback);
}

/* One value for each variable, as in 1/2:0.5, means the same as one for all. */
static char *numbers_meaning(const char *usual)
{
    word_list parts = {0}, plain = {0};
    words_split(&parts, usual, ":");
    bool all_equal = true;
    for (slong i = 0; i < parts.count; i++) {
        const char *part = parts.items[i];
        char *end;
        double number = number_from_text(part), percent = strtod(part, &end);
        if (fabs(number) < 1e15)
            words_take(&plain, string_format("%.17g", number + 0.0));
        else if (end != part && strcmp(end + strspn(end, " "), "%") == 0)
            words_take(&plain, string_format("%.17g%%", percent));
        else
            words_append(&plain, part);
        all_equal &= strcmp(plain.items[i], plain.items[0]) == 0;
    }
    char *text = all_equal && plain.count > 0 ? string_format("%s", plain.items[0])
                                              : words_join(&plain, ":");
    words_clear(&parts);
    words_clear(&plain);
    return text;
}

char *spelling_meaning(const char *key, const char *value, const experiment *a, const experiment *b)
{
    if (is_key(key, "path")) {
        while (strncmp(value, "./", 2) == 0)
            value += 1 + strspn(value + 1, "/");
        return string_format("%s", value);
    }
    if (a->script && words_find(&a->script->parameters, key) >= 0)
        return string_format("%s", value); /* only the script knows what it means */
    char *usual = spelling_usual(key, value), *meaning;
    monomial_order order;
    failure unused;
    if (is_key(key, "field"))
        meaning = field_meaning(usual, experiment_axis(a, "p") || experiment_axis(b, "p"));
    else if (strncmp(key, "order", strlen("order")) == 0 && !order_read(&order, usual, &unused))
        meaning = string_format("%s", order_name(order));
    else
        meaning = numbers_meaning(usual);
    flint_free(usual);
    return meaning;
}

static char *radii_value(const algebra *A)
{
    char *text = log_radii_text(&A->radii, A->variables);
    for (char *comma = text; (comma = strchr(comma, ','));)
        *comma = ':';
    return text;
}

/* Some defaults follow from other keys, or from a problem file. */
static char *value_in_recipe(const char *key, const recipe *r)
{
    if (is_key(key, "field"))
        return recipe_has(r, "p") ? string_format("%s", recipe_text(r, key))
                                  : field_text(&r->field);
    if (is_key(key, "p"))
        return fmpz_get_str(NULL, 10, r->field.p);
    if (is_key(key, "prec") || is_key(key, "known"))
        return string_format("%ld", is_key(key, "prec") ? r->precision : r->known);
    if (is_key(key, "radii_out"))
        return radii_value(&r->target);
    if (is_key(key, "order_out"))
        return string_format("%s", order_name(r->target.order));
    if (is_key(key, "kept") && r->delta_out >= 0)
        return string_format("%ld", r->delta_out);
    return recipe_text(r, key) ? string_format("%s", recipe_text(r, key)) : NULL;
}

/* Without the key, where `moved` has its value number `index` and the other axes their first. */
static char *default_at(const char *key, const experiment *e, const axis *moved, slong index)
{
    word_list words = {0};
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++)
        if (!is_key(key, a->name))
            words_take(&words, experiment_word(e, a, a == moved ? index : 0));
    recipe r;
    failure unused;
    char *value = recipe_read(&r, e->family, (const char *const *)words.items, words.count, &unused)
                      ? NULL
                      : value_in_recipe(key, &r);
    recipe_clear(&r);
    words_clear(&words);
    return value;
}

char *spelling_default(const char *key, const experiment *e)
{
    if (e->script)
        return is_key(key, "p")
                   ? string_format("%s", family_parameter(family_table[0], key)->fallback)
                   : NULL;
    char *value = default_at(key, e, NULL, 0);
    char *meaning = value ? spelling_meaning(key, value, e, e) : NULL;
    bool same = value != NULL;
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++)
        for (slong i = 1; i < a->values.count && same && !is_key(key, a->name); i++) {
            char *other = default_at(key, e, a, i);
            char *other_meaning = other ? spelling_meaning(key, other, e, e) : NULL;
            same = other && strcmp(meaning, other_meaning) == 0;
            flint_free(other);
            flint_free(other_meaning);
        }
    flint_free(meaning);
    if (same)
        return value;
    flint_free(value);
    return NULL;
}

char *spelling_of_choices(const char *choices)
{
    word_list words = {0}, effective = {0};
    words_split(&words, choices, " ");
    for (slong i = 0; i < words.count; i++) {
        size_t stage_length = strcspn(words.items[i], "=");
        bool counts = strcmp(words.items[i] + stage_length, "=auto") != 0;
        for (slong later = i + 1; later < words.count; later++)
            counts &= strncmp(words.items[i], words.items[later], stage_length + 1) != 0;
        if (counts)
            words_append(&effective, words.items[i]);
    }
    words_sort(&effective);
    char *text = words_join(&effective, " ");
    words_clear(&words);
    words_clear(&effective);
    return text;
}

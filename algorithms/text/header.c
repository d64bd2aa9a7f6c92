#include "algorithms/text/header.h"

#include "algorithms/text/buffer.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/phcpack.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/tail.h"
#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"

enum {
    KEY_FIELD,
    KEY_VARIABLES,
    KEY_RADII,
    KEY_ORDER,
    KEY_PRECISION,
    KEY_GIVEN,
    KEY_TAIL,
    KEY_COUNT
};
static const char *const keys[KEY_COUNT] = {"field",     "variables", "log-radii", "order",
                                            "precision", "given",     "tail"};

typedef struct {
    source *source;
    char *places[KEY_COUNT]; /* where each value starts; null if it is absent */
    char *values[KEY_COUNT]; /* copies, without comments and surrounding space */
    phcpack_counts phcpack;
} header;

static void take_value(header *h, slong key)
{
    source *s = h->source;
    s->at += strspn(s->at, " \t");
    size_t length = strcspn(s->at, "#\n");
    const char *slashes = memmem(s->at, length, " //", 3);
    if (slashes) {
        length = (size_t)(slashes - s->at);
        s->at[length] = '#';
    }
    while (length > 0 && is_space(s->at[length - 1]))
        length--;
    h->places[key] = s->at;
    h->values[key] = text_copy(s->at, length);
    s->at += length;
}

size_t header_key_length(const char *at)
{
    size_t length = 0;
    while (is_letter(at[length]) || (length > 0 && at[length] && strchr("- \t", at[length])))
        length++;
    if (at[length] != ':' || at[length + 1] == '=')
        return 0;
    /* A colon also closes the polynomials. */
    source rest = {.at = (char *)at + length + 1};
    return source_peek(&rest) ? length : 0;
}

static status read_key(slong *out, source *s)
{
    size_t length = header_key_length(s->at);
    const char *start = s->at;
    s->at += length + 1;
    while (is_space(start[length - 1]))
        length--;
    char word[LIMIT_NAME_LENGTH + 1] = {0};
    for (size_t i = 0; i < FLINT_MIN(length, LIMIT_NAME_LENGTH); i++)
        word[i] = (char)(start[i] == '_' || start[i] == ' ' ? '-' : start[i]);
    return source_locate(s, start, choice_read(out, word, "key", keys, KEY_COUNT, s->why));
}

static status read_keys(header *h)
{
    source *s = h->source;
    while (source_peek(s) && header_key_length(s->at) > 0) {
        const char *start = s->at;
        slong key = 0;
        status code = read_key(&key, s);
        if (code)
            return code;
        if (h->values[key])
            return source_refuse(s, start, "'%s' is given twice", keys[key]);
        take_value(h, key);
    }
    size_t length = strcspn(s->at, " \t\n=");
    for (slong key = 0; key < KEY_COUNT; key++)
        if (length == strlen(keys[key]) && memcmp(s->at, keys[key], length) == 0 &&
            s->at[length + strspn(s->at + length, " \t")] == '=')
            return source_refuse(s, s->at, "write '%s:', with a colon", keys[key]);
    return STATUS_OK;
}

/* A line of names, and then a line with one number. */
static bool is_msolve(source s)
{
    if (!is_letter(source_peek(&s)))
        return false;
    for (size_t length = 1; length > 0; s.at += length)
        length = FLINT_MAX(variable_length(s.at), strspn(s.at, ", \t"));
    if (*s.at != '\n' && *s.at != '#')
        return false;
    if (!is_digit(source_peek(&s)))
        return false;
    s.at += digits_length(s.at);
    s.at += strspn(s.at, ", \t");
    return *s.at == '\n' || *s.at == '#' || *s.at == '\0';
}

static status read_msolve(header *h, const field *k)
{
    source *s = h->source;
    source_peek(s);
    take_value(h, KEY_VARIABLES);
    source_peek(s);
    if (strspn(s->at, "0") != digits_length(s->at))
        return source_refuse(s, s->at,
                             "an .ms file must have characteristic 0; --field gives the prime");
    if (!k)
        return source_refuse(s, s->at,
                             "an .ms file names no prime; add one, as in --field 'Qp(7)'");
    s->at += strspn(s->at, "0, \t");
    return STATUS_OK;
}

static status missing(const header *h, slong key, const char *example)
{
    unsigned char next = (unsigned char)*h->source->at;
    if (!*h->source->text)
        return source_refuse(h->source, h->source->at, "the file is empty");
    if (next != '\0' && (next < ' ' || next > '~'))
        return source_expected(h->source, "a line such as 'variables: x, y'");
    return source_refuse(
        h->source, h->source->at,
        "'%s' is missing; a line such as '%s: %s' must come before the polynomials", keys[key],
        keys[key], example);
}

/* Initialises `out` on success. */
static status choose_field(field *out, const header *h, const field *k)
{
    if (!h->values[KEY_FIELD]) {
        field_init_copy(out, k);
        return STATUS_OK;
    }
    status code = field_read(out, h->values[KEY_FIELD], h->source->why);
    if (!code && k && !field_equal(k, out)) {
        char *wanted = field_text(k);
        code = failure_set(h->source->why, STATUS_BAD_INPUT, "this field is not %s, as asked for",
                           wanted);
        flint_free(wanted);
        field_clear(out);
    }
    return source_locate(h->source, h->places[KEY_FIELD], code);
}

/* The list is the file's, or else that of the options. */
static status read_variables(problem **out, const header *h, const char *asked, const field *k)
{
    const char *text = h->values[KEY_VARIABLES] ? h->values[KEY_VARIABLES] : asked;
    bool by_appearance = !h->values[KEY_VARIABLES] && h->phcpack.place;
    char *copy = by_appearance ? NULL : text_copy(text, strlen(text));
    if (by_appearance && phcpack_variables(&copy, h->phcpack, *h->source, k)) {
        flint_free(copy);
        return STATUS_BAD_INPUT;
    }
    variable_list list;
    size_t offset = 0;
    status code = variables_read(&list, &offset, copy, k, h->source->why);
    if (code == STATUS_OK)
        *out = problem_new_over(k, list.count, list.names);
    else if (by_appearance)
        source_locate(h->source, h->phcpack.place, code);
    else if (h->values[KEY_VARIABLES])
        source_locate(h->source, h->places[KEY_VARIABLES] + offset, code);
    else
        failure_locate(h->source->why, "--variables");
    flint_free(copy);
    return code;
}

static status read_setting(problem *P, slong key, const char *value, failure *why)
{
    static const char *const exact[] = {"exact"}, *const given[] = {"generators", "basis"};
    algebra *A = &P->ideal.algebra;
    slong index = 0;
    if (key == KEY_RADII)
        return log_radii_read(&A->radii, value, A->variables, why);
    if (key == KEY_ORDER)
        return order_read(&A->order, value, why);
    if (key == KEY_PRECISION)
        return is_letter(*value) ? choice_read(&index, value, "precision", exact, 1, why)
                                 : precision_read(&P->ideal.precision, value, why);
    if (key == KEY_TAIL) {
        P->tail = text_copy(value, strlen(value));
        return tail_check(value, why);
    }
    status code = choice_read(&index, value, "value", given, 2, why);
    P->is_basis = index == 1;
    return code;
}

static status interpret(problem **out, const header *h, const read_options *options)
{
    if (!h->values[KEY_FIELD] && !options->field && h->phcpack.place)
        return source_refuse(h->source, h->phcpack.place,
                             "a PHCpack file names no prime; add one, as in --field 'Qp(7)'");
    if (!h->values[KEY_FIELD] && !options->field)
        return missing(h, KEY_FIELD, "Qp(2)");
    if (!h->values[KEY_VARIABLES] && !options->variables && !h->phcpack.place)
        return missing(h, KEY_VARIABLES, "x, y");
    field k;
    status code = choose_field(&k, h, options->field);
    if (code)
        return code;
    code = read_variables(out, h, options->variables, &k);
    field_clear(&k);
    for (slong key = KEY_RADII; key < KEY_COUNT && !code && *out; key++)
        if (h->values[key])
            code = source_locate(h->source, h->places[key],
                                 read_setting(*out, key, h->values[key], h->source->why));
    return code;
}

status header_read(problem **out, stated_settings *stated, source *s, const read_options *options)
{
    header h = {.source = s};
    *out = NULL;
    bool msolve = is_msolve(*s);
    status code = msolve ? read_msolve(&h, options->field) : read_keys(&h);
    if (!code && !msolve)
        h.phcpack = phcpack_take_counts(s);
    code = code ? code : interpret(out, &h, options);
    bool is_exact_format = msolve || h.phcpack.place;
    *stated = (stated_settings){h.values[KEY_RADII] != NULL,
                                is_exact_format || h.values[KEY_PRECISION], h.phcpack};
    for (slong key = 0; key < KEY_COUNT; key++)
        flint_free(h.values[key]);
    return code;
}

#include "algorithms/text/header.h"

#include "algorithms/text/buffer.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"

enum { KEY_FIELD, KEY_VARIABLES, KEY_RADII, KEY_ORDER, KEY_PRECISION, KEY_GIVEN, KEY_COUNT };
static const char *const keys[KEY_COUNT] = {"field", "variables", "log-radii",
                                            "order", "precision", "given"};

typedef struct {
    source *source;
    char *places[KEY_COUNT]; /* where each value starts; null if it is absent */
    char *values[KEY_COUNT]; /* copies, without comments and surrounding space */
} header;

static void take_value(header *h, slong key)
{
    source *s = h->source;
    s->at += strspn(s->at, " \t");
    size_t length = strcspn(s->at, "#\n");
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
    return at[length] == ':' ? length : 0;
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
    while (is_letter(*s.at) || is_digit(*s.at) || (*s.at && strchr(", \t", *s.at)))
        s.at++;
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
        field_init(out, k->kind, k->p);
        return STATUS_OK;
    }
    status code = field_read(out, h->values[KEY_FIELD], h->source->why);
    if (!code && k && (k->kind != out->kind || !fmpz_equal(k->p, out->p))) {
        char *wanted = field_text(k);
        code = failure_set(h->source->why, STATUS_BAD_INPUT, "this field is not %s, as asked for",
                           wanted);
        flint_free(wanted);
        field_clear(out);
    }
    return source_locate(h->source, h->places[KEY_FIELD], code);
}

static status variable_check(const char *name, const char *const *earlier, slong count,
                             const field *k, failure *why)
{
    size_t length = name_length(name);
    if (length == 0 || name[length])
        return failure_set(why, STATUS_BAD_INPUT,
                           "'%.64s' is not a name; variables are ASCII letters, digits and _, "
                           "start with no digit, and have commas between them",
                           name);
    if (length > LIMIT_NAME_LENGTH)
        return failure_set(why, STATUS_PAST_LIMIT, "this name is past the limit of %d characters",
                           LIMIT_NAME_LENGTH);
    if (count == LIMIT_VARIABLES)
        return failure_set(why, STATUS_PAST_LIMIT, "past the limit of %d variables",
                           LIMIT_VARIABLES);
    if (k->kind == FIELD_LAURENT && strcmp(name, "t") == 0)
        return failure_set(why, STATUS_BAD_INPUT,
                           "'t' is a constant of this field, not a variable");
    for (slong i = 0; i < count; i++)
        if (strcmp(name, earlier[i]) == 0)
            return failure_set(why, STATUS_BAD_INPUT, "variable '%s' is listed twice", name);
    return STATUS_OK;
}

static status read_variables(problem **out, const header *h, const field *k)
{
    const char *names[LIMIT_VARIABLES];
    slong count = 0;
    char *at = h->values[KEY_VARIABLES];
    do {
        char *name = at + strspn(at, " \t"), *end = name + strcspn(name, ",");
        at = end + (*end == ',');
        while (end > name && is_space(end[-1]))
            end--;
        *end = '\0';
        status code = variable_check(name, names, count, k, h->source->why);
        if (code)
            return source_locate(
                h->source, h->places[KEY_VARIABLES] + (name - h->values[KEY_VARIABLES]), code);
        names[count++] = name;
    } while (*at);
    *out = problem_new(k->kind, k->p, count, names);
    return STATUS_OK;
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
    status code = choice_read(&index, value, "value", given, 2, why);
    P->is_basis = index == 1;
    return code;
}

static status interpret(problem **out, const header *h, const field *asked)
{
    if (!h->values[KEY_FIELD] && !asked)
        return missing(h, KEY_FIELD, "Qp(2)");
    if (!h->values[KEY_VARIABLES])
        return missing(h, KEY_VARIABLES, "x, y");
    field k;
    status code = choose_field(&k, h, asked);
    if (code)
        return code;
    code = read_variables(out, h, &k);
    field_clear(&k);
    for (slong key = KEY_RADII; key < KEY_COUNT && !code && *out; key++)
        if (h->values[key])
            code = source_locate(h->source, h->places[key],
                                 read_setting(*out, key, h->values[key], h->source->why));
    return code;
}

status header_read(problem **out, bool *has_radii, source *s, const field *k)
{
    header h = {.source = s};
    *out = NULL;
    status code = is_msolve(*s) ? read_msolve(&h, k) : read_keys(&h);
    code = code ? code : interpret(out, &h, k);
    *has_radii = h.values[KEY_RADII] != NULL;
    for (slong key = 0; key < KEY_COUNT; key++)
        flint_free(h.values[key]);
    return code;
}

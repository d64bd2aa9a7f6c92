#include "algorithms/text/phcpack.h"

#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"

enum { COUNT_DIGITS = 9 };

static slong take_count(source *s)
{
    size_t length = digits_length(s->at);
    slong count = length > 0 && length <= COUNT_DIGITS ? strtol(s->at, &s->at, 10) : 0;
    s->at += strspn(s->at, " \t");
    return count;
}

phcpack_counts phcpack_take_counts(source *s)
{
    source ahead = *s;
    source_peek(&ahead);
    phcpack_counts counts = {.place = ahead.at};
    counts.polynomials = take_count(&ahead);
    counts.variables = take_count(&ahead);
    bool is_line = counts.polynomials > 0 && (*ahead.at == '\n' || *ahead.at == '#');
    if (!is_line || strchr(",;:*/^=", source_peek(&ahead)))
        return (phcpack_counts){0};
    source end = ahead;
    while (source_peek(&end) && *end.at != ';')
        end.at++;
    if (!*end.at)
        return (phcpack_counts){0};
    *s = ahead;
    return counts;
}

status phcpack_check_name(const char *at, const source *s)
{
    if (variable_length(at) != 1 || lower_case(*at) != 'i')
        return STATUS_OK;
    return source_refuse(s, at,
                         "'%c' is PHCpack's complex unit, which has no meaning in this field; for "
                         "a square root of -1, name an extension such as Qp(3)[%c]/(%c^2 + 1)",
                         *at, *at, *at);
}

/* One more than the limit is enough for the refusal. */
typedef struct {
    char *names[LIMIT_VARIABLES + 1];
    slong count;
    const char *constant; /* where a constant of the field is named */
} appearances;

static status note_name(appearances *seen, size_t length, const source *s, const field *k)
{
    if (variable_is_constant(s->at, length, k)) {
        seen->constant = s->at;
        return STATUS_OK;
    }
    if (variable_find(s->at, length, (const char *const *)seen->names, seen->count) < 0 &&
        seen->count <= LIMIT_VARIABLES)
        seen->names[seen->count++] = text_copy(s->at, length);
    return phcpack_check_name(s->at, s);
}

static status check_count(const appearances *seen, phcpack_counts counts, const source *s)
{
    slong promised = counts.variables > 0 ? counts.variables : counts.polynomials;
    if (seen->count > 0 && (seen->count == promised || (!counts.variables && !seen->constant)))
        return STATUS_OK;
    if (seen->constant)
        return source_refuse(s, seen->constant,
                             "the count line makes this a variable, but it is a constant of the "
                             "field; rename it, or add a 'variables:' line");
    return source_refuse(s, counts.place,
                         "this line counts %ld variables, but the polynomials have %ld; mend it, "
                         "or add a 'variables:' line",
                         promised, seen->count);
}

status phcpack_variables(char **out, phcpack_counts counts, source s, const field *k)
{
    appearances seen = {0};
    status code = STATUS_OK;
    for (slong ended = 0; ended < counts.polynomials && source_peek(&s) && !code;) {
        size_t name = variable_length(s.at), number = decimal_length(s.at);
        code = name > 0 ? note_name(&seen, name, &s, k) : STATUS_OK;
        ended += *s.at == ';';
        s.at += FLINT_MAX(name + number, 1);
    }
    code = code ? code : check_count(&seen, counts, &s);
    text_buffer b = {0};
    for (slong i = 0; i < seen.count; i++) {
        buffer_add(&b, i > 0 ? ", " : "");
        buffer_add_owned(&b, seen.names[i]);
    }
    *out = buffer_finish(&b);
    return code;
}

status phcpack_pass_notes(parser *p)
{
    source *s = p->source;
    source_peek(s);
    const char *start = s->at;
    expansion f = {0};
    bool is_polynomial = !expression_read(&f, p) && source_peek(s) == ';';
    expansion_clear(&f);
    s->at += strlen(s->at);
    if (!is_polynomial)
        return STATUS_OK;
    return source_refuse(s, start, "one more polynomial than the %ld that the first line counts",
                         p->stated.phcpack.polynomials);
}

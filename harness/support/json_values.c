#include "harness/support/json_values.h"

#include <math.h>

#include "algorithms/text/buffer.h"
#include "algorithms/text/characters.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"

bool json_starts_object(const char *text)
{
    text += strspn(text, " \t\r\n");
    return *text == '{' && text[1 + strspn(text + 1, " \t\r\n")] == '"';
}

status json_malformed(failure *why, const char *key, const char *wanted)
{
    return failure_set(why, STATUS_BAD_INPUT, "\"%s\" must be %s", key, wanted);
}

json_t *json_load_long(const char *text, json_error_t *error)
{
    enum { WORD_DIGITS = 18 };
    text_buffer b = {0};
    for (bool in_string = false; *text;) {
        size_t sign = *text == '-', number = in_string ? 0 : decimal_length(text + sign);
        size_t length = in_string && text[0] == '\\' && text[1] ? 2 : FLINT_MAX(sign + number, 1);
        const char *quote =
            number > WORD_DIGITS && number == digits_length(text + sign) ? "\"" : "";
        in_string ^= *text == '"';
        buffer_add(&b, quote);
        buffer_add_bytes(&b, text, length);
        buffer_add(&b, quote);
        text += length;
    }
    char *quoted = buffer_finish(&b);
    json_t *root = json_loads(quoted, JSON_REJECT_DUPLICATES, error);
    flint_free(quoted);
    return root;
}

json_t *json_load_named(const char *text, const char *name, failure *why)
{
    json_error_t error;
    json_t *root = json_load_long(text, &error);
    if (!root)
        failure_set(why, STATUS_BAD_INPUT, "%s:%d:%d: %s", name, error.line, error.column,
                    error.text);
    return root;
}

bool json_whole_number(slong *out, const json_t *value)
{
    double real = json_real_value(value);
    bool is_whole = json_is_real(value) && real == floor(real) && fabs(real) < 0x1p53;
    *out = is_whole ? (slong)real : (slong)json_integer_value(value);
    return is_whole || json_is_integer(value);
}

char *json_plain_text(const json_t *value)
{
    text_buffer b = {0};
    size_t count = json_is_array(value) ? json_array_size(value) : 1;
    for (size_t i = 0; i < count; i++) {
        const json_t *item = json_is_array(value) ? json_array_get(value, i) : value;
        buffer_add(&b, i > 0 ? ", " : "");
        slong number = 0;
        if (json_whole_number(&number, item))
            buffer_add_integer(&b, number);
        else if (json_is_real(item))
            buffer_format(&b, "%#.17g", json_real_value(item));
        else
            buffer_add(&b, json_is_string(item) ? json_string_value(item) : "?");
    }
    return buffer_finish(&b);
}

static status same_field(const problem *P, const char *text, failure *why)
{
    field k;
    status code = field_read(&k, text, why);
    if (code)
        return code;
    if (!field_equal(&k, &P->field))
        code = failure_set(why, STATUS_BAD_INPUT, "not the field of the problem");
    field_clear(&k);
    return code;
}

static status same_variables(const problem *P, const char *text, failure *why)
{
    text_buffer b = {0};
    for (slong i = 0; i < P->ideal.algebra.variables; i++)
        buffer_format(&b, "%s%s", i > 0 ? ", " : "", P->names[i]);
    char *names = buffer_finish(&b);
    status code = STATUS_OK;
    if (strcmp(names, text) != 0)
        code = failure_set(why, STATUS_BAD_INPUT, "the problem has %s", names);
    flint_free(names);
    return code;
}

static status read_setting(problem *P, const char *key, const char *text, failure *why)
{
    algebra *A = &P->ideal.algebra;
    if (strcmp(key, "field") == 0)
        return same_field(P, text, why);
    if (strcmp(key, "variables") == 0)
        return same_variables(P, text, why);
    if (strcmp(key, "log_radii") == 0)
        return log_radii_read(&A->radii, text, A->variables, why);
    if (strcmp(key, "order") == 0)
        return order_read(&A->order, text, why);
    return precision_read(&P->ideal.precision, text, why);
}

static status read_names(problem **out, const json_t *root, failure *why)
{
    char *name = json_plain_text(json_object_get(root, "field"));
    char *names = json_plain_text(json_object_get(root, "variables"));
    field k = {0};
    variable_list list;
    size_t offset = 0;
    status code = STATUS_OK;
    if (field_read(&k, name, why))
        code = failure_locate(why, "\"field\"");
    else if (variables_read(&list, &offset, names, &k, why))
        code = failure_locate(why, "\"variables\"");
    else
        *out = problem_new_over(&k, list.count, list.names);
    field_clear(&k);
    flint_free(names);
    flint_free(name);
    return code;
}

status json_read_space(problem **out, const json_t *root, const problem *like, failure *why)
{
    static const char *const keys[] = {"field", "variables", "log_radii", "precision", "order"};
    enum { PRECISION = 3 };
    *out = NULL;
    for (int i = like ? PRECISION : 0; i <= PRECISION; i++)
        if (!json_object_get(root, keys[i]))
            return json_malformed(why, keys[i], "given");
    if (like) {
        const algebra *A = &like->ideal.algebra;
        *out = problem_new_over(&like->field, A->variables, (const char *const *)like->names);
        (*out)->ideal.algebra.order = A->order;
        (*out)->ideal.algebra.radii = A->radii.infinite ? LOG_RADII_ZERO : A->radii;
    } else if (read_names(out, root, why)) {
        return why->code;
    }
    problem *P = *out;
    P->is_basis = true;
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (!json_object_get(root, keys[i]))
            continue;
        char *text = json_plain_text(json_object_get(root, keys[i]));
        status code = read_setting(P, keys[i], text, why);
        flint_free(text);
        if (code)
            return failure_locate(why, "\"%s\"", keys[i]);
    }
    P->ideal.assumed = json_is_true(json_object_get(root, "assumed"));
    return STATUS_OK;
}

status json_read_monomial(exponent *out, const json_t *list, const char *key, const algebra *A,
                          failure *why)
{
    slong n = A->variables;
    bool valid = json_array_size(list) == (size_t)n;
    for (slong i = 0; i < n && valid; i++) {
        slong power = 0;
        valid = json_whole_number(&power, json_array_get(list, (size_t)i)) && power >= 0;
        out[i] = (exponent)FLINT_MIN(valid ? power : 0, LIMIT_DEGREE + 1);
    }
    if (!valid)
        return json_malformed(why, key, "a list of one natural number for each variable");
    if (monomial_degree(out, n) > LIMIT_DEGREE)
        return failure_set(why, STATUS_PAST_LIMIT, "\"%s\" has a degree past the limit of %d", key,
                           LIMIT_DEGREE);
    return STATUS_OK;
}

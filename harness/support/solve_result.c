#include "harness/support/solve_result.h"

#include <math.h>

#include "algorithms/poly/flat.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/text/buffer.h"
#include "algorithms/text/expression.h"
#include "algorithms/text/read.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"

typedef struct {
    problem *result;
    slong budget;
    failure *why;
} json_reader;

static status malformed(failure *why, const char *key, const char *wanted)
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

/* 5.0 is 5, as long as a double holds it exactly. */
static bool whole_number(slong *out, const json_t *value)
{
    double real = json_real_value(value);
    bool is_whole = json_is_real(value) && real == floor(real) && fabs(real) < 0x1p53;
    *out = is_whole ? (slong)real : (slong)json_integer_value(value);
    return is_whole || json_is_integer(value);
}

/* A string, a whole number, or a list of them with commas between; flint_free it. Anything else
 * gives a text that no reader takes. */
static char *plain_text(const json_t *value)
{
    text_buffer b = {0};
    size_t count = json_is_array(value) ? json_array_size(value) : 1;
    for (size_t i = 0; i < count; i++) {
        const json_t *item = json_is_array(value) ? json_array_get(value, i) : value;
        buffer_add(&b, i > 0 ? ", " : "");
        slong number = 0;
        if (whole_number(&number, item))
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

static status read_settings(problem *P, const json_t *root, failure *why)
{
    static const char *const keys[] = {"field", "variables", "log_radii", "order", "precision"};
    if (!json_object_get(root, "precision"))
        return malformed(why, "precision", "given");
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (!json_object_get(root, keys[i]))
            continue;
        char *text = plain_text(json_object_get(root, keys[i]));
        status code = read_setting(P, keys[i], text, why);
        flint_free(text);
        if (code)
            return failure_locate(why, "\"%s\"", keys[i]);
    }
    P->ideal.assumed = json_is_true(json_object_get(root, "assumed"));
    return STATUS_OK;
}

static status read_monomial(exponent *out, const json_t *object, const char *key, json_reader *r)
{
    slong n = r->result->ideal.algebra.variables;
    const json_t *list = json_object_get(object, key);
    bool valid = json_array_size(list) == (size_t)n;
    for (slong i = 0; i < n && valid; i++) {
        slong power = 0;
        valid = whole_number(&power, json_array_get(list, (size_t)i)) && power >= 0;
        out[i] = (exponent)FLINT_MIN(valid ? power : 0, LIMIT_DEGREE + 1);
    }
    if (!valid)
        return malformed(r->why, key, "a list of one natural number for each variable");
    if (monomial_degree(out, n) > LIMIT_DEGREE)
        return failure_set(r->why, STATUS_PAST_LIMIT, "\"%s\" has a degree past the limit of %d",
                           key, LIMIT_DEGREE);
    return STATUS_OK;
}

/* Over an extension, a coefficient is a list by power of the generator. */
static status read_term(poly *f, const json_t *term, json_reader *r)
{
    const algebra *A = &r->result->ideal.algebra, F = flat_algebra(A);
    const json_t *value = json_object_get(term, "coefficient");
    bool listed = A->field->extension && json_is_array(value);
    slong count = listed ? (slong)json_array_size(value) : 1;
    if (count > field_degree(A->field))
        return malformed(r->why, "coefficient", "a list no longer than the degree of the field");
    exponent m[LIMIT_VARIABLES + 1];
    status code = read_monomial(m, term, "exponent", r);
    scalar c = {0, 1};
    for (slong j = 0; j < count && !code; j++) {
        char *text = plain_text(listed ? json_array_get(value, (size_t)j) : value);
        m[A->variables] = (exponent)j;
        if (constant_read(&c, text, A->field, &r->budget, r->why))
            code = failure_locate(r->why, "\"coefficient\"");
        else
            poly_push(f, &c, m, &F);
        flint_free(text);
    }
    fmpq_clear(&c);
    return code;
}

static status read_element(poly *f, const json_t *element, json_reader *r)
{
    const algebra flat = flat_algebra(&r->result->ideal.algebra), *A = &flat;
    const json_t *tail = json_object_get(element, "tail");
    exponent lead[LIMIT_VARIABLES] = {0};
    status code = read_monomial(lead, element, "lead", r);
    if (code || !json_is_array(tail))
        return code ? code : malformed(r->why, "tail", "a list");
    poly_push(f, &(scalar){1, 1}, lead, A);
    for (size_t t = 0; t < json_array_size(tail); t++)
        if (read_term(f, json_array_get(tail, t), r))
            return failure_locate(r->why, "tail[%zu]", t);
    poly_collect(f, A);
    if (f->length == 0 ||
        monomial_compare(poly_monomial(f, poly_lead(f, A), A), lead, A->variables, A->order) != 0)
        return failure_set(r->why, STATUS_CHECK_FAILED,
                           "\"lead\" is not the leading monomial at these radii and in this order");
    poly_unflatten(f, &r->result->ideal.algebra);
    return STATUS_OK;
}

/* An infinite or huge staircase is left for verify to judge. */
static status check_dimension(const ideal *basis, const json_t *claimed, failure *why)
{
    slong size = 0, dimension = 0;
    poly_list leads = {0};
    ideal_leads(&leads, basis);
    status code = staircase_size(&size, &leads, &basis->algebra, why);
    poly_list_clear(&leads);
    if (json_is_null(claimed) && code == STATUS_NOT_ZERO_DIMENSIONAL)
        return STATUS_OK;
    if (!whole_number(&dimension, claimed))
        return malformed(why, "dimension", "a whole number");
    if (code || size == dimension)
        return STATUS_OK;
    return failure_set(why, STATUS_CHECK_FAILED,
                       "\"dimension\" is %ld, but the leading monomials give %ld", dimension, size);
}

static status read_json(json_reader *r, const json_t *root)
{
    ideal *basis = &r->result->ideal;
    const json_t *elements = json_object_get(root, "basis");
    if (!json_is_array(elements))
        return malformed(r->why, "basis", "a list");
    status code = read_settings(r->result, root, r->why);
    for (size_t i = 0; i < json_array_size(elements) && !code; i++)
        if (read_element(poly_list_append(&basis->elements), json_array_get(elements, i), r))
            code = failure_locate(r->why, "basis[%zu]", i);
    return code ? code : check_dimension(basis, json_object_get(root, "dimension"), r->why);
}

status result_read(problem **out, const char *text, const char *name, const problem *input,
                   failure *why)
{
    *out = NULL;
    if (text[strspn(text, " \t\n")] != '{')
        return problem_read(out, text, strlen(text), &(read_options){.name = name}, why);
    json_error_t error;
    json_t *root = json_load_long(text, &error);
    if (!root)
        return failure_set(why, STATUS_BAD_INPUT, "%s:%d:%d: %s", name, error.line, error.column,
                           error.text);
    const algebra *A = &input->ideal.algebra;
    problem *P = problem_new_over(&input->field, A->variables, (const char *const *)input->names);
    P->is_basis = true;
    P->ideal.algebra.order = A->order;
    P->ideal.algebra.radii = A->radii.infinite ? LOG_RADII_ZERO : A->radii;
    status code = read_json(&(json_reader){P, expansion_budget(strlen(text)), why}, root);
    json_decref(root);
    if (code) {
        problem_free(P);
        return failure_locate(why, "%s", name);
    }
    *out = P;
    return STATUS_OK;
}

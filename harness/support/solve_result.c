#include "harness/support/solve_result.h"

#include "algorithms/poly/flat.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/text/expression.h"
#include "algorithms/text/read.h"
#include "algorithms/text/suggest.h"
#include "harness/support/json_values.h"

typedef struct {
    problem *result;
    slong budget;
    failure *why;
} json_reader;

/* Over an extension, a coefficient is a list by power of the generator. */
static status read_term(poly *f, const json_t *term, json_reader *r)
{
    const algebra *A = &r->result->ideal.algebra, F = flat_algebra(A);
    const json_t *value = json_object_get(term, "coefficient");
    bool listed = A->field->extension && json_is_array(value);
    slong count = listed ? (slong)json_array_size(value) : 1;
    if (count > field_degree(A->field))
        return json_malformed(r->why, "coefficient",
                              "a list no longer than the degree of the field");
    exponent m[LIMIT_VARIABLES + 1];
    status code = json_read_monomial(m, json_object_get(term, "exponent"), "exponent", A, r->why);
    scalar c = {0, 1};
    for (slong j = 0; j < count && !code; j++) {
        char *text = json_plain_text(listed ? json_array_get(value, (size_t)j) : value);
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
    status code = json_read_monomial(lead, json_object_get(element, "lead"), "lead",
                                     &r->result->ideal.algebra, r->why);
    if (code || !json_is_array(tail))
        return code ? code : json_malformed(r->why, "tail", "a list");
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
    if (!json_whole_number(&dimension, claimed))
        return json_malformed(why, "dimension", "a whole number");
    if (code || size == dimension)
        return STATUS_OK;
    return failure_set(why, STATUS_CHECK_FAILED,
                       "\"dimension\" is %ld, but the leading monomials give %ld", dimension, size);
}

static status read_json(json_reader *r, const json_t *root, const problem *input)
{
    const json_t *elements = json_object_get(root, "basis");
    if (!json_is_array(elements))
        return json_malformed(r->why, "basis", "a list");
    if (json_read_space(&r->result, root, input, r->why))
        return r->why->code;
    ideal *basis = &r->result->ideal;
    status code = STATUS_OK;
    for (size_t i = 0; i < json_array_size(elements) && !code; i++)
        if (read_element(poly_list_append(&basis->elements), json_array_get(elements, i), r))
            code = failure_locate(r->why, "basis[%zu]", i);
    return code ? code : check_dimension(basis, json_object_get(root, "dimension"), r->why);
}

status result_read(problem **out, const char *text, const char *name, const problem *input,
                   failure *why)
{
    *out = NULL;
    if (input ? text[strspn(text, " \t\n")] != '{' : !json_starts_object(text))
        return problem_read(out, text, strlen(text), &(read_options){.name = name}, why);
    json_t *root = json_load_named(text, name, why);
    if (!root)
        return why->code;
    json_reader r = {NULL, expansion_budget(strlen(text)), why};
    status code = read_json(&r, root, input);
    json_decref(root);
    if (code) {
        problem_free(r.result);
        return failure_locate(why, "%s", name);
    }
    *out = r.result;
    return STATUS_OK;
}

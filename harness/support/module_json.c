#include "harness/support/module_json.h"

#include "algorithms/text/expression.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/support/json_values.h"

typedef struct {
    explicit_module *module;
    slong budget;
    failure *why;
} module_reader;

static bool is_list(const json_t *value, slong length)
{
    return json_is_array(value) && json_array_size(value) == (size_t)length;
}

static status wrong_length(failure *why, slong length, const char *items)
{
    return failure_set(why, STATUS_BAD_INPUT, "expected a list of %ld %s", length, items);
}

/* Before anything is allocated, so that the text bounds the memory. */
static status check_shape(const json_t *matrices, slong variables, slong size, failure *why)
{
    if (!is_list(matrices, variables)) {
        wrong_length(why, variables, "matrices, one for each variable");
        return failure_locate(why, "\"matrices\"");
    }
    for (slong i = 0; i < variables; i++) {
        const json_t *rows = json_array_get(matrices, (size_t)i);
        bool is_square = is_list(rows, size);
        for (slong a = 0; a < size && is_square; a++)
            is_square = is_list(json_array_get(rows, (size_t)a), size);
        if (!is_square) {
            wrong_length(why, size, "rows, each with as many entries");
            return failure_locate(why, "matrices[%ld]", i);
        }
    }
    return STATUS_OK;
}

static status read_row(scalar *out, const json_t *row, module_reader *r)
{
    slong size = r->module->dimension;
    status code = is_list(row, size) ? STATUS_OK : wrong_length(r->why, size, "entries");
    for (slong k = 0; k < size && !code; k++) {
        char *text = json_plain_text(json_array_get(row, (size_t)k));
        if (constant_read(out + k, text, &r->module->space->field, &r->budget, r->why))
            code = failure_locate(r->why, "entry %ld", k);
        flint_free(text);
    }
    return code;
}

static status read_staircase(const json_t *list, module_reader *r)
{
    explicit_module *E = r->module;
    const algebra *A = &E->space->ideal.algebra;
    if (!is_list(list, E->dimension))
        return wrong_length(r->why, E->dimension, "monomials");
    E->staircase = array_new(E->dimension * A->variables, sizeof(exponent));
    for (slong a = 0; a < E->dimension; a++) {
        exponent *m = E->staircase + a * A->variables;
        if (json_read_monomial(m, json_array_get(list, (size_t)a), "monomial", A, r->why))
            return r->why->code;
        E->valuations[a] = -algebra_weight(A, m);
    }
    return STATUS_OK;
}

static status read_valuations(const json_t *list, module_reader *r)
{
    explicit_module *E = r->module;
    slong D = E->space->ideal.algebra.radii.denominator;
    bool valid = is_list(list, E->dimension);
    scalar value = {0, 1};
    for (slong a = 0; a < E->dimension && valid; a++) {
        char *text = json_plain_text(json_array_get(list, (size_t)a));
        const char *at = text;
        valid = rational_take(&value, &at) && !*at;
        fmpq_mul_si(&value, &value, D);
        valid &= fmpz_is_one(fmpq_denref(&value)) && fmpz_bits(fmpq_numref(&value)) < 52;
        E->valuations[a] = valid ? fmpz_get_si(fmpq_numref(&value)) : 0;
        flint_free(text);
    }
    fmpq_clear(&value);
    return valid ? STATUS_OK
                 : wrong_length(r->why, E->dimension,
                                "numbers, with no denominator but that of the log-radii");
}

static status read_parts(const json_t *root, module_reader *r)
{
    explicit_module *E = r->module;
    const json_t *staircase = json_object_get(root, "staircase"),
                 *valuations = json_object_get(root, "valuations"),
                 *matrices = json_object_get(root, "matrices");
    if (staircase && read_staircase(staircase, r))
        return failure_locate(r->why, "\"staircase\"");
    if (valuations && read_valuations(valuations, r))
        return failure_locate(r->why, "\"valuations\"");
    if (read_row(E->one, json_object_get(root, "one"), r))
        return failure_locate(r->why, "\"one\"");
    for (slong i = 0; i < E->space->ideal.algebra.variables; i++)
        for (slong a = 0; a < E->dimension; a++)
            if (read_row(explicit_row(E, i, a),
                         json_array_get(json_array_get(matrices, (size_t)i), (size_t)a), r))
                return failure_locate(r->why, "matrices[%ld][%ld]", i, a);
    return STATUS_OK;
}

static status read_module(const json_t *root, const problem *like, module_reader *r)
{
    explicit_module *E = r->module;
    slong size = 0;
    if (!json_object_get(root, "matrices"))
        return failure_set(r->why, STATUS_BAD_INPUT, "this is no module: it has no \"matrices\"");
    if (json_read_space(&E->space, root, like, r->why))
        return r->why->code;
    const algebra *A = &E->space->ideal.algebra;
    if (A->field->extension)
        return json_malformed(r->why, "field", "Qp or Fp((t)) in a module, and not an extension");
    if (A->radii.infinite)
        return json_malformed(r->why, "log_radii", "finite in a module");
    if (!json_whole_number(&size, json_object_get(root, "dimension")) || size < 0)
        return json_malformed(r->why, "dimension", "a whole number");
    if (check_shape(json_object_get(root, "matrices"), A->variables, size, r->why))
        return r->why->code;
    explicit_init(E, E->space, size);
    return read_parts(root, r);
}

status module_json_read(explicit_module *out, const char *text, const char *name,
                        const problem *like, failure *why)
{
    *out = (explicit_module){0};
    if (!json_starts_object(text))
        return failure_set(why, STATUS_BAD_INPUT,
                           "%s: expected a module in JSON, as the stage matrices prints it", name);
    json_t *root = json_load_named(text, name, why);
    if (!root)
        return why->code;
    status code =
        read_module(root, like, &(module_reader){out, expansion_budget(strlen(text)), why});
    json_decref(root);
    return code ? failure_locate(why, "%s", name) : STATUS_OK;
}

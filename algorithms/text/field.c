/* The name of a field: Qp(7) or Fp(7)((t)), and after it [a]/(a^2 + 1) for an extension. */
#include "algorithms/poly/extension.h"
#include "algorithms/text/notation.h"
#include "algorithms/text/read.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"

static status read_modulus(field *k, char *name, const char *text, failure *why)
{
    variable_list list;
    size_t offset = 0;
    status code = variables_read(&list, &offset, name, k, why);
    if (code)
        return code;
    if (list.count > 1 || !is_plain_name(list.names[0]))
        return failure_set(why, STATUS_BAD_INPUT,
                           "an extension has one generator, whose name starts with a letter and "
                           "has no index");
    problem *ring = problem_new_over(k, 1, list.names);
    poly f = {0};
    slong error = 0;
    if (polynomial_read(&f, &error, text, ring, &LOG_RADII_ZERO, why))
        code = failure_locate(why, "the modulus");
    else if (error != VALUATION_INFINITE)
        code = failure_set(why, STATUS_BAD_INPUT, "the modulus must be exact, with no O term");
    else
        code = field_extend(k, &f, list.names[0], why);
    poly_clear(&f);
    problem_free(ring);
    return code;
}

/* `text` follows the '['. */
static status read_extension(field *k, char *text, failure *why)
{
    char *close = strchr(text, ']');
    source rest = {.at = close ? close + 1 : text};
    if (!close || !source_take(&rest, '/') || source_peek(&rest) != '(')
        return failure_set(why, STATUS_BAD_INPUT, "write an extension as in Qp(3)[a]/(a^2 + 1)");
    if (strchr(rest.at, '['))
        return failure_set(why, STATUS_BAD_INPUT,
                           "an extension is one step, unramified or Eisenstein, and no tower");
    *close = '\0';
    return read_modulus(k, text, rest.at, why);
}

status field_read(field *out, const char *text, failure *why)
{
    char *base = text_copy(text, strlen(text)), *bracket = strchr(base, '[');
    if (bracket)
        *bracket = '\0';
    status code = base_field_read(out, base, why);
    if (!code && bracket && (code = read_extension(out, bracket + 1, why))) {
        field_clear(out);
        *out = (field){0};
    }
    flint_free(base);
    return code;
}

char *field_text(const field *k)
{
    text_buffer b = {0};
    buffer_add(&b, k->kind == FIELD_PADIC ? "Qp(" : "Fp(");
    buffer_add_fmpz(&b, k->p);
    buffer_add(&b, k->kind == FIELD_PADIC ? ")" : ")((t))");
    const extension *E = k->extension;
    if (E) {
        buffer_format(&b, "[%s]/(%s^%ld", E->name, E->name, E->degree);
        buffer_add_powers(&b, E->modulus, true, k);
        buffer_add(&b, ")");
    }
    return buffer_finish(&b);
}

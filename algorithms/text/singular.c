#include "algorithms/text/singular.h"

#include "algorithms/text/variables.h"

enum { EXPONENT_DIGITS = 9 };

bool singular_is_monomial(const char *at, const parser *p)
{
    const algebra *A = p->expander.algebra;
    for (slong i = 0; i < A->variables; i++)
        if (p->names[i][1])
            return false;
    const char *end = at + name_length(at);
    if (end == at || variable_length(at) != name_length(at))
        return false;
    while (at < end) {
        size_t digits = digits_length(at + 1);
        bool known = variable_find(at, 1, p->names, A->variables) >= 0 ||
                     (*at == 't' && A->field->kind == FIELD_LAURENT);
        /* Singular prints neither x0 nor x1, so those are names that the header lacks. */
        if (!known || at[1] == '0' || (digits == 1 && at[1] == '1') || digits > EXPONENT_DIGITS)
            return false;
        at += 1 + digits;
    }
    return true;
}

status singular_judge_clues(const parser *p)
{
    const char *at = p->clues.short_power;
    if (!at || !p->clues.has_caret)
        return STATUS_OK;
    return source_refuse(p->source, at,
                         "'%.*s' could be Singular's short form, as x2 is for x^2, but this text "
                         "also uses '^'; write that here too, or add the name to 'variables:'",
                         (int)FLINT_MIN(name_length(at), LIMIT_NAME_LENGTH), at);
}

status singular_read_monomial(expansion *out, parser *p)
{
    source *s = p->source;
    const algebra *A = p->expander.algebra;
    const char *start = s->at, *end = start + name_length(start);
    exponent m[LIMIT_VARIABLES] = {0};
    slong degree = 0, shift = 0;
    status code = STATUS_OK;
    while (s->at < end && !code) {
        slong variable = variable_find(s->at++, 1, p->names, A->variables), power = 1;
        if (is_digit(*s->at)) {
            p->clues.short_power = p->clues.short_power ? p->clues.short_power : start;
            power = strtol(s->at, &s->at, 10);
        }
        *(variable < 0 ? &shift : &degree) += power;
        code = expand_check_degree(degree, &p->expander);
        if (!code && variable >= 0)
            m[variable] += (exponent)power;
    }
    poly_push(&out->known, &(scalar){1, 1}, m, A);
    code = code ? code : expand_shift(out->known.coefficients, shift, &p->expander);
    if (!code && (source_peek(s) == '^' || strncmp(s->at, "**", 2) == 0))
        return source_refuse(s, start,
                             "with no '*' it is unclear what '^' applies to: Singular reads 3x^2 "
                             "as (3*x)^2; write each '*'");
    return source_locate(s, start, code);
}

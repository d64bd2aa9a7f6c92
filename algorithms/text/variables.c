#include "algorithms/text/variables.h"

#include "algorithms/poly/flat.h"

/* Whole numbers with commas, between brackets of one kind. */
static size_t index_length(const char *text)
{
    const char *const opening = "([{", *kind = *text ? strchr(opening, *text) : NULL;
    if (!kind)
        return 0;
    const char *at = text;
    do {
        at += 1 + strspn(at + 1, " ");
        at += *at == '-';
        if (!is_digit(*at))
            return 0;
        at += digits_length(at);
        at += strspn(at, " ");
    } while (*at == ',');
    return *at == ")]}"[kind - opening] ? (size_t)(at + 1 - text) : 0;
}

size_t variable_length(const char *text)
{
    size_t length = name_length(text);
    for (size_t more = length; more > 0; length += more)
        more = index_length(text + length);
    return length;
}

slong variable_find(const char *text, size_t length, const char *const *names, slong count)
{
    for (slong i = 0; i < count; i++) {
        const char *name = names[i];
        size_t matched = 0;
        for (; matched < length && (text[matched] == *name || text[matched] == ' '); matched++)
            name += text[matched] != ' ';
        if (matched == length && !*name)
            return i;
    }
    return -1;
}

bool variable_is_constant(const char *text, size_t length, const field *k)
{
    const char *names[] = {k->kind == FIELD_LAURENT ? "t" : "",
                           k->extension ? k->extension->name : ""};
    return length > 0 && variable_find(text, length, names, 2) >= 0;
}

static status check_name(const char *name, const variable_list *earlier, const field *k,
                         failure *why)
{
    size_t length = strlen(name);
    if (length > LIMIT_NAME_LENGTH)
        return failure_set(why, STATUS_PAST_LIMIT, "this name is past the limit of %d characters",
                           LIMIT_NAME_LENGTH);
    if (earlier->count == variables_most(k))
        return failure_set(why, STATUS_PAST_LIMIT, "past the limit of %ld variables",
                           variables_most(k));
    if (variable_is_constant(name, length, k))
        return failure_set(why, STATUS_BAD_INPUT,
                           "'%s' is a constant of this field, not a variable", name);
    if (strncmp(name, "O(", 2) == 0)
        return failure_set(why, STATUS_BAD_INPUT, "'%s' is an error term, not a variable", name);
    if (variable_find(name, length, earlier->names, earlier->count) >= 0)
        return failure_set(why, STATUS_BAD_INPUT, "variable '%s' is listed twice", name);
    return STATUS_OK;
}

status variables_read(variable_list *out, size_t *offset, char *text, const field *k, failure *why)
{
    out->count = 0;
    char *at = text + strspn(text, " \t");
    do {
        char *name = at, *end = name + variable_length(name), *kept = name;
        *offset = (size_t)(name - text);
        at = end + strspn(end, " \t\v\f");
        if (end == name || (*at && *at != ','))
            return failure_set(why, STATUS_BAD_INPUT,
                               "'%.*s' is not a name; variables are ASCII letters, digits and _, "
                               "start with no digit, may end in an index as in x(1), and have "
                               "commas between them",
                               (int)FLINT_MIN(strcspn(name, ","), LIMIT_NAME_LENGTH), name);
        at += *at ? 1 + strspn(at + 1, " \t") : 0;
        for (const char *c = name; c < end; c++)
            if (*c != ' ')
                *kept++ = *c;
        *kept = '\0';
        status code = check_name(name, out, k, why);
        if (code)
            return code;
        out->names[out->count++] = name;
    } while (*at);
    return STATUS_OK;
}

/* Variable i becomes what variable from[i] was. Returns whether the same term still leads. */
static bool reorder_poly(poly *f, const slong *from, const algebra *before, const algebra *after)
{
    const algebra old_flat = flat_algebra(before), F = flat_algebra(after);
    poly_flatten(f, before);
    slong n = after->variables, lead = poly_lead(f, &old_flat);
    exponent old[LIMIT_VARIABLES];
    for (slong t = 0; t < f->length; t++) {
        exponent *m = f->exponents + t * F.variables;
        monomial_set(old, m, n);
        for (slong i = 0; i < n; i++)
            m[i] = old[from[i]];
    }
    bool same = poly_lead(f, &F) == lead;
    poly_collect(f, &F);
    poly_unflatten(f, after);
    return same;
}

/* A basis whose leads stay has the same staircase, and so is still a basis. At infinite radii an
 * error could hide a term that now leads. */
static status settle_basis(problem *P, bool same_leads, failure *why)
{
    const ideal *I = &P->ideal;
    if (I->algebra.radii.infinite && I->precision != PRECISION_EXACT)
        return failure_set(why, STATUS_BAD_INPUT,
                           "an inexact basis at log-radii inf holds only in its own order of the "
                           "variables; solve it first, and reorder the result");
    P->is_basis = same_leads;
    return STATUS_OK;
}

status variables_reorder(problem *P, const variable_list *wanted, failure *why)
{
    algebra *A = &P->ideal.algebra;
    const algebra before = *A;
    slong n = wanted->count, from[LIMIT_VARIABLES];
    char *names[LIMIT_VARIABLES];
    bool moves = false, same_leads = true;
    if (n != A->variables)
        return failure_set(why, STATUS_BAD_INPUT, "%ld names for %ld variables; list each once", n,
                           A->variables);
    for (slong i = 0; i < n; i++) {
        const char *name = wanted->names[i];
        from[i] = variable_find(name, strlen(name), (const char *const *)P->names, n);
        if (from[i] < 0)
            return failure_set(why, STATUS_BAD_INPUT, "the file has no variable '%s'", name);
        names[i] = P->names[from[i]];
        moves |= from[i] != i;
    }
    if (!moves)
        return STATUS_OK;
    for (slong i = 0; i < n; i++) {
        P->names[i] = names[i];
        A->radii.numerators[i] = before.radii.numerators[from[i]];
    }
    for (slong i = 0; i < P->ideal.elements.count; i++)
        same_leads &= reorder_poly(P->ideal.elements.items + i, from, &before, A);
    return P->is_basis ? settle_basis(P, same_leads, why) : STATUS_OK;
}

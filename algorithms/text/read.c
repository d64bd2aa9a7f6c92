#include "algorithms/text/read.h"

#include "algorithms/text/decode.h"
#include "algorithms/text/header.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/sage.h"

/* What is kept of an element until the end, since its errors count at radii that may come later. */
typedef struct {
    const char *place;
    poly error;
} element_note;

typedef struct {
    problem *problem;
    parser parser;
    element_note *notes;
    slong capacity;
} reader;

static status read_element(reader *r)
{
    poly_list *elements = &r->problem->ideal.elements;
    const char *place = r->parser.source->at;
    expansion f = {0};
    status code = expression_read(&f, &r->parser);
    if (code == STATUS_OK)
        poly_collect(&f.known, &r->problem->ideal.algebra);
    r->notes = array_grow(r->notes, &r->capacity, elements->count, sizeof *r->notes);
    r->notes[elements->count] = (element_note){place, f.error};
    *poly_list_append(elements) = f.known;
    return code;
}

static status read_list(reader *r)
{
    source *s = r->parser.source;
    char end = source_take(s, '[') ? ']' : '\0';
    while (source_peek(s) != end) {
        status code = read_element(r);
        if (code)
            return code;
        if (!source_take(s, ',') && *s->at != end)
            return source_expected(s, end ? "an operator, ',' or ']'" : "an operator or ','");
    }
    if (end && source_take(s, end) && source_peek(s))
        return source_expected(s, "nothing after the list");
    if (r->problem->ideal.elements.count == 0)
        return source_expected(s, "a polynomial");
    return STATUS_OK;
}

static status settle_precision(const reader *r)
{
    const source *s = r->parser.source;
    problem *P = r->problem;
    const ideal *I = &P->ideal;
    if (I->algebra.radii.infinite && !P->is_basis && I->precision != PRECISION_EXACT)
        return source_refuse(s, r->notes[0].place,
                             "at log-radii inf only a basis can be inexact; give finite "
                             "log-radii, 'given: basis' or 'precision: exact'");
    status code = STATUS_OK;
    for (slong i = 0; i < I->elements.count && !code; i++)
        code = source_locate(
            s, r->notes[i].place,
            sage_lower_precision(P, I->elements.items + i, &r->notes[i].error, s->why));
    return code;
}

static status read_polynomials(problem *P, source *s, bool has_radii)
{
    algebra *A = &P->ideal.algebra;
    reader r = {.problem = P,
                .parser = {.source = s,
                           .expander = {A, expansion_budget(strlen(s->at)), s->why},
                           .names = (const char *const *)P->names,
                           .radii = &A->radii,
                           .radii_known = has_radii}};
    status code = read_list(&r);
    if (r.notes) {
        code = code ? code : settle_precision(&r);
        for (slong i = 0; i < P->ideal.elements.count; i++)
            poly_clear(&r.notes[i].error);
    }
    flint_free(r.notes);
    return code;
}

status problem_read(problem **out, const char *bytes, size_t size, const read_options *options,
                    failure *why)
{
    const char *name = options && options->name ? options->name : "input";
    *out = NULL;
    if (size > LIMIT_FILE_BYTES)
        return failure_set(why, STATUS_PAST_LIMIT, "%s: past the size limit of 1 GiB", name);
    char *text = NULL;
    status code = text_decode(&text, bytes, size, name, why);
    if (code)
        return code;
    text_plain_signs(text);
    source s = {name, text, text, why};
    bool has_radii = false;
    code = header_read(out, &has_radii, &s, options ? options->field : NULL);
    code = code ? code : read_polynomials(*out, &s, has_radii);
    flint_free(text);
    if (code) {
        problem_free(*out);
        *out = NULL;
    }
    return code;
}

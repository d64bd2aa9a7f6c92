#include "algorithms/text/read.h"

#include "algorithms/poly/flat.h"
#include "algorithms/text/decode.h"
#include "algorithms/text/header.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/lines.h"
#include "algorithms/text/list.h"
#include "algorithms/text/sage.h"
#include "algorithms/text/singular.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/variables.h"
#include "algorithms/text/write.h"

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
    source_peek(r->parser.source);
    const char *place = r->parser.source->at;
    expansion f = {0};
    status code = expression_read(&f, &r->parser);
    if (code == STATUS_OK) {
        sage_weigh_series(&f, &r->parser);
        code = source_locate(r->parser.source, place, expand_reduce(&f.known, &r->parser.expander));
    }
    r->notes = array_grow(r->notes, &r->capacity, elements->count, sizeof *r->notes);
    r->notes[elements->count] = (element_note){place, f.error};
    *poly_list_append(elements) = f.known;
    return code;
}

static status read_list(reader *r)
{
    parser *p = &r->parser;
    source *s = p->source;
    list_syntax list = list_open(p);
    bool more = false, bracketed = list.depth > 0;
    status code = list_next(&more, &list);
    while (!code && more) {
        code = read_element(r);
        code = code ? code : list_next(&more, &list);
    }
    if (!code && list.count == 0)
        return source_expected(s, "a polynomial");
    code = code ? code : list_close(&list);
    p->clues.looks_typed &= !bracketed;
    if (!code && bracketed && source_peek(s) == 'o' && s->at[1] == 'f')
        code = sage_read_ring(&r->problem->ideal.algebra.radii, &p->stated.radii, p);
    if (!code && !source_take(s, ';'))
        source_take(s, ':');
    return code || !source_peek(s) ? code : source_expected(s, "nothing after the list");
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
    slong *digits = array_new(I->elements.count, sizeof *digits), known = 0;
    for (slong i = 0; i < I->elements.count; i++) {
        const poly *f = I->elements.items + i;
        failure later;
        digits[i] = I->precision;
        if (sage_lower_precision(digits + i, f, &r->notes[i].error, P, code ? &later : s->why)) {
            code = code ? code : source_locate(s, r->notes[i].place, s->why->code);
            digits[i] = 0;
        }
        known += digits[i] > 0 && f->length > 0;
    }
    problem_set_digits(P, digits);
    /* The others may still bound the points. */
    bool has_enough = !P->is_basis && known >= I->algebra.variables;
    return code == STATUS_TOO_FEW_DIGITS && has_enough ? STATUS_OK : code;
}

static status settle(reader *r)
{
    const parser *p = &r->parser;
    status code = singular_judge_clues(p);
    code = code
               ? code
               : sage_judge_clues(
                     p, "Add 'precision: N' with the digits that you trust, or 'precision: exact'");
    code = code ? code : sage_settle_radii(&r->problem->ideal.algebra.radii, p->stated.radii, p);
    return code ? code : settle_precision(r);
}

/* What a parser points to. */
typedef struct {
    algebra flat;
    const char *names[LIMIT_VARIABLES];
} vocabulary;

static parser parser_for(vocabulary *words, const problem *P, const log_radii *radii, source *s,
                         stated_settings stated)
{
    const algebra *A = &P->ideal.algebra;
    words->flat = flat_algebra_at(A, radii->infinite ? &LOG_RADII_ZERO : radii);
    for (slong i = 0; i < words->flat.variables; i++)
        words->names[i] = i < A->variables ? P->names[i] : P->field.extension->name;
    return (parser){.source = s,
                    .expander = {&words->flat, expansion_budget(strlen(s->at)), s->why},
                    .given = A,
                    .names = words->names,
                    .radii = radii,
                    .tail = P->tail,
                    .stated = stated,
                    .takes_decimals = stated.phcpack.place != NULL,
                    .clues.has_bars = sage_has_bars(s->at)};
}

static status read_polynomials(problem *P, source *s, stated_settings stated)
{
    vocabulary words;
    reader r = {.problem = P, .parser = parser_for(&words, P, &P->ideal.algebra.radii, s, stated)};
    status code = lines_settle_slashes(&r.parser);
    code = code ? code : read_list(&r);
    if (r.notes) {
        code = code ? code : settle(&r);
        for (slong i = 0; i < P->ideal.elements.count; i++) {
            poly_clear(&r.notes[i].error);
            if (code == STATUS_OK)
                poly_unflatten(P->ideal.elements.items + i, &P->ideal.algebra);
        }
    }
    flint_free(r.notes);
    return code;
}

/* A result that was marked keeps its mark as the next problem. */
static void read_assumption(problem *P, const char *text)
{
    for (size_t length = 0; *text == '#'; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        size_t mark = strlen(ASSUMED_COMMENT);
        if (length > mark + 1 && strncmp(text, ASSUMED_COMMENT, mark) == 0) {
            P->assumption = text_copy(text + mark, length - mark - (text[length - 1] == '.'));
            for (char *c = P->assumption; *c; c++) /* so that no format needs an escape for it */
                *c = (char)(*c < ' ' || *c > '~' || *c == '"' || *c == '\\' ? '?' : *c);
            P->ideal.assumed = true;
            return;
        }
    }
}

static status reorder(problem *P, const char *variables, const source *s)
{
    char *copy = text_copy(variables, strlen(variables));
    variable_list list;
    size_t offset = 0;
    status code = variables_read(&list, &offset, copy, &P->field, s->why);
    code = code ? code : variables_reorder(P, &list, s->why);
    flint_free(copy);
    return code ? failure_locate(s->why, "--variables") : STATUS_OK;
}

static status read_text(problem **out, source *s, const read_options *options)
{
    stated_settings stated;
    status code = header_read(out, &stated, s, options);
    if (code)
        return code;
    read_assumption(*out, s->text);
    code = read_polynomials(*out, s, stated);
    return code || !options->variables ? code : reorder(*out, options->variables, s);
}

static status plain_text(char **out, const char *bytes, size_t size, const char *name, failure *why)
{
    if (size > LIMIT_FILE_BYTES) {
        failure_set(why, STATUS_PAST_LIMIT, "%s: past the size limit of 1 GiB", name);
        return STATUS_PAST_LIMIT;
    }
    status code = text_decode(out, bytes, size, name, why);
    if (code == STATUS_OK) {
        text_plain_signs(*out);
        lines_join(*out);
    }
    return code;
}

status problem_read(problem **out, const char *bytes, size_t size, const read_options *options,
                    failure *why)
{
    options = options ? options : &(const read_options){0};
    const char *name = options->name ? options->name : "input";
    char *text = NULL;
    *out = NULL;
    status code = plain_text(&text, bytes, size, name, why);
    code = code ? code : read_text(out, &(source){name, text, text, why}, options);
    flint_free(text);
    if (code) {
        problem_free(*out);
        *out = NULL;
    }
    return code;
}

static status read_alone(expansion *f, parser *p)
{
    source *s = p->source;
    status code = lines_settle_slashes(p);
    code = code ? code : expression_read(f, p);
    if (!code && source_peek(s))
        code = source_expected(s, "an operator");
    if (!code)
        sage_weigh_series(f, p);
    code = code ? code : singular_judge_clues(p);
    code =
        code ? code
             : sage_judge_clues(p, "End it in an O term, or write an exact number as one fraction");
    return code ? code : sage_check_radii(p);
}

status polynomial_read(poly *out, slong *error, const char *text, const problem *P,
                       const log_radii *radii, failure *why)
{
    char *plain = NULL;
    status code = plain_text(&plain, text, strlen(text), "polynomial", why);
    if (code)
        return code;
    vocabulary words;
    source s = {.text = plain, .at = plain, .why = why};
    parser p = parser_for(&words, P, radii, &s, (stated_settings){.radii = true});
    expansion f = {0};
    code = read_alone(&f, &p);
    code = code ? code : expand_reduce(&f.known, &p.expander);
    *error = poly_valuation(&f.error, &words.flat);
    *out = f.known;
    poly_clear(&f.error);
    flint_free(plain);
    return code;
}

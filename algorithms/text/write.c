#include "algorithms/text/write.h"

#include "algorithms/ring/loop.h"
#include "algorithms/text/sage/script.h"
#include "algorithms/text/values.h"

status result_format_read(result_format *out, const char *text, failure *why)
{
    static const char *const names[] = {"tate", "json", "sage"};
    slong index = 0;
    status code = choice_read(&index, text, "format", names, 3, why);
    if (code == STATUS_OK)
        *out = (result_format)index;
    return code;
}

static void add_names(text_buffer *b, const problem *P, const char *quote)
{
    for (slong i = 0; i < P->ideal.algebra.variables; i++)
        buffer_format(b, "%s%s%s%s", i > 0 ? ", " : "", quote, P->names[i], quote);
}

/* The elements of a basis, shared among threads in runs of about as many terms. */
typedef struct {
    const problem *problem;
    void (*add)(text_buffer *b, slong index, const problem *P, bool integral);
    bool integral;
    slong terms, parts;
    text_buffer *texts;
} listing;

static void add_run(void *context, slong part)
{
    const listing *L = context;
    const poly_list *elements = &L->problem->ideal.elements;
    text_buffer own = L->texts[part];
    for (slong i = 0, at = 0; i < elements->count; at += elements->items[i++].length)
        if ((at + elements->items[i].length / 2) * L->parts / (L->terms + 1) == part)
            L->add(&own, i, L->problem, L->integral);
    L->texts[part] = own;
}

static void add_elements(text_buffer *b, listing L, int threads)
{
    enum { CYCLES_FOR_A_TERM = 100 };
    for (slong i = 0; i < L.problem->ideal.elements.count; i++)
        L.terms += L.problem->ideal.elements.items[i].length;
    meter cost = {.threads = threads};
    double cycles = (double)(CYCLES_FOR_A_TERM * L.terms);
    L.parts = loop_threads(cycles, &cost);
    L.texts = array_new(L.parts, sizeof *L.texts);
    L.texts[0] = *b;
    loop_run((loop){.each = add_run, .context = &L, .count = L.parts, .cycles = cycles}, &cost);
    *b = L.texts[0];
    for (slong part = 1; part < L.parts; part++)
        buffer_add_owned(b, buffer_finish(L.texts + part));
    flint_free(L.texts);
}

static void add_line(text_buffer *b, slong index, const problem *P, bool integral)
{
    (void)integral;
    /* An O term comes first, where no number runs into it. */
    if (P->extra_digits && P->extra_digits[index] < PRECISION_EXACT) {
        buffer_add_error(b, P->ideal.elements.items + index,
                         P->ideal.precision + P->extra_digits[index], P);
        buffer_add(b, " + ");
    }
    buffer_add_polynomial(b, P->ideal.elements.items + index, P);
    buffer_add(b, index + 1 < P->ideal.elements.count ? ",\n" : "\n");
}

static void add_problem(text_buffer *b, const problem *P, int threads)
{
    const ideal *I = &P->ideal;
    buffer_add(b, "field: ");
    buffer_add_owned(b, field_text(&P->field));
    buffer_add(b, "\nvariables: ");
    add_names(b, P, "");
    buffer_add(b, "\nlog-radii: ");
    buffer_add_owned(b, log_radii_text(&I->algebra.radii, I->algebra.variables));
    buffer_format(b, "\norder: %s\nprecision: ", order_name(I->algebra.order));
    if (I->precision >= PRECISION_EXACT || P->extra_digits)
        buffer_add(b, "exact");
    else
        buffer_add_integer(b, I->precision);
    buffer_format(b, "\ngiven: %s\n", P->is_basis ? "basis" : "generators");
    if (I->elements.count == 0)
        buffer_add(b, "0\n");
    add_elements(b, (listing){P, .add = add_line}, threads);
}

static void add_assumption(text_buffer *b, const problem *P)
{
    if (P->ideal.assumed)
        buffer_format(b, ASSUMED_COMMENT "%s.\n", problem_assumption(P));
}

char *problem_text(const problem *P)
{
    text_buffer b = {0};
    add_assumption(&b, P);
    add_problem(&b, P, 1);
    return buffer_finish(&b);
}

static void add_json_terms(text_buffer *b, const poly *f, slong first, const algebra *A)
{
    for (slong t = first; t < f->length; t += field_degree(A->field)) {
        buffer_add(b, t > first ? ",\n      {\"exponent\": " : "\n      {\"exponent\": ");
        buffer_add_exponents(b, poly_monomial(f, t, A), A);
        buffer_add(b, ", \"coefficient\": ");
        buffer_add_listed(b, f->coefficients + t, "\"", A->field);
        buffer_add(b, "}");
    }
}

static void add_json_element(text_buffer *b, slong index, const problem *P, bool integral)
{
    const poly *f = P->ideal.elements.items + index;
    const algebra *A = &P->ideal.algebra;
    buffer_add(b, index > 0 ? ",\n    " : "\n    ");
    buffer_add(b, "{\"lead\": ");
    buffer_add_exponents(b, f->exponents, A);
    if (integral)
        buffer_format(b, ", \"lead_valuation\": %ld",
                      coefficient_valuation(f->coefficients, A->field));
    buffer_add(b, ", \"tail\": [");
    add_json_terms(b, f, field_degree(A->field), A);
    buffer_add(b, "]}");
}

static void add_json_strategies(text_buffer *b, const solution *s)
{
    const char *comma = "";
    for (stage which = 0; which < STAGE_COUNT; which++)
        if (s->stages[which].used) {
            buffer_format(b, "%s\"%s\": \"%s\"", comma, stage_name(which),
                          s->stages[which].used->name);
            comma = ", ";
        }
}

/* No string here needs an escape. */
void buffer_add_json_algebra(text_buffer *b, const problem *P)
{
    const algebra *A = &P->ideal.algebra;
    buffer_add(b, "{\n  \"field\": \"");
    buffer_add_owned(b, field_text(A->field));
    buffer_add(b, "\",\n  \"variables\": [");
    add_names(b, P, "\"");
    buffer_add(b, "],\n  \"log_radii\": [");
    for (slong i = 0; i < A->variables; i++) {
        buffer_add(b, i > 0 ? ", \"" : "\"");
        buffer_add_owned(b, log_radius_text(&A->radii, i));
        buffer_add(b, "\"");
    }
    buffer_format(b, "],\n  \"order\": \"%s\",\n", order_name(A->order));
}

void buffer_add_json_assumption(text_buffer *b, const problem *P)
{
    buffer_format(b, "  \"assumed\": %s,\n", P->ideal.assumed ? "true" : "false");
    if (P->ideal.assumed)
        buffer_format(b, "  \"assumption\": \"%s\",\n", problem_assumption(P));
}

static void add_json(text_buffer *b, const solution *s, int threads)
{
    const ideal *I = &s->basis->ideal;
    buffer_add_json_algebra(b, s->basis);
    if (s->dimension < 0)
        buffer_add(b, "  \"dimension\": null,\n");
    else
        buffer_format(b, "  \"dimension\": %ld,\n", s->dimension);
    if (s->form.any_dimension)
        buffer_format(b, "  \"krull_dimension\": %ld,\n  \"integral\": %s,\n  \"reduced\": %s,\n",
                      s->krull_dimension, s->form.integral ? "true" : "false",
                      s->form.minimal ? "false" : "true");
    buffer_format(b, "  \"precision\": %ld,\n", I->precision);
    buffer_add_json_assumption(b, s->basis);
    buffer_add(b, "  \"strategies\": {");
    add_json_strategies(b, s);
    buffer_format(b, "},\n  \"working_precision\": %ld,\n  \"restarts\": %ld,\n  \"basis\": [",
                  s->working_precision, s->restarts);
    add_elements(b, (listing){s->basis, add_json_element, .integral = s->form.integral}, threads);
    buffer_add(b, "\n  ]\n}\n");
}

char *solution_text(const solution *s, result_format format, int threads)
{
    text_buffer b = {0};
    if (format == FORMAT_JSON) {
        add_json(&b, s, threads);
        return buffer_finish(&b);
    }
    buffer_format(&b, "# A %s basis%s has ", s->form.minimal ? "minimal" : "reduced",
                  s->form.integral ? " in the integer ring; over the field, the quotient"
                                   : "; the quotient");
    if (s->dimension < 0)
        buffer_format(&b, "Krull dimension %ld.\n", s->krull_dimension);
    else
        buffer_format(&b, "dimension %ld.\n", s->dimension);
    add_assumption(&b, s->basis);
    if (format == FORMAT_SAGE)
        buffer_add_sage_script(&b, s->basis, s->form.integral);
    else
        add_problem(&b, s->basis, threads);
    return buffer_finish(&b);
}

static void add_json_forms(text_buffer *b, const reduction *r)
{
    const ideal *I = &r->forms->ideal;
    buffer_add_json_algebra(b, r->forms);
    buffer_add_json_assumption(b, r->forms);
    buffer_add(b, "  \"forms\": [");
    for (slong i = 0; i < I->elements.count; i++) {
        buffer_format(b, "%s\n    {\"precision\": %ld, \"terms\": [", i > 0 ? "," : "",
                      r->precisions[i]);
        add_json_terms(b, I->elements.items + i, 0, &I->algebra);
        buffer_add(b, "]}");
    }
    buffer_add(b, "\n  ]\n}\n");
}

static void add_forms(text_buffer *b, const reduction *r)
{
    const problem *P = r->forms;
    for (slong i = 0; i < P->ideal.elements.count; i++) {
        buffer_add_polynomial(b, P->ideal.elements.items + i, P);
        buffer_add(b, " + O(");
        buffer_add_uniformizer(b, &P->field);
        buffer_format(b, "^%ld)\n", r->precisions[i]);
    }
}

char *reduction_text(const reduction *r, result_format format)
{
    text_buffer b = {0};
    if (format == FORMAT_JSON) {
        add_json_forms(&b, r);
        return buffer_finish(&b);
    }
    add_assumption(&b, r->forms);
    if (format == FORMAT_SAGE)
        buffer_add_sage_forms(&b, r->forms, r->precisions);
    else
        add_forms(&b, r);
    return buffer_finish(&b);
}

status problem_msolve_text(char **out, const problem *P, failure *why)
{
    const ideal *I = &P->ideal;
    *out = NULL;
    if (P->field.kind != FIELD_PADIC || P->field.extension || I->precision < PRECISION_EXACT)
        return failure_set(why, STATUS_BAD_INPUT,
                           "msolve's format holds only exact polynomials over the rationals");
    text_buffer b = {0};
    add_names(&b, P, "");
    buffer_add(&b, I->elements.count > 0 ? "\n0\n" : "\n0\n0\n");
    for (slong i = 0; i < I->elements.count; i++) {
        poly f = {0};
        poly_set(&f, I->elements.items + i, &I->algebra);
        poly_collect(&f, &I->algebra); /* msolve misreads a monomial that comes twice */
        buffer_add_polynomial(&b, &f, P);
        buffer_add(&b, i + 1 < I->elements.count ? ",\n" : "\n");
        poly_clear(&f);
    }
    *out = buffer_finish(&b);
    return STATUS_OK;
}

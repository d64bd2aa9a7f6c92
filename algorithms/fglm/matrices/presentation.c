#include "algorithms/fglm/matrices/presentation.h"

#include "algorithms/fglm/matrices/matrices.h"

static const exponent *on_core(exponent *out, const exponent *m, const presentation *P)
{
    for (slong v = 0, kept = 0; v < P->variables; v++)
        if (P->in_core[v])
            out[kept++] = m[v];
    return out;
}

/* The variable that m is, or -1. */
static slong as_variable(const exponent *m, slong n)
{
    for (slong v = 0; v < n && monomial_degree(m, n) == 1; v++)
        if (m[v] == 1)
            return v;
    return -1;
}

static void find_core(presentation *P, const ideal *basis)
{
    const algebra *A = &basis->algebra;
    const poly_list *elements = &basis->elements;
    P->leads.algebra = (algebra){A->field, A->variables, LOG_RADII_ZERO, A->order};
    for (slong v = 0; v < A->variables; v++)
        P->in_core[v] = true;
    for (const poly *f = elements->items; f < elements->items + elements->count; f++) {
        slong v = as_variable(poly_monomial(f, poly_lead(f, A), A), A->variables);
        if (v >= 0) {
            P->in_core[v] = false;
            P->leads.algebra.variables--;
        }
    }
    for (const poly *f = elements->items; f < elements->items + elements->count; f++) {
        const exponent *lead = poly_monomial(f, poly_lead(f, A), A);
        exponent m[LIMIT_VARIABLES];
        if (as_variable(lead, A->variables) < 0)
            poly_push(poly_list_append(&P->leads.elements), &(scalar){1, 1}, on_core(m, lead, P),
                      &P->leads.algebra);
    }
}

static slong row_of_lead(const exponent *lead, const presentation *P)
{
    slong variable = as_variable(lead, P->variables), row = P->core.corner_count;
    exponent m[LIMIT_VARIABLES];
    if (variable < 0) {
        slong index = monomial_table_find(&P->core.monomials, on_core(m, lead, P));
        return P->core.nodes[index - P->core.frame.dimension].variable;
    }
    for (slong v = 0; v < variable; v++)
        row += !P->in_core[v];
    return row;
}

static void read_tail(presentation *P, const poly *f, const algebra *A)
{
    const ring *R = &P->core.ring;
    slong lead = poly_lead(f, A), scale = monomial_scale(poly_monomial(f, lead, A), A);
    limb *row = matrix_row(&P->tails, row_of_lead(poly_monomial(f, lead, A), P), R);
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, A);
        exponent stair[LIMIT_VARIABLES];
        if (t != lead)
            ring_set_scalar(
                vec_at(row, monomial_table_find(&P->core.monomials, on_core(stair, m, P)), R),
                f->coefficients + t, scale - monomial_scale(m, A), R);
    }
    vec_neg(row, row, P->tails.columns, R);
}

status presentation_init(presentation *P, const ideal *basis, slong precision, context *ctx)
{
    *P = (presentation){.variables = basis->algebra.variables};
    find_core(P, basis);
    status code = recurrence_init(&P->core, &P->leads, ctx->why);
    if (code == STATUS_OK)
        code = recurrence_load(&P->core, precision, ctx);
    if (code != STATUS_OK)
        return code;
    matrix_init(&P->tails, basis->elements.count, P->core.frame.dimension, &P->core.ring);
    for (slong i = 0; i < basis->elements.count; i++)
        read_tail(P, basis->elements.items + i, &basis->algebra);
    return STATUS_OK;
}

void presentation_clear(presentation *P)
{
    matrix_clear(&P->tails);
    recurrence_clear(&P->core);
    poly_list_clear(&P->leads.elements);
}

void presentation_core(module *out, const matrix *tails, const ring *R, const presentation *P)
{
    recurrence eq = P->core;
    eq.precision = R->precision;
    eq.ring = *R;
    eq.constants.tails = matrix_window(tails, 0, 0, eq.corner_count, tails->columns, R);
    module_init_on_staircase(out, &eq);
    (R->precision <= ring_narrow_precision(R->field) ? matrices_iterative
                                                     : matrices_relaxed)(&out->rows, &eq);
}

/* The rows of the core come first, and then a whole matrix for each other variable. */
static void frame_init_extended(frame *out, const module *core, const presentation *P)
{
    slong size = core->frame.dimension, next_image = size + core->rows.rows;
    slong *images = array_new(P->variables * size, sizeof *images);
    const action *act = core->frame.actions;
    for (slong v = 0; v < P->variables; act += P->in_core[v++])
        for (slong a = 0; a < size; a++)
            images[v * size + a] = P->in_core[v] ? act->images[a] : next_image++;
    frame_init(out, &core->frame.radii, P->variables, size, NULL, images);
    flint_free(images);
}

void presentation_extend(module *out, const module *core, const matrix *tails,
                         const presentation *P)
{
    const ring *R = &core->ring;
    slong size = core->frame.dimension, others = P->variables - core->frame.variables;
    frame F;
    frame_init_extended(&F, core, P);
    module_init(out, &F, core->rows.rows + others * size, R->precision, R->field, R->meter);
    vec_set(out->one, core->one, size, R);
    vec_set(out->rows.entries, core->rows.entries, core->rows.rows * size, R);
    multiples T;
    multiples_init(&T, core);
    for (slong j = 0; j < others && meter_tick(R->meter, 0, 0, 0) == STATUS_OK; j++) {
        matrix rows = matrix_window(&out->rows, core->rows.rows + j * size, 0, size, size, R);
        multiples_of(&rows, matrix_row(tails, P->core.corner_count + j, R), &T);
    }
    multiples_clear(&T);
}

void presentation_whole(module *out, const matrix *tails, const ring *R, const presentation *P)
{
    module core;
    presentation_core(&core, tails, R, P);
    presentation_extend(out, &core, tails, P);
    module_clear(&core);
}

status presentation_module(module *out, const ideal *basis, slong precision, context *ctx)
{
    presentation P;
    status code = presentation_init(&P, basis, precision, ctx);
    if (code == STATUS_OK)
        presentation_whole(out, &P.tails, &P.core.ring, &P);
    presentation_clear(&P);
    return stage_status(ctx, code);
}

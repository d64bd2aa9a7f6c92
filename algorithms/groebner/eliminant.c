/* Linear algebra on normal forms, as in FGLM, for the kept variables alone. */
#include "algorithms/groebner/eliminant.h"

#include "algorithms/groebner/f4/classical.h"

typedef struct {
    const algebra *algebra;
    const poly_list *basis;
    meter *cost;
    /* These are in step: a polynomial in the kept variables, and its normal form. The forms have
     * distinct leads. All are collected, so that the lead comes first. */
    poly_list sources, forms;
} walk;

/* f -= c·m·g. */
static void subtract_multiple(poly *f, const scalar *c, const exponent *m, const poly *g,
                              const walk *w)
{
    const algebra *A = w->algebra;
    scalar product = {0, 1};
    uint64_t work = 0;
    exponent sum[LIMIT_VARIABLES];
    for (slong t = 0; t < g->length; t++) {
        for (slong i = 0; i < A->variables; i++)
            sum[i] = m[i] + poly_monomial(g, t, A)[i];
        scalar_mul(&product, c, g->coefficients + t, A->field);
        scalar_neg(&product, &product, A->field);
        poly_push(f, &product, sum, A);
        work += 2 * scalar_work(&product, A->field);
    }
    meter_tick(w->cost, 200 * (uint64_t)f->length + work, 0, 0);
    poly_collect(f, A);
    fmpq_clear(&product);
}

/* Cancels a term of the form by an element of the basis or by an earlier form, if one fits. */
static bool cancel_term(poly *form, poly *source, slong term, const walk *w)
{
    const algebra *A = w->algebra;
    for (slong k = -w->basis->count; k < w->forms.count; k++) {
        const poly *g = k < 0 ? w->basis->items - 1 - k : w->forms.items + k;
        const exponent *m = poly_monomial(form, term, A);
        if (k < 0 ? !monomial_divides(g->exponents, m, A->variables)
                  : monomial_compare(g->exponents, m, A->variables, ORDER_LEX) != 0)
            continue;
        exponent quotient[LIMIT_VARIABLES] = {0};
        for (slong i = 0; i < A->variables; i++)
            quotient[i] = m[i] - g->exponents[i];
        scalar c = {0, 1};
        scalar_div(&c, form->coefficients + term, g->coefficients, A->field);
        subtract_multiple(form, &c, quotient, g, w);
        if (k >= 0)
            subtract_multiple(source, &c, quotient, w->sources.items + k, w);
        fmpq_clear(&c);
        return true;
    }
    return false;
}

/* Takes over both. A source whose form vanishes goes to `out`. */
static void judge(poly_list *out, poly *source, poly *form, walk *w)
{
    for (slong term = 0; term < form->length && !w->cost->stop;)
        term += !cancel_term(form, source, term, w);
    if (form->length == 0) {
        poly_clear(form);
        *poly_list_append(out) = *source;
        return;
    }
    *poly_list_append(&w->sources) = *source;
    *poly_list_append(&w->forms) = *form;
}

static poly times_variable(const poly *f, slong variable, const algebra *A)
{
    poly product = {0};
    poly_set(&product, f, A);
    for (slong t = 0; t < f->length; t++)
        product.exponents[t * A->variables + variable]++;
    return product;
}

/* The span of the sources ends closed under the kept variables, up to the polynomials found. */
status eliminant_find(poly_list *out, const ideal *exact, const bool *kept, context *ctx)
{
    ideal basis = {0};
    status code = basis_classical(&basis, exact, NULL, 0, ctx);
    const algebra *A = &basis.algebra;
    walk w = {A, &basis.elements, .cost = &ctx->meter};
    for (slong k = 0; k < basis.elements.count; k++)
        poly_collect(basis.elements.items + k, A);
    poly source = {0}, form = {0};
    if (code == STATUS_OK) {
        poly_push(&source, &(scalar){1, 1}, (const exponent[LIMIT_VARIABLES]){0}, A);
        poly_set(&form, &source, A);
        judge(out, &source, &form, &w);
    }
    double most = 1;
    for (slong k = 0; k < exact->elements.count; k++)
        most *= (double)FLINT_MAX(poly_degree(exact->elements.items + k, &exact->algebra), 1);
    for (slong k = 0; k < w.forms.count && code == STATUS_OK; k++) {
        code = (double)k >= most ? STATUS_DECLINED : meter_tick(w.cost, 1000 * (uint64_t)k, k, 0);
        for (slong i = 0; i < A->variables && code == STATUS_OK; i++)
            if (kept[i]) {
                source = times_variable(w.sources.items + k, i, A);
                form = times_variable(w.forms.items + k, i, A);
                judge(out, &source, &form, &w);
            }
    }
    poly_list_clear(&w.sources);
    poly_list_clear(&w.forms);
    poly_list_clear(&basis.elements);
    return code ? code : ctx->meter.stop;
}

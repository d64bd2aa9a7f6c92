#include "algorithms/plan/solution.h"

problem *solution_problem_new(const problem *input, const algebra *like)
{
    problem *P = problem_like(input);
    P->is_basis = true;
    P->ideal.algebra.radii = like->radii;
    P->ideal.algebra.order = like->order;
    return P;
}

/* Puts the elements in increasing order of lead, and each as its lead and then a decreasing tail.
 */
static void arrange(poly_list *out, ideal *basis)
{
    const algebra *A = &basis->algebra;
    slong n = A->variables, count = basis->elements.count;
    exponent *leads = array_new(count * n, sizeof *leads);
    for (slong i = 0; i < count; i++) {
        const poly *f = basis->elements.items + i;
        monomial_set(leads + i * n, poly_monomial(f, poly_lead(f, A), A), n);
    }
    slong *sorted = monomials_sorted(leads, count, n, A->order);
    for (slong k = 0; k < count; k++) {
        poly *f = basis->elements.items + sorted[k], *copy = poly_list_append(out);
        const exponent *lead = leads + sorted[k] * n;
        poly_collect(f, A);
        poly_push(copy, f->coefficients + poly_lead(f, A), lead, A);
        for (slong t = 0; t < f->length; t++)
            if (monomial_compare(poly_monomial(f, t, A), lead, n, ORDER_LEX) != 0)
                poly_push(copy, f->coefficients + t, poly_monomial(f, t, A), A);
    }
    flint_free(sorted);
    flint_free(leads);
}

static void report_costs(solution *out, const job_result *found, const job *J)
{
    out->dimension = found->dimension;
    out->dimension_in = found->dimension_in;
    out->all_points = found->all_points;
    out->border_size = found->border_size;
    out->operations = J->ctx.meter.operations;
    out->digit_operations = J->ctx.meter.digit_operations;
    out->work = J->ctx.meter.work;
    out->restarts = J->ctx.restarts;
    out->pairs = J->ctx.pairs;
    out->zero_reductions = J->ctx.zero_reductions;
    out->hermite_reductions = J->ctx.hermite_reductions;
    out->working_precision = FLINT_MIN(J->precision, found->precision_in);
    for (stage s = 0; s < STAGE_COUNT; s++) {
        out->stages[s] = J->ctx.records[s];
        out->stages[s].precision_out = FLINT_MIN(out->stages[s].precision_out, J->precision);
        out->working_precision =
            FLINT_MAX(out->working_precision, out->stages[s].working_precision);
    }
}

void solution_init(solution *out, job_result *found, const job *J, status code, bool keep_digits)
{
    *out = (solution){0};
    if (code == STATUS_OK) {
        slong proved = FLINT_MIN(found->basis.precision, J->precision);
        found->basis.precision = J->precision;
        ideal_truncate(&found->basis, keep_digits ? J->precision : proved);
        out->basis = solution_problem_new(J->input, &found->basis.algebra);
        out->basis->ideal.precision = proved;
        out->basis->ideal.assumed = found->assumed;
        arrange(&out->basis->ideal.elements, &found->basis);
    }
    if (code == STATUS_OK && found->border.algebra.field) {
        out->border = solution_problem_new(J->input, &found->border.algebra);
        out->border->ideal.precision = found->border.precision;
        out->border->ideal.elements = found->border.elements;
        found->border.elements = (poly_list){0};
    }
    report_costs(out, found, J);
}

void solution_clear(solution *s)
{
    problem_free(s->basis);
    problem_free(s->border);
    *s = (solution){0};
}

void reduction_clear(reduction *r)
{
    problem_free(r->forms);
    flint_free(r->precisions);
    *r = (reduction){0};
}

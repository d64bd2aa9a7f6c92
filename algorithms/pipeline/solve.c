#include "algorithms/pipeline/solve.h"

#include "algorithms/lift/lift.h"
#include "algorithms/pipeline/claim.h"

static problem *basis_problem_new(const problem *input, const algebra *like)
{
    problem *P = problem_new(input->field.kind, input->field.p, like->variables,
                             (const char *const *)input->names);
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
        const scalar one = {1, 1};
        poly_collect(f, A);
        poly_push(copy, &one, lead, A);
        for (slong t = 0; t < f->length; t++)
            if (monomial_compare(poly_monomial(f, t, A), lead, n, ORDER_LEX) != 0)
                poly_push(copy, f->coefficients + t, poly_monomial(f, t, A), A);
    }
    flint_free(sorted);
    flint_free(leads);
}

static status convert(ideal *out, slong *dimension, route *R, monomial_order order)
{
    bool moves = route_changes_radii(R) || order != R->basis.algebra.order;
    *dimension = R->equations.frame.dimension;
    if (!moves && !claim_needs_commutators(R) && !R->border && !R->ctx.chosen[STAGE_MATRICES]) {
        if (!recurrence_is_reduced(&R->equations))
            return route_interreduce(out, R, R->precision);
        ideal_set_monic(out, &R->basis);
        return STATUS_OK;
    }
    module M = {0};
    status code = route_unit_ball(&M, moves ? NULL : &out->elements, R);
    *dimension = M.frame.dimension;
    out->algebra = R->basis.algebra;
    out->precision = M.precision;
    if (code == STATUS_OK && moves)
        code = lift_run(out, &M, order, &R->ctx);
    module_clear(&M);
    return code;
}

static void report_costs(solution *out, const route *R)
{
    out->dimension_in = R->dimension_in;
    out->border_size = R->border_size;
    out->operations = R->ctx.meter.operations;
    out->digit_operations = R->ctx.meter.digit_operations;
    out->restarts = R->ctx.restarts;
    out->hermite_reductions = R->ctx.hermite_reductions;
    out->working_precision = FLINT_MIN(R->precision, R->basis.precision);
    for (stage s = 0; s < STAGE_COUNT; s++) {
        out->stages[s] = R->ctx.records[s];
        out->stages[s].precision_out = FLINT_MIN(out->stages[s].precision_out, R->precision);
        out->working_precision =
            FLINT_MAX(out->working_precision, out->stages[s].working_precision);
    }
}

static void route_init(route *R, const problem *input, const solve_options *options, failure *why)
{
    const ideal *given = &input->ideal;
    *R = (route){.ctx = {.meter = {.threads = FLINT_MAX(options->threads, 1)},
                         .why = why,
                         .watch = options->watch},
                 .target = given->algebra.radii.infinite ? LOG_RADII_ZERO : given->algebra.radii,
                 .precision = options->precision};
    memcpy((void *)R->ctx.chosen, (const void *)options->chosen, sizeof R->ctx.chosen);
    if (options->radii)
        R->target = *options->radii;
    if (R->precision == 0)
        R->precision = given->precision == PRECISION_EXACT ? DEFAULT_PRECISION : given->precision;
}

status solve(solution *out, const problem *input, const solve_options *options, failure *why)
{
    *out = (solution){0};
    route R;
    route_init(&R, input, options, why);
    ideal result = {0};
    status code = route_start(&R, input);
    if (code == STATUS_OK) {
        if (options->keep_border && !R.basis.algebra.radii.infinite)
            R.border = basis_problem_new(input, &R.basis.algebra);
        code = convert(&result, &out->dimension, &R,
                       options->order ? *options->order : input->ideal.algebra.order);
    }
    if (code == STATUS_OK) {
        slong proved = FLINT_MIN(result.precision, R.precision);
        result.precision = R.precision;
        ideal_truncate(&result, options->keep_digits ? R.precision : proved);
        out->basis = basis_problem_new(input, &result.algebra);
        out->basis->ideal.precision = proved;
        out->basis->ideal.assumed = R.basis.assumed;
        arrange(&out->basis->ideal.elements, &result);
        out->border = R.border;
        R.border = NULL;
    }
    report_costs(out, &R);
    poly_list_clear(&result.elements);
    route_clear(&R);
    return code;
}

void solution_clear(solution *s)
{
    problem_free(s->basis);
    problem_free(s->border);
    *s = (solution){0};
}

#include "algorithms/commands/basis.h"

#include "algorithms/groebner/integral.h"
#include "algorithms/groebner/normal_forms.h"
#include "algorithms/groebner/saturated.h"
#include "algorithms/plan/given.h"
#include "algorithms/plan/sharpen.h"
#include "algorithms/plan/survey.h"
#include "algorithms/poly/height.h"
#include "algorithms/poly/hilbert_series.h"
#include "algorithms/poly/staircase.h"

static void replace(ideal *old, ideal *next)
{
    poly_list_clear(&old->elements);
    *old = *next;
}

/* Whether the problem gives a basis for the target radii, with an infinite staircase. */
static bool gives_infinite_basis(const job *J)
{
    const ideal *given = &J->input->ideal;
    slong size = 0;
    failure ignored;
    return J->input->is_basis && !job_changes_radii(J, &given->algebra) &&
           staircase_size(&size, &given->elements, &given->algebra, &ignored) ==
               STATUS_NOT_ZERO_DIMENSIONAL;
}

/* An inexact basis stands only for the perturbations that are a basis, so it needs no proof. */
static status take_as_given(job_result *out, job *J)
{
    const ideal *given = &J->input->ideal;
    *out =
        (job_result){.dimension = -1, .assumed = given->assumed, .precision_in = given->precision};
    stage_report_ticks(&J->ctx);
    status code = job_check(J);
    ideal_set_monic(&out->basis, given);
    return code == STATUS_OK ? saturated_check(given, &J->ctx) : code;
}

/* A later step of the stage basis. It replaces the basis. */
typedef status step_function(ideal *out, const ideal *basis, job *J);

static status run_step(ideal *out, step_function *step, const ideal *basis, job *J)
{
    context *ctx = &J->ctx;
    const strategy *used = ctx->records[STAGE_BASIS].used;
    stage_call call =
        stage_call_new(ctx, used ? used : strategy_find(STAGE_BASIS, "buchberger"), J->precision);
    status code = STATUS_OK;
    do {
        poly_list_clear(&out->elements);
        stage_call_begin(&call);
        code = step(out, basis, J);
    } while (stage_call_end(&call));
    return stage_status(ctx, code);
}

static status reorder(ideal *out, const ideal *basis, job *J)
{
    return saturated_reorder(out, basis, J->ctx.order, J->precision, &J->ctx);
}

static status heads(ideal *out, const ideal *basis, job *J)
{
    return integral_heads(out, J->unscaled, basis, &J->ctx);
}

static status minimal_in_integer_ring(ideal *out, const ideal *basis, job *J)
{
    return integral_minimal(out, J->unscaled, basis, &J->ctx);
}

/* Only a basis of polynomials, at infinite radii, needs a finite staircase. */
static status refuse_infinite(const job *J)
{
    if (J->input->ideal.precision != PRECISION_EXACT)
        return failure_set(J->ctx.why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "at infinite log-radii an inexact basis must have a finite staircase, "
                           "which bounds its errors; give finite log-radii, or 'precision: exact'");
    return failure_set(J->ctx.why, STATUS_NOT_ZERO_DIMENSIONAL,
                       "the strategy asked for needs finitely many zeros in affine space; try "
                       "basis=auto");
}

/* For a given basis whose matrices are past a limit. It is checked as one with an infinite
 * staircase is. */
static status run_without_matrices(job_result *out, job *J)
{
    const problem *input = J->input;
    bool at_target = !job_changes_radii(J, &input->ideal.algebra);
    bool exact = input->ideal.precision == PRECISION_EXACT;
    if (!exact && input->ideal.algebra.radii.infinite)
        return STATUS_PAST_LIMIT;
    job_result_clear(out);
    if (at_target && !exact)
        return take_as_given(out, J);
    status code = given_check_infinite(J);
    problem generators = *input;
    generators.is_basis = false;
    J->input = &generators;
    code = code ? code : job_run(out, J);
    J->input = input;
    return code == STATUS_OK && at_target ? saturated_compare(&input->ideal, &out->basis, &J->ctx)
                                          : code;
}

status general_run(job_result *out, job *J)
{
    const ideal *given = &J->input->ideal;
    J->ctx.any_dimension = true;
    bool claimed = gives_infinite_basis(J), exact = given->precision == PRECISION_EXACT;
    status code = claimed && !exact ? take_as_given(out, J) : job_run_sharp(out, J);
    if (code == STATUS_OK && claimed && exact)
        code = saturated_compare(given, &out->basis, &J->ctx);
    if (code == STATUS_PAST_LIMIT && survey_of(J).given)
        code = run_without_matrices(out, J);
    if (code == STATUS_NOT_ZERO_DIMENSIONAL)
        return refuse_infinite(J);
    if (code != STATUS_OK)
        return code;
    out->basis.precision = FLINT_MIN(out->basis.precision, J->precision);
    if (out->dimension >= 0)
        return STATUS_OK;
    staircase_keep_minimal(&out->basis.elements, &out->basis.algebra);
    if (out->basis.algebra.order == J->ctx.order)
        return STATUS_OK;
    ideal reordered = {0};
    code = run_step(&reordered, reorder, &out->basis, J);
    replace(&out->basis, &reordered);
    return code;
}

static void list_leads(poly_list *out, const ideal *basis)
{
    const algebra *A = &basis->algebra;
    for (slong i = 0; i < basis->elements.count; i++) {
        const poly *g = basis->elements.items + i;
        poly_push(poly_list_append(out), &(scalar){1, 1}, poly_monomial(g, poly_lead(g, A), A), A);
    }
}

/* Makes each head an element of the ideal, by taking its normal form away. */
static status complete_heads(ideal *heads, const ideal *basis, context *ctx)
{
    const algebra *A = &basis->algebra;
    poly_list forms = {0};
    slong reach = 0;
    status code = normal_forms(&forms, &reach, &heads->elements, basis, basis->precision, ctx);
    for (slong i = 0; i < forms.count && code == STATUS_OK; i++) {
        poly *form = forms.items + i;
        for (slong t = 0; t < form->length; t++) {
            scalar_neg(form->coefficients + t, form->coefficients + t, A->field);
            poly_push(heads->elements.items + i, form->coefficients + t, poly_monomial(form, t, A),
                      A);
        }
    }
    heads->precision = basis->precision;
    poly_list_clear(&forms);
    if (reach == 0)
        return code;
    return failure_set(ctx->why, code,
                       "the reduced basis is too long at %ld digits. Ask for the minimal basis "
                       "(--minimal), or for about %ld digits",
                       basis->precision, reach);
}

static status give_form(job_result *found, basis_form form, job *J)
{
    ideal next = {.algebra = found->basis.algebra};
    status code = STATUS_OK;
    if (form.integral)
        code = run_step(&next, form.minimal ? minimal_in_integer_ring : heads, &found->basis, J);
    else if (form.minimal || found->dimension >= 0)
        return STATUS_OK;
    else
        list_leads(&next.elements, &found->basis);
    if (code == STATUS_OK && !form.minimal)
        code = complete_heads(&next, &found->basis, &J->ctx);
    replace(&found->basis, &next);
    return code;
}

static status find_dimensions(slong *krull, slong *dimension, const ideal *basis, failure *why)
{
    monomial_table corners;
    monomial_table_init(&corners, basis->algebra.variables);
    staircase_corners(&corners, NULL, &basis->elements, &basis->algebra);
    status code = krull_dimension(krull, &corners, why);
    if (code == STATUS_OK && *krull <= 0 && *dimension < 0)
        *dimension = hilbert_count(&corners);
    monomial_table_clear(&corners);
    return code;
}

status general_basis(solution *out, const problem *input, const solve_options *options,
                     failure *why)
{
    basis_form form = options->form;
    form.any_dimension = true;
    job J = job_new(input, options, why);
    job_result found = {0};
    slong krull = 0;
    status code = job_check(&J);
    if (code == STATUS_OK && form.integral)
        code = integral_check(J.unscaled, &J.target, why);
    if (code == STATUS_OK)
        code = general_run(&found, &J);
    slong dimension = found.dimension;
    if (code == STATUS_OK)
        code = find_dimensions(&krull, &dimension, &found.basis, why);
    form.minimal = form.minimal && found.dimension < 0;
    if (code == STATUS_OK)
        code = give_form(&found, form, &J);
    solution_init(out, &found, &J, code, options->keep_digits);
    out->dimension = dimension;
    out->form = form;
    out->krull_dimension = krull;
    job_result_clear(&found);
    return code == STATUS_CANCELLED ? failure_set(why, code, "cancelled") : code;
}

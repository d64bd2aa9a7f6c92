#include "algorithms/commands/reduce.h"

#include "algorithms/commands/basis.h"
#include "algorithms/groebner/normal_forms.h"
#include "algorithms/poly/staircase.h"

/* Parts f into its terms in the staircase, which are their own normal form, and the rest. */
static void split(poly *inside, poly *outside, const poly *f, const monomial_table *corners,
                  const algebra *A)
{
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, A);
        poly_push(staircase_is_multiple(m, corners) ? outside : inside, f->coefficients + t, m, A);
    }
}

/* The Gauss valuation, rounded down. */
static slong whole_valuation(const poly *f, const algebra *A)
{
    return f->length > 0 ? floor_div(poly_valuation(f, A), A->radii.denominator)
                         : VALUATION_INFINITE;
}

static status reduce_by(reduction *out, const dividend_input *polynomials, slong count,
                        slong wanted, const job_result *found, context *ctx)
{
    const ideal *basis = &found->basis;
    const algebra *A = &basis->algebra;
    slong D = A->radii.denominator, digits = 1, reach = 0;
    poly_list *forms = &out->forms->ideal.elements, outside = {0}, reduced = {0};
    monomial_table corners;
    monomial_table_init(&corners, A->variables);
    staircase_corners(&corners, NULL, &basis->elements, A);
    for (slong i = 0; i < count; i++) {
        poly *rest = poly_list_append(&outside);
        split(poly_list_append(forms), rest, &polynomials[i].known, &corners, A);
        slong valuation = found->dimension == 0 ? VALUATION_INFINITE : whole_valuation(rest, A);
        slong known = FLINT_MIN(floor_div(polynomials[i].error, D), valuation + basis->precision);
        out->precisions[i] = FLINT_MIN(wanted, known);
        digits = FLINT_MAX(digits, out->precisions[i] - valuation);
    }
    status code = normal_forms(&reduced, &reach, &outside, basis, digits, ctx);
    for (slong i = 0; i < count && code == STATUS_OK; i++) {
        const poly *part = reduced.items + i;
        for (slong t = 0; t < part->length; t++)
            poly_push(forms->items + i, part->coefficients + t, poly_monomial(part, t, A), A);
        poly_collect(forms->items + i, A);
        poly_truncate(forms->items + i, D * out->precisions[i], A);
    }
    poly_list_clear(&reduced);
    poly_list_clear(&outside);
    monomial_table_clear(&corners);
    if (reach == 0)
        return code;
    return failure_set(ctx->why, code,
                       "the division is too long at a precision of %ld. About %ld digits "
                       "from the largest term are within reach",
                       wanted, reach);
}

slong reduce_basis_digits(const dividend_input *polynomials, slong count, slong wanted,
                          const algebra *A)
{
    slong least = 0;
    for (slong i = 0; i < count; i++) {
        slong valuation = whole_valuation(&polynomials[i].known, A);
        least = FLINT_MIN(least, valuation);
    }
    return wanted - least;
}

status general_reduce(reduction *out, const problem *input, const dividend_input *polynomials,
                      slong count, const solve_options *options, failure *why)
{
    *out = (reduction){0};
    job J = job_new(input, options, why);
    status code = job_check(&J);
    if (code != STATUS_OK)
        return code;
    algebra A = {&input->field, input->ideal.algebra.variables, J.target, J.ctx.order};
    slong wanted = J.precision;
    J.precision = reduce_basis_digits(polynomials, count, wanted, &A);

    job_result found;
    code = general_run(&found, &J);
    if (code == STATUS_OK) {
        out->forms = solution_problem_new(input, &A);
        out->forms->ideal.assumed = found.assumed;
        out->precisions = array_new(count, sizeof *out->precisions);
        code = reduce_by(out, polynomials, count, wanted, &found, &J.ctx);
    }
    job_result_clear(&found);
    return code == STATUS_CANCELLED ? failure_set(why, code, "cancelled") : code;
}

#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/descent.h"

static void ascend_forms(reduction *r, const dividend_input *polynomials, const descent *d)
{
    const algebra *F = &d->flat_target;
    problem *P = solution_problem_new(d->input, &d->target);
    P->ideal.assumed = r->forms->ideal.assumed;
    P->ideal.elements = r->forms->ideal.elements;
    r->forms->ideal.elements = (poly_list){0};
    for (slong i = 0; i < P->ideal.elements.count; i++) {
        slong digits = FLINT_MIN(d->wanted, field_ramification(F->field) * r->precisions[i]);
        r->precisions[i] = FLINT_MIN(digits, floor_div(polynomials[i].error, algebra_digit(F)));
        poly_truncate(P->ideal.elements.items + i, r->precisions[i] * algebra_digit(F), F);
        poly_unflatten(P->ideal.elements.items + i, &d->target);
    }
    problem_free(r->forms);
    r->forms = P;
}

/* A normal form moves no further than its polynomial, so those errors are left to the end, where
 * they count in digits of the extension. */
status any_field_reduce(reduction *out, const problem *input, const dividend_input *polynomials,
                        slong count, const solve_options *options, failure *why)
{
    if (!input->field.extension)
        return general_reduce(out, input, polynomials, count, options, why);
    *out = (reduction){0};
    dividend_input *exact = array_new(count, sizeof *exact);
    for (slong i = 0; i < count; i++)
        exact[i] = (dividend_input){polynomials[i].known, VALUATION_INFINITE};
    descent d;
    status code = descent_init(&d, input, options, why);
    code = code ? code : descent_check_digits(&d, why);
    if (code == STATUS_OK)
        code = descent_explain(general_reduce(out, d.flat, exact, count, &d.options, why),
                               &input->field, why);
    if (code == STATUS_OK)
        ascend_forms(out, polynomials, &d);
    descent_clear(&d);
    flint_free(exact);
    return code;
}

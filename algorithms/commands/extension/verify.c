#include "algorithms/commands/verify.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/base.h"
#include "algorithms/commands/extension/descent.h"

/* Digits that make no whole digit of the base field are held against our own result. */
static status check_last_digits(const problem *input, const problem *result, solve_options options,
                                failure *why)
{
    slong claimed = options.precision = result->ideal.precision;
    solution ours;
    status code = any_field_solve(&ours, input, &options, why);
    if (code != STATUS_OK)
        return code;
    slong proved = ours.basis->ideal.precision,
          right = any_field_agreement(&ours.basis->ideal, &result->ideal);
    if (ours.basis->ideal.assumed)
        code =
            failure_set(why, STATUS_TOO_FEW_DIGITS, "cannot decide: %s", problem_assumption(input));
    else if (right < 0)
        code = failure_set(why, STATUS_CHECK_FAILED, "the leading monomials are not the ideal's");
    else if (right < proved)
        code = failure_set(why, STATUS_CHECK_FAILED,
                           "the error is too large: only %ld digits are right", right);
    else if (proved < claimed)
        code = failure_set(why, STATUS_TOO_FEW_DIGITS,
                           "cannot decide: %ld digits are right, but the problem's digits prove no "
                           "more of the %ld claimed",
                           proved, claimed);
    solution_clear(&ours);
    return code;
}

status any_field_verify(const problem *input, const problem *result, int threads, observer follower,
                        failure *why)
{
    status code = verify_same_ring(input, result, why);
    if (code != STATUS_OK || !input->field.extension)
        return code ? code : verify_observed(input, result, threads, follower, why);
    const algebra *A = &result->ideal.algebra;
    solve_options options = {
        .radii = &A->radii, .order = &A->order, .threads = threads, .observer = follower};
    problem as_basis = *result;
    as_basis.is_basis = true;
    descent d;
    bool in_base =
        descent_needs_no_generator(input, options.form) && base_has_coefficients(&result->ideal);
    code = descent_init(&d, input, &options, in_base, why);
    problem *flat = code ? NULL : (in_base ? base_problem : descend_problem)(&as_basis);
    bool exact = result->ideal.precision == PRECISION_EXACT;
    bool checked = flat && flat->ideal.precision > 0 && d.flat->ideal.precision > 0;
    if (checked) {
        code = verify_observed(d.flat, flat, threads, follower, why);
        if (!input->ideal.assumed)
            descent_explain(code, &d, why);
    }
    bool spare = !checked || result->ideal.precision % field_ramification(&input->field) != 0;
    if (flat && !exact && (code == STATUS_OK ? spare : code == STATUS_TOO_FEW_DIGITS))
        code = check_last_digits(input, result, options, why);
    else if (flat && !checked)
        code = descent_check_digits(&d, why);
    problem_free(flat);
    descent_clear(&d);
    return code;
}

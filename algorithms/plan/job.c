#include "algorithms/plan/job.h"

job job_new(const problem *input, const solve_options *options, failure *why)
{
    const ideal *given = &input->ideal;
    job J = {.input = input,
             .exact = options->exact,
             .unscaled = options->unscaled ? options->unscaled : given,
             .target = given->algebra.radii.infinite ? LOG_RADII_ZERO : given->algebra.radii,
             .precision = options->precision,
             .keep_border = options->keep_border,
             .trust_basis = options->trust_basis || options->exact,
             .ctx = {.meter = {.threads = FLINT_MAX(options->threads, 1)},
                     .why = why,
                     .order = options->order ? *options->order : given->algebra.order,
                     .watch = options->watch,
                     .observer = options->observer}};
    memcpy((void *)J.ctx.chosen, (const void *)options->chosen, sizeof J.ctx.chosen);
    if (options->radii)
        J.target = *options->radii;
    if (J.precision == 0)
        J.precision = given->precision == PRECISION_EXACT ? DEFAULT_PRECISION : given->precision;
    return J;
}

status job_check(const job *J)
{
    const problem *input = J->input;
    const algebra *A = &input->ideal.algebra;
    failure *why = J->ctx.why;
    if (J->target.infinite && J->goal != GOAL_FIRST_BASIS)
        return failure_set(why, STATUS_BAD_INPUT, "the log-radii of a result must be finite");
    if (J->target.infinite && !A->radii.infinite)
        return failure_set(why, STATUS_BAD_INPUT,
                           "the file has finite log-radii, and radii can only stay or shrink");
    slong growing = log_radii_first_growth(&J->target, &A->radii, A->variables);
    if (growing >= 0)
        return failure_set(
            why, STATUS_BAD_INPUT,
            "the log-radius of %s grows from %g to %g: radii can only stay or shrink",
            input->names[growing],
            (double)A->radii.numerators[growing] / (double)A->radii.denominator,
            (double)J->target.numerators[growing] / (double)J->target.denominator);
    if (input->ideal.precision == 0 && input->extra_digits)
        return failure_set(why, STATUS_TOO_FEW_DIGITS,
                           "the O terms of a generator leave no digit of its leading term known; "
                           "'points' can still bound the points by the others");
    if (J->precision < 1 || input->ideal.precision < 1)
        return failure_set(why, STATUS_BAD_INPUT, "the precision must be at least 1");
    if (J->precision > LIMIT_PRECISION)
        return failure_set(why, STATUS_PAST_LIMIT, "a precision of %ld is above the limit of %d",
                           J->precision, LIMIT_PRECISION);
    if (A->radii.infinite && !input->is_basis && input->ideal.precision != PRECISION_EXACT)
        return failure_set(why, STATUS_BAD_INPUT,
                           "at infinite log-radii only a basis can be inexact: give finite "
                           "log-radii, or 'precision: exact'");
    return module_check_size(1, 1, J->precision, A->field, why);
}

void job_result_clear(job_result *out)
{
    poly_list_clear(&out->basis.elements);
    poly_list_clear(&out->border.elements);
    module_clear(&out->ball);
    flint_free(out->staircase);
    *out = (job_result){0};
}

#include "algorithms/plan/sharpen.h"

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/plan/uneven.h"

/* The second try may take this much work, and this many times that of the first. */
#define LEAST_WORK (UINT64_C(1) << 31)
enum { WORK_FACTOR = 8, MOST_STEPS = 16 };

/* Runs the job on another ideal or for other radii. Its meter and its records go on counting. */
static bool run_changed(job_result *out, job *J, const problem *input, const log_radii *target)
{
    const problem *own = J->input;
    log_radii own_target = J->target;
    J->input = input;
    J->target = *target;
    status code = job_run(out, J);
    J->input = own;
    J->target = own_target;
    return code == STATUS_OK;
}

static bool run_as_generators(job_result *out, job *J, const log_radii *radii)
{
    tate_generators F;
    tate_generators_init(&F, &J->input->ideal, radii);
    problem weaker = *J->input;
    weaker.is_basis = false;
    weaker.ideal.algebra.radii = *radii;
    weaker.ideal.precision = FLINT_MIN(floor_div(F.known, radii->denominator), LIMIT_PRECISION);
    weaker.ideal.assumed = false;
    tate_generators_clear(&F);
    return weaker.ideal.precision > 0 && run_changed(out, J, &weaker, radii);
}

static log_radii widened(const job *J, slong by)
{
    log_radii radii = J->target;
    for (slong i = 0; i < J->input->ideal.algebra.variables; i++)
        radii.numerators[i] += by * radii.denominator;
    return radii;
}

/* From the dimension at radii that are `by` wider than the target, the one a step further in, or
 * -1. A short step from a basis with all its digits loses far fewer than the whole way does. */
static slong step_inwards(slong dimension, slong by, job *J)
{
    log_radii outer = widened(J, by), inner = widened(J, by - 1);
    job_result wide = {0}, narrow = {0};
    bool counted = run_as_generators(&wide, J, &outer) && wide.dimension == dimension;
    if (counted) {
        problem basis = *J->input;
        basis.ideal = wide.basis;
        basis.ideal.assumed = false;
        counted = run_changed(&narrow, J, &basis, &inner) && !narrow.assumed;
    }
    dimension = counted ? narrow.dimension : -1;
    job_result_clear(&wide);
    job_result_clear(&narrow);
    return dimension;
}

/* The dimension at the target, by way of wider radii at which the matrices prove it; or -1. */
static slong count_by_steps(job *J)
{
    job_goal goal = J->goal;
    monomial_order order = J->ctx.order;
    slong precision = J->precision, dimension = -1, by = 0;
    J->goal = GOAL_REDUCED_BASIS;
    J->ctx.order = ORDER_DEGREVLEX;
    J->precision = FLINT_MIN(J->input->ideal.precision, LIMIT_PRECISION);
    while (dimension < 0 && by < MOST_STEPS && !J->ctx.meter.stop) {
        log_radii radii = widened(J, ++by);
        job_result found = {0};
        if (run_changed(&found, J, J->input, &radii))
            dimension = found.dimension;
        job_result_clear(&found);
    }
    for (; dimension > 0 && by > 0; by--)
        dimension = step_inwards(dimension, by, J);
    J->goal = goal;
    J->ctx.order = order;
    J->precision = precision;
    return dimension;
}

/* `dimension` is the true one, or -1. */
static bool is_proved(const job_result *found, slong dimension, job *J)
{
    if (found->assumed && dimension < 0) {
        context own = J->ctx;
        dimension = count_by_steps(J);
        memcpy(J->ctx.records, own.records, sizeof own.records);
    }
    return dimension < 0 ? !found->assumed && found->dimension >= 0 : found->dimension == dimension;
}

static bool is_worth_a_try(const job_result *best, status code, const job *J)
{
    const ideal *given = &J->input->ideal;
    return given->algebra.radii.infinite && given->precision != PRECISION_EXACT &&
           !job_names_change_of_radii(J) && !J->ctx.chosen[STAGE_MATRICES] &&
           (code == STATUS_TOO_FEW_DIGITS || (code == STATUS_OK && best->dimension > 0 &&
                                              job_result_digits(best, J) < J->precision));
}

static status try_again(job_result *best, status code, job *J)
{
    context *ctx = &J->ctx, first = *ctx;
    failure ignored = {0};
    ctx->why = &ignored;
    memset(ctx->records, 0, sizeof ctx->records);
    if (ctx->observer.explain)
        ctx->observer.explain(ctx->observer.data,
                              "digits are missing, so the elements are tried as generators");
    uint64_t outer = meter_limit(&ctx->meter, LEAST_WORK + WORK_FACTOR * ctx->meter.work);
    job_result second = {0};
    bool better =
        run_as_generators(&second, J, &J->target) &&
        (code != STATUS_OK || job_result_digits(&second, J) > job_result_digits(best, J)) &&
        is_proved(&second, code == STATUS_OK ? best->dimension : -1, J);
    meter_release(&ctx->meter, outer);
    ctx->why = first.why;
    if (!better) {
        memcpy(ctx->records, first.records, sizeof first.records);
        job_result_clear(&second);
        return code;
    }
    job_result_clear(best);
    *best = second;
    best->assumed = J->input->ideal.assumed;
    return STATUS_OK;
}

status job_run_sharp(job_result *out, job *J)
{
    status code = job_run(out, J);
    if (is_worth_a_try(out, code, J))
        code = try_again(out, code, J);
    code = uneven_improve(out, code, J);
    if (J->ctx.meter.stop == STATUS_CANCELLED)
        return failure_set(J->ctx.why, STATUS_CANCELLED, "cancelled");
    /* The unit ideal has no digit that could be wrong. */
    if (code == STATUS_OK && out->dimension == 0)
        out->basis.precision = out->ball.precision = J->precision;
    return code;
}

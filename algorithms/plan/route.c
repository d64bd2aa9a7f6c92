#include "algorithms/plan/route.h"

#include "algorithms/groebner/factors.h"
#include "algorithms/groebner/tate/generators.h"
#include "algorithms/groebner/tate/homogeneous.h"
#include "algorithms/plan/division.h"
#include "algorithms/plan/fewer.h"
#include "algorithms/plan/finish.h"
#include "algorithms/plan/given.h"
#include "algorithms/plan/survey.h"
#include "algorithms/poly/staircase.h"

static status run_strategy(ideal *out, route way, const ideal *input, job *J)
{
    basis_function *run =
        way.role == ROUTE_FOLLOWS ? homogeneous_from_basis : way.strategy->run.basis;
    stage_call call = stage_call_new(&J->ctx, way.strategy, J->precision);
    status code = STATUS_OK;
    do {
        poly_list_clear(&out->elements);
        *out = (ideal){0};
        stage_call_begin(&call);
        code = run(out, input, &J->target, J->precision, &J->ctx);
    } while (stage_call_end(&call));
    J->ctx.records[STAGE_BASIS].precision_out = FLINT_MIN(out->precision, J->precision);
    return stage_status(&J->ctx, code);
}

static status run_within_limit(ideal *out, route way, const ideal *input, job *J)
{
    if (way.limit == 0)
        return run_strategy(out, way, input, J);
    uint64_t outer = meter_limit(&J->ctx.meter, way.limit);
    status code = run_strategy(out, way, input, J);
    return meter_release(&J->ctx.meter, outer)
               ? failure_set(J->ctx.why, STATUS_PAST_LIMIT, "it is past its limit of work")
               : code;
}

/* Without the factors that are units on the polydisc, unless a stage that is named is to meet them.
 * The points outside are then not counted. */
static status find_exact(job_result *out, route way, job *J)
{
    ideal stripped = {0};
    bool strips = !J->target.infinite && !job_names_later_stage(J) &&
                  drop_unit_factors(&stripped, &J->input->ideal, &J->target);
    status code = run_strategy(&out->basis, way, strips ? &stripped : &J->input->ideal, J);
    slong points = 0;
    if (code == STATUS_OK && !strips &&
        staircase_size(&points, &out->basis.elements, &out->basis.algebra, &(failure){0}) ==
            STATUS_OK)
        out->all_points = points;
    poly_list_clear(&stripped.elements);
    return code;
}

static status check_by_counting(start *S)
{
    job *J = S->job;
    status code = given_screen(S);
    if (code != STATUS_OK)
        return code;
    problem generators = *J->input;
    generators.is_basis = false;
    solve_options options = {.precision = 1, .threads = J->ctx.meter.threads};
    job inner = job_new(&generators, &options, J->ctx.why);
    inner.goal = GOAL_UNIT_BALL;
    inner.ctx.observer = J->ctx.observer;
    inner.ctx.observer.explain = NULL;
    job_result found;
    bool counted = job_run(&found, &inner) == STATUS_OK;
    J->ctx.meter.stop = inner.ctx.meter.stop;
    code = given_compare(S, counted ? found.dimension : -1, !counted || found.assumed);
    job_result_clear(&found);
    return stage_status(&J->ctx, code);
}

static status find_basis(start *S, route way)
{
    job *J = S->job;
    const ideal *input = way.role == ROUTE_FOLLOWS ? &J->exact->basis : &J->input->ideal;
    if (!way.strategy && way.role == ROUTE_FOLLOWS) {
        ideal_set_monic(&S->basis, input);
        return STATUS_OK;
    }
    status code = way.strategy ? run_within_limit(&S->basis, way, input, J) : given_read(S);
    for (slong i = 0; i < S->basis.elements.count && code == STATUS_OK; i++)
        poly_make_monic(S->basis.elements.items + i, &S->basis.algebra);
    return code;
}

/* Infinitely many points in affine space say nothing about the polydisc. */
static status stop_at_infinite_staircase(job_result *out, start *S)
{
    if (S->basis.algebra.radii.infinite)
        return S->job->ctx.chosen[STAGE_BASIS] || S->job->target.infinite
                   ? STATUS_NOT_ZERO_DIMENSIONAL
                   : STATUS_DECLINED;
    if (!S->job->ctx.any_dimension && S->basis.assumed &&
        S->job->input->ideal.precision != PRECISION_EXACT)
        return failure_set(S->job->ctx.why, STATUS_TOO_FEW_DIGITS, TOO_FEW_TO_COUNT);
    if (!S->job->ctx.any_dimension && S->basis.assumed)
        return failure_set(S->job->ctx.why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "the ideal is not zero-dimensional as far as the digits show: the "
                           "staircase is still infinite");
    S->job->ctx.proved_infinite = !S->job->ctx.any_dimension && !S->unchecked;
    if (!S->job->ctx.any_dimension)
        return STATUS_NOT_ZERO_DIMENSIONAL;
    out->dimension = -1;
    out->basis = S->basis;
    S->basis.elements = (poly_list){0};
    return STATUS_OK;
}

static status go_on_from_basis(job_result *out, start *S)
{
    job *J = S->job;
    status code = recurrence_init(&S->equations, &S->basis, J->ctx.why);
    if (code == STATUS_NOT_ZERO_DIMENSIONAL || division_must_finish(S, code))
        return stop_at_infinite_staircase(out, S);
    if (code != STATUS_OK)
        return code;
    if (J->input->is_basis && !survey_of(J).given &&
        !job_changes_radii(J, &J->input->ideal.algebra))
        return given_refuse_finite(J->ctx.why);
    out->dimension_in = S->equations.frame.dimension;
    out->border_size = S->equations.border_size;
    code = given_needs_count(S) ? check_by_counting(S) : STATUS_OK;
    bool is_polynomial = S->basis.algebra.radii.infinite && S->basis.precision == PRECISION_EXACT;
    if (is_polynomial && !J->exact)
        out->all_points = out->dimension_in;
    bool is_first = J->goal == GOAL_FIRST_BASIS && ((is_polynomial && out->all_points >= 0) ||
                                                    !job_changes_radii(J, &S->basis.algebra));
    if (code != STATUS_OK || !is_first)
        return code == STATUS_OK ? finish(out, S) : code;
    out->dimension = out->dimension_in;
    out->basis = S->basis;
    S->basis.elements = (poly_list){0};
    return STATUS_OK;
}

status route_follow(job_result *out, bool *passes, route way, job *J)
{
    if (way.strategy == &fewer_strategy)
        return fewer_follow(out, passes, way, J);
    start S = {.job = J};
    out->all_points = way.role == ROUTE_FOLLOWS ? J->exact->all_points : -1;
    status code = way.role == ROUTE_FINDS ? find_exact(out, way, J) : find_basis(&S, way);
    *passes = code == STATUS_PAST_LIMIT || code == STATUS_TOO_FEW_DIGITS;
    if (code == STATUS_OK && way.role != ROUTE_FINDS)
        code = go_on_from_basis(out, &S);
    /* A quotient that is too large may have few points in the polydisc. */
    *passes |=
        code == STATUS_DECLINED || (code == STATUS_PAST_LIMIT && S.basis.algebra.radii.infinite);
    out->assumed = S.basis.assumed;
    out->precision_in = S.basis.precision;
    start_clear(&S);
    return stage_status(&J->ctx, code);
}

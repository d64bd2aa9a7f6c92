/* Runs a plan: each route in turn until one does not decline, and its rivals beside it. */
#include <stdarg.h>

#include "algorithms/pipeline/finish.h"
#include "algorithms/pipeline/given.h"
#include "algorithms/pipeline/plan.h"

/* In units of work: the least budget of a rival. */
enum { FIRST_TURN = 1 << 19 };

typedef struct {
    job *job;
    survey survey;
    plan plan;
    int leader;                       /* the route that runs without a budget */
    bool leader_at_target;            /* it has a basis at the target radii */
    bool racing;                      /* one of its rivals has its turn */
    uint64_t tried[PLAN_MOST_ROUTES]; /* the last budget of each rival */
    const route *winner;
    job_result prize;       /* the winner's */
    context winner_context; /* for its records and counts */
} runner;

__attribute__((format(printf, 2, 3))) static void explain(const job *J, const char *format, ...)
{
    if (!J->ctx.observer.explain)
        return;
    char line[sizeof(failure) + 100];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    J->ctx.observer.explain(J->ctx.observer.data, line);
}

static status run_strategy(ideal *out, const strategy *chosen, job *J)
{
    stage_call call = stage_call_new(&J->ctx, chosen, J->precision);
    status code = STATUS_OK;
    do {
        poly_list_clear(&out->elements);
        *out = (ideal){0};
        stage_call_begin(&call);
        code = chosen->run.basis(out, &J->input->ideal, &J->target, J->precision, &J->ctx);
    } while (stage_call_end(&call));
    J->ctx.records[STAGE_BASIS].precision_out = FLINT_MIN(out->precision, J->precision);
    return stage_status(&J->ctx, code);
}

static status run_on_budget(ideal *out, const route *r, job *J)
{
    if (r->budget == 0)
        return run_strategy(out, r->strategy, J);
    uint64_t outer = meter_limit(&J->ctx.meter, r->budget);
    status code = run_strategy(out, r->strategy, J);
    if (meter_release(&J->ctx.meter, outer))
        return failure_set(J->ctx.why, STATUS_DECLINED, "it is past its limit of work");
    return code == STATUS_PAST_LIMIT ? STATUS_DECLINED : code;
}

static status count_points(start *S)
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

static status find_basis(start *S, const route *r)
{
    job *J = S->job;
    status code = r->strategy ? run_on_budget(&S->basis, r, J) : given_read(S);
    S->basis.assumed = S->basis.assumed || J->input->ideal.assumed;
    for (slong i = 0; i < S->basis.elements.count && code == STATUS_OK; i++)
        poly_make_monic(S->basis.elements.items + i, &S->basis.algebra);
    return code;
}

/* Infinitely many points in affine space say nothing about the polydisc. */
static status stop_at_infinite_staircase(job_result *out, start *S)
{
    if (S->basis.algebra.radii.infinite)
        return S->job->ctx.chosen[STAGE_BASIS] ? STATUS_NOT_ZERO_DIMENSIONAL : STATUS_DECLINED;
    if (!S->job->ctx.any_dimension && S->basis.assumed)
        return failure_set(S->job->ctx.why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "the ideal is not zero-dimensional as far as the digits show: the "
                           "staircase is still infinite");
    if (!S->job->ctx.any_dimension)
        return STATUS_NOT_ZERO_DIMENSIONAL;
    out->dimension = -1;
    out->basis = S->basis;
    S->basis.elements = (poly_list){0};
    return STATUS_OK;
}

static status go_on_from_basis(job_result *out, start *S, const survey *facts)
{
    job *J = S->job;
    status code = recurrence_init(&S->equations, &S->basis, J->ctx.why);
    if (code == STATUS_NOT_ZERO_DIMENSIONAL)
        return stop_at_infinite_staircase(out, S);
    if (code != STATUS_OK)
        return code;
    if (J->input->is_basis && !facts->finite && !job_changes_radii(J, &J->input->ideal.algebra))
        return given_refuse_finite(J->ctx.why);
    out->dimension_in = S->equations.frame.dimension;
    out->border_size = S->equations.border_size;
    code = given_needs_count(S) ? count_points(S) : STATUS_OK;
    return code == STATUS_OK ? finish(out, S) : code;
}

static status follow(job_result *out, const route *r, runner *R)
{
    job *J = R->job;
    job_result_clear(out);
    if (r->look && !r->look(&R->survey))
        return stage_status(
            &J->ctx, failure_set(J->ctx.why, STATUS_DECLINED, "a closer look speaks against it"));
    start S = {.job = J};
    status code = find_basis(&S, r);
    if (code == STATUS_OK && !R->racing)
        R->leader_at_target = !job_changes_radii(J, &S.basis.algebra);
    if (code == STATUS_OK && R->racing && S.basis.assumed)
        code = STATUS_DECLINED; /* only a proved answer wins */
    if (code == STATUS_OK)
        code = go_on_from_basis(out, &S, &R->survey);
    /* A quotient that is too large may have few points in the polydisc. */
    if (code == STATUS_PAST_LIMIT && S.basis.algebra.radii.infinite &&
        R->leader + 1 < R->plan.count)
        code = STATUS_DECLINED;
    out->assumed = S.basis.assumed;
    out->precision_in = S.basis.precision;
    start_clear(&S);
    return stage_status(&J->ctx, code);
}

/* A turn ends after `work`, or the share of it that is the route's probation. A forecast within
 * `patience` may prolong it; see meter_expect_last. */
typedef struct {
    uint64_t work, patience;
    bool stands_in;
} turn;

/* The leader waits inside a tick meanwhile, so it loses none of its work. The rival has the job's
 * context to itself, because rings keep the address of the meter. */
static status give_turn(runner *R, const route *rival, turn offered)
{
    context *ctx = &R->job->ctx, leader = *ctx;
    failure why = {0};
    memset(ctx->records, 0, sizeof ctx->records);
    ctx->restarts = ctx->hermite_reductions = ctx->pairs = ctx->zero_reductions = 0;
    ctx->why = &why;
    ctx->running = NULL;
    ctx->meter.deadline = ctx->meter.foreseen = 0;
    ctx->meter.patience = offered.patience;
    meter_limit(&ctx->meter, offered.work / (uint64_t)FLINT_MAX(rival->probation, 1));
    R->racing = true;
    route way = *rival;
    way.look = offered.stands_in ? NULL : way.look;
    status code = follow(&R->prize, &way, R);
    R->racing = false;
    R->winner = code == STATUS_OK && !R->prize.assumed ? rival : NULL;
    R->winner_context = *ctx;
    R->job->lost_work += R->winner ? 0 : ctx->meter.work - leader.meter.work;
    leader.meter.operations = ctx->meter.operations;
    leader.meter.digit_operations = ctx->meter.digit_operations;
    *ctx = leader;
    if (R->winner)
        return STATUS_OVERTAKEN;
    job_result_clear(&R->prize);
    return code == STATUS_CANCELLED ? code : stage_report(ctx, 0, 0);
}

/* A turn is worth its start only on twice the rival's last budget. */
static status offer_turn(runner *R, int index, turn offered)
{
    if (offered.work < FIRST_TURN || offered.work / 2 < R->tried[index])
        return STATUS_OK;
    R->tried[index] = offered.work;
    return give_turn(R, R->plan.routes + index, offered);
}

static uint64_t share_of(uint64_t work, int share)
{
    return share > 0 ? work / (uint64_t)share : 0;
}

static status offer_stand_ins(runner *R, uint64_t foreseen)
{
    const route *routes = R->plan.routes;
    long_step step = R->job->ctx.meter.step;
    status code = STATUS_OK;
    for (int round = 0; round < STAND_IN_ROUNDS; round++)
        for (int i = R->plan.count - 1; i > R->leader && code == STATUS_OK; i--)
            if (routes[i].stand_in) {
                uint64_t budget = routes[i].stand_in(&R->survey, step, round, foreseen);
                code = offer_turn(R, i, (turn){budget, budget, true});
            }
    return code;
}

static status offer_rivals(runner *R, uint64_t work)
{
    context *ctx = &R->job->ctx;
    if (work < ctx->next_turn)
        return STATUS_OK;
    ctx->next_turn = 2 * work;
    const route *routes = R->plan.routes;
    int least = routes[R->leader].least_share;
    status code = STATUS_OK;
    for (int i = R->leader + 1; i < R->plan.count && code == STATUS_OK; i++) {
        /* A leader at the target needs only such matrices itself, and is ahead. */
        uint64_t patience = R->leader_at_target ? 0 : share_of(work, routes[i].finishing_share);
        if (routes[i].share > 0 && (least == 0 || routes[i].share <= least))
            code = offer_turn(R, i, (turn){share_of(work, routes[i].share), patience, false});
    }
    return code;
}

/* No route stands in for a cut. Instead, rivals get their share of its forecast beforehand. */
static status on_check(void *data, slong done, slong total)
{
    runner *R = data;
    const meter *cost = &R->job->ctx.meter;
    if (stage_report(&R->job->ctx, done, total) != STATUS_OK || R->racing)
        return cost->stop;
    return cost->foreseen > 0 && cost->step != STEP_CUT
               ? offer_stand_ins(R, cost->foreseen)
               : offer_rivals(R, cost->work + cost->foreseen);
}

static status take_prize(job_result *out, runner *R)
{
    context *ctx = &R->job->ctx;
    explain(R->job, "%s: overtaken by %s", route_name(R->plan.routes + R->leader),
            route_name(R->winner));
    job_result_clear(out);
    *out = R->prize;
    R->prize = (job_result){0};
    R->winner_context.meter = ctx->meter;
    R->winner_context.why = ctx->why;
    *ctx = R->winner_context;
    ctx->meter.stop = STATUS_OK;
    return STATUS_OK;
}

static status run_plan(job_result *out, runner *R)
{
    job *J = R->job;
    for (R->leader = 0; R->leader < R->plan.count; R->leader++) {
        const route *r = R->plan.routes + R->leader;
        R->leader_at_target = false;
        status code = follow(out, r, R);
        if (code == STATUS_OVERTAKEN)
            return take_prize(out, R);
        if (code == STATUS_OK)
            explain(J, "%s: answered", route_name(r));
        if (code != STATUS_DECLINED)
            return code;
        explain(J, "%s: declined: %s", route_name(r), J->ctx.why->message);
    }
    return J->ctx.why->code = STATUS_BAD_INPUT;
}

static void explain_plan(const runner *R)
{
    const survey *S = &R->survey;
    explain(R->job, "survey: %ld %s %s in %ld variables, of degree up to %ld, with %.0f terms",
            S->count, S->exact ? "exact" : "inexact", S->given ? "basis elements" : "generators",
            S->variables, S->degree, S->terms);
    for (const route *r = R->plan.routes; r < R->plan.routes + R->plan.count; r++)
        explain(R->job, "route %d, %s: %s%s", (int)(r - R->plan.routes) + 1, route_name(r),
                r->reason, r->share > 0 && r > R->plan.routes ? " (races those above)" : "");
}

status job_run(job_result *out, job *J)
{
    *out = (job_result){0};
    if (J->input->field.extension)
        return failure_set(J->ctx.why, STATUS_BAD_INPUT, "this needs Qp or Fp((t)) as its field");
    status code = job_check(J);
    if (code != STATUS_OK)
        return code;
    runner R = {.job = J, .survey = survey_new(J)};
    R.plan = plan_new(&R.survey);
    explain_plan(&R);
    J->ctx.meter.watch = on_check;
    J->ctx.meter.watch_data = &R;
    code = stage_report(&J->ctx, 0, 0);
    if (code == STATUS_OK && J->input->is_basis && !R.survey.finite)
        code = given_check_infinite(J);
    if (code == STATUS_OK)
        code = run_plan(out, &R);
    if (J->lost_work > 0)
        explain(J, "rivals and stand-ins that lost took %.2g units of work", (double)J->lost_work);
    stage_report_ticks(&J->ctx);
    job_result_clear(&R.prize);
    if (code == STATUS_CANCELLED)
        return failure_set(J->ctx.why, code, "cancelled");
    return code;
}

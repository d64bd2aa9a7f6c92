/* The race between the routes of a plan; auto.c has its rules.
 *
 * Each route runs in a coroutine, on a copy of the job. Its observer yields, so all that it knows
 * of the race is that it may be cancelled. The caller's observer and stage watch run outside the
 * coroutines. */
#include <stdarg.h>

#include "algorithms/core/coroutine.h"
#include "algorithms/plan/auto.h"
#include "algorithms/plan/given.h"
#include "algorithms/plan/survey.h"

typedef struct {
    entrant entrant;
    route finder; /* of the exact basis that it follows from */
    job job;
    coroutine *coroutine; /* null before its first turn */
    stage_progress progress;
    bool must_stop, has_ended;

    status code;
    bool passes;
    failure why;
    job_result result;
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

static bool yield(void *data, const stage_progress *now)
{
    runner *r = data;
    r->progress = *now;
    coroutine_yield(r->coroutine);
    return !r->must_stop;
}

static void run(void *data)
{
    runner *r = data;
    r->code = route_follow(&r->result, &r->passes, r->entrant.route, &r->job);
}

static void runner_init(runner *r, entrant e, const job *J)
{
    *r = (runner){.entrant = e, .job = *J};
    context *ctx = &r->job.ctx;
    ctx->meter = (meter){.threads = J->ctx.meter.threads};
    ctx->why = &r->why;
    ctx->watch = (stage_watch){0};
    ctx->observer = (observer){yield, NULL, r};
    stage_report_ticks(ctx);
}

/* Lets it clean up. */
static void runner_stop(runner *r)
{
    r->must_stop = true;
    while (r->coroutine && !r->has_ended)
        r->has_ended = !coroutine_resume(r->coroutine);
}

/* A watch of all the stages sees the innermost one of the route that has its turn. */
static void show_running(context *ctx, const strategy *now)
{
    const stage_watch *watch = &ctx->watch;
    bool shows = now != ctx->running && !watch->times_one_stage;
    if (shows && ctx->running && watch->end)
        watch->end(watch->data, ctx->running->stage);
    if (shows && now && watch->begin)
        watch->begin(watch->data, now->stage);
    ctx->running = now;
}

/* Runs a route to its next report, and passes that on with its counts. */
static void step(runner *r, job *J)
{
    const meter before = r->job.ctx.meter, *after = &r->job.ctx.meter;
    show_running(&J->ctx, r->progress.running);
    r->has_ended = !coroutine_resume(r->coroutine);
    J->ctx.meter.work += after->work - before.work;
    J->ctx.meter.operations += after->operations - before.operations;
    J->ctx.meter.digit_operations += after->digit_operations - before.digit_operations;
    show_running(&J->ctx, r->progress.running);
    meter_check(&J->ctx.meter, r->progress.done, r->progress.total);
}

/* A report from inside a parallel region adds no work, so no turn ends there. */
static void take_turn(runner *r, uint64_t work, job *J)
{
    uint64_t end = r->job.ctx.meter.work + work;
    if (!r->coroutine && !(r->coroutine = coroutine_new(run, r))) {
        r->code = failure_set(&r->why, STATUS_PAST_LIMIT, "out of memory");
        r->has_ended = true;
    }
    while (!r->has_ended && r->job.ctx.meter.work < end && !J->ctx.meter.stop)
        step(r, J);
    if (J->ctx.meter.stop)
        runner_stop(r);
}

static bool waits(const runner *r)
{
    return r->entrant.route.role == ROUTE_FOLLOWS && !r->job.exact;
}

/* Starts the routes that follow from the exact basis, with the records of the one that found it,
 * and ends the search for it. */
static void hand_over(runner *finder, runner *runners, int count)
{
    finder->job.exact = &finder->result;
    for (runner *r = runners; r < runners + count; r++)
        if (r->entrant.route.role == ROUTE_FOLLOWS) {
            runner_init(r, r->entrant, &finder->job);
            r->finder = finder->entrant.route;
        } else if (r->entrant.route.role == ROUTE_FINDS) {
            runner_stop(r);
            r->has_ended = r->passes = true;
            r->code = failure_set(&r->why, STATUS_DECLINED,
                                  r == finder ? "it found the exact basis"
                                              : "another found the exact basis");
        }
}

/* The highest route that has not passed. If all have, the lowest that took the input on. */
static runner *first_left(runner *runners, int count)
{
    runner *last = runners;
    for (runner *r = runners; r < runners + count; r++) {
        if (waits(r))
            continue;
        if (!r->has_ended || !r->passes)
            return r;
        last = r->code == STATUS_DECLINED ? last : r;
    }
    return last;
}

/* The route that would have the least work for each of its parts after one more turn. */
static runner *furthest_behind(runner *first, const runner *end, uint64_t turn)
{
    runner *next = first;
    for (runner *r = first + 1; r < end && (r[-1].has_ended || !r[-1].job.at_target); r++)
        if (!r->has_ended && !waits(r) &&
            (r->job.ctx.meter.work + turn) * (uint64_t)next->entrant.parts <
                (next->job.ctx.meter.work + turn) * (uint64_t)r->entrant.parts)
            next = r;
    return next;
}

/* The runner whose outcome stands, or null if the job was stopped. */
static runner *run_turns(runner *runners, const plan *P, job *J)
{
    while (J->ctx.meter.stop == STATUS_OK) {
        runner *first = first_left(runners, P->count);
        if (first->has_ended)
            return first;
        runner *r = furthest_behind(first, runners + P->count, P->turn);
        take_turn(r, P->turn, J);
        if (r->has_ended && r->code == STATUS_OK && r->entrant.route.role == ROUTE_FINDS)
            hand_over(r, runners, P->count);
        else if (r->has_ended &&
                 (r->code == STATUS_OK ? !r->result.assumed : r->job.ctx.proved_infinite))
            return r;
    }
    return NULL;
}

static void explain_outcome(const runner *r, bool stands, const job *J)
{
    const char *fate = !r->has_ended       ? "stopped"
                       : r->code           ? r->why.message
                       : r->result.assumed ? "an answer with no proof"
                                           : "a proved answer";
    if (r->coroutine)
        explain(J, "%s, after %.3g units of work: %s%s", route_name(r->entrant.route),
                (double)r->job.ctx.meter.work,
                r->has_ended && !stands && r->job.exact != &r->result ? "passed over: " : "", fate);
}

/* The job gets the winner's records, and keeps the counts of all. */
static status take_outcome(job_result *out, runner *winner, job *J)
{
    context own = J->ctx;
    J->ctx = winner->job.ctx;
    J->ctx.meter = own.meter;
    J->ctx.why = own.why;
    J->ctx.watch = own.watch;
    J->ctx.observer = own.observer;
    *J->ctx.why = winner->why;
    *out = winner->result;
    out->ball.ring.meter = &J->ctx.meter;
    winner->result = (job_result){0};
    return winner->code;
}

static status run_alone(job_result *out, route finder, route way, job *J)
{
    bool passes = false;
    const job_result *given = J->exact;
    job_result exact = {0};
    status code = finder.strategy ? route_follow(&exact, &passes, finder, J) : STATUS_OK;
    J->exact = finder.strategy ? &exact : given;
    code = code ? code : route_follow(out, &passes, way, J);
    J->exact = given;
    job_result_clear(&exact);
    explain(J, "%s, alone: %.3g units of work", route_name(way), (double)J->ctx.meter.work);
    return code;
}

/* A stage that is timed by itself runs again and again, so the race only picks its route. */
static status run_race(job_result *out, const plan *P, job *J)
{
    runner *runners = array_new(P->count, sizeof *runners);
    for (int i = 0; i < P->count; i++)
        runner_init(runners + i, P->entrants[i], J);
    runner *winner = run_turns(runners, P, J);
    show_running(&J->ctx, NULL);
    bool runs_again = winner && winner->code == STATUS_OK && J->ctx.watch.times_one_stage;
    route way = winner ? winner->entrant.route : (route){0}, finder = winner ? winner->finder : way;
    for (int i = 0; i < P->count; i++)
        explain_outcome(runners + i, runners + i == winner, J);
    /* A route may still read the result of another, so all stop before any is cleared. */
    for (int i = 0; i < P->count; i++)
        runner_stop(runners + i);
    status code = winner && !runs_again ? take_outcome(out, winner, J) : J->ctx.meter.stop;
    for (runner *r = runners; r < runners + P->count; r++)
        runner_stop(r); /* it may borrow another's basis */
    for (runner *r = runners; r < runners + P->count; r++) {
        coroutine_free(r->coroutine);
        job_result_clear(&r->result);
    }
    flint_free(runners);
    return runs_again ? run_alone(out, finder, way, J) : code;
}

static status run_plan(job_result *out, job *J)
{
    plan P = plan_for(J);
    for (int i = 0; i < P.count && P.count > 1; i++)
        explain(J, "route %d, %s: %d part%s", i + 1, route_name(P.entrants[i].route),
                P.entrants[i].parts, P.entrants[i].parts == 1 ? "" : "s");
    status code =
        P.count > 1 ? run_race(out, &P, J) : run_alone(out, (route){0}, P.entrants->route, J);
    out->assumed = out->assumed || J->input->ideal.assumed;
    return code == STATUS_DECLINED ? J->ctx.why->code = STATUS_BAD_INPUT : code;
}

status job_run(job_result *out, job *J)
{
    *out = (job_result){0};
    if (J->input->field.extension)
        return failure_set(J->ctx.why, STATUS_BAD_INPUT, "this needs Qp or Fp((t)) as its field");
    stage_report_ticks(&J->ctx);
    status code = job_check(J);
    code = code ? code : stage_report(&J->ctx, 0, 0);
    if (code == STATUS_OK && J->input->is_basis && !survey_of(J).given)
        code = given_check_infinite(J);
    code = stage_status(&J->ctx, code ? code : run_plan(out, J));
    return code == STATUS_CANCELLED ? failure_set(J->ctx.why, code, "cancelled") : code;
}

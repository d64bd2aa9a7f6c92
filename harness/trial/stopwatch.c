#include "harness/trial/stopwatch.h"

#include <math.h>

#include "algorithms/commands/any_field.h"
#include "harness/support/clock.h"
#include "harness/trial/guard.h"

/* A first run shorter than WARM_UP_FACTOR times min_time is only a warm-up. */
enum { WARM_UP_FACTOR = 5, MOST_RUNS = 1000, MOST_DEPTH = 32 };

typedef struct {
    timing_plan plan;
    bool by_cpu;
    timing *result;
    slong calls;

    /* The runs of the current call. */
    reading current, fastest; /* every run does the same work, and noise only adds time */
    slong count;
    double total;
    bool is_warm;

    stage open[MOST_DEPTH];
    int depth;
    double last_change;
} stopwatch;

/* On the clock that decides. */
static double duration(const stopwatch *w, const reading *r)
{
    return w->by_cpu ? r->cpu : r->wall;
}

static void start_run(stopwatch *w)
{
    guard_enter_stage(duration(w, &w->result->time));
    w->current = (reading){.cpu = clock_cpu_seconds()};
    w->current.wall = clock_seconds();
    if (w->plan.counter && w->is_warm)
        counter_resume(w->plan.counter);
}

static void finish_call(stopwatch *w)
{
    w->fastest.wall += w->result->time.wall;
    w->fastest.cpu += w->result->time.cpu;
    w->result->time = w->fastest;
    if (w->calls++ == 0)
        w->result->runs = w->count;
    w->count = 0;
    w->total = 0;
    w->is_warm = false;
}

/* True if another run is needed. Later calls of a stage get less time, as there may be many. A
 * count always has a warm-up, which takes what the loader and the libraries do only once. */
static bool stop_run(stopwatch *w)
{
    if (w->plan.counter && w->is_warm)
        counter_pause(w->plan.counter);
    w->current.wall = clock_seconds() - w->current.wall;
    w->current.cpu = clock_cpu_seconds() - w->current.cpu;
    guard_leave_stage();
    double taken = duration(w, &w->current), least = w->plan.min_time;
    bool was_warm = w->is_warm;
    w->is_warm = true;
    if (!was_warm && (w->plan.counter || taken < WARM_UP_FACTOR * least))
        return true;
    double cpu = w->count == 0 ? w->current.cpu : fmin(w->fastest.cpu, w->current.cpu);
    if (w->count++ == 0 || w->current.wall < w->fastest.wall)
        w->fastest = w->current;
    w->fastest.cpu = cpu;
    w->total += taken;
    if (!w->plan.counter && w->total * (double)(w->calls + 1) < least && w->count < MOST_RUNS)
        return true;
    finish_call(w);
    return false;
}

static void begin_one_stage(void *data, stage which)
{
    stopwatch *w = data;
    if (which == w->plan.timed && w->depth++ == 0)
        start_run(w);
}

static bool end_one_stage(void *data, stage which)
{
    stopwatch *w = data;
    return which == w->plan.timed && --w->depth == 0 && stop_run(w);
}

static void charge_open_stage(stopwatch *w)
{
    double now = clock_seconds();
    if (w->depth > 0 && w->depth <= MOST_DEPTH)
        w->current.stages[w->open[w->depth - 1]] += now - w->last_change;
    w->last_change = now;
}

static void begin_any_stage(void *data, stage which)
{
    stopwatch *w = data;
    charge_open_stage(w);
    if (w->depth < MOST_DEPTH)
        w->open[w->depth] = which;
    w->depth++;
}

static bool end_any_stage(void *data, stage which)
{
    (void)which;
    stopwatch *w = data;
    charge_open_stage(w);
    w->depth--;
    return false;
}

status solve_timed(solution *out, timing *measured, const problem *input, solve_options options,
                   timing_plan plan, failure *why)
{
    *measured = (timing){0};
    stopwatch *w = array_new(1, sizeof *w);
    w->plan = plan;
    w->by_cpu = options.threads == 1;
    w->result = measured;
    status result;
    if (plan.timed == WHOLE_PIPELINE) {
        if (!plan.counter) /* reading a clock takes a varying number of instructions */
            options.watch =
                (stage_watch){begin_any_stage, end_any_stage, w, .times_one_stage = false};
        for (;;) {
            start_run(w);
            result = any_field_solve(out, input, &options, why);
            if (!stop_run(w) || result)
                break;
            solution_clear(out);
        }
    } else {
        options.watch = (stage_watch){begin_one_stage, end_one_stage, w, .times_one_stage = true};
        result = any_field_solve(out, input, &options, why);
    }
    flint_free(w);
    return result;
}

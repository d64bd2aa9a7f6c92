#include "harness/run/preview.h"

#include <math.h>

#include "harness/trial/guard.h"

enum { MOST_VALUES_SHOWN = 12 };

typedef struct {
    slong due, done;
    double timed, in_all; /* the most seconds, one trial after another */
} workload;

static workload span_workload(const outcome_table *outcomes, const trial_span *span)
{
    const experiment *e = span->experiment;
    const trial_limits limits = {e->timeout, e->min_time, e->memory_mib, (int)e->threads};
    workload w = {0};
    for (slong trial = span->first_trial; trial < span_end(span); trial++) {
        w.done += outcomes->roster->is_asked[trial] && outcomes->of[trial].is_done;
        if (!outcomes_is_due(outcomes, trial))
            continue;
        slong lane;
        group g = roster_group_of(&lane, outcomes->roster, trial);
        const outside_program *program = lane_entrant(outcomes->roster, span, lane)->program;
        double startup = program ? program->startup : 0;
        w.due++;
        w.timed += e->timeout + startup;
        w.in_all += limits_longest(limits) + startup;
        if (e->loss_samples > 0 && !program)
            w.in_all += limits_longest_losses(limits);
        if (group_is_counted(g) && !program)
            w.in_all += limits_longest(limits_for_counting(limits));
    }
    return w;
}

static void print_duration(double seconds)
{
    if (seconds < 600)
        printf("%.4g s", seconds);
    else if (seconds < 36000)
        printf("%.0f min", ceil(seconds / 60));
    else
        printf("%.0f h", ceil(seconds / 3600));
}

static void print_counts(const char *name, workload w)
{
    printf("%s: %ld trial%s to run", name, w.due, w.due == 1 ? "" : "s");
    if (w.done > 0)
        printf(", %ld done", w.done);
    if (w.due > 0) {
        printf(", at most ");
        print_duration(w.timed);
        printf(" timed and ");
        print_duration(w.in_all);
        printf(" in all");
    }
    printf("\n");
}

static void print_values(const char *key, const word_list *values, slong most)
{
    printf("  %s =", key);
    for (slong i = 0; i < values->count; i++)
        if (i < most - 1 || i == values->count - 1)
            printf("%s %s", i ? "," : "", values->items[i]);
        else if (i == most - 1)
            printf(", ... (%ld more)", values->count - most);
    printf("\n");
}

static void print_experiment(const experiment *e)
{
    printf("  family = %s, stage = %s, instances = %ld, repeats = %ld, timeout = %g s\n", e->family,
           e->stage, e->instances, e->repeats, e->timeout);
    print_values("strategies", &e->strategies, e->strategies.count);
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++)
        print_values(a->name, &a->values, MOST_VALUES_SHOWN);
}

void preview_print(const run *r)
{
    workload total = {0};
    for (slong i = 0; i < r->stored.suite.experiment_count; i++) {
        const trial_span *span = r->roster.spans + i;
        if (span->experiment->source->is_left_out)
            continue;
        workload w = span_workload(&r->log.outcomes, span);
        print_counts(span->experiment->name, w);
        print_experiment(suite_find(&r->asked.suite, span->experiment->name));
        total = (workload){total.due + w.due, total.done + w.done, total.timed + w.timed,
                           total.in_all + w.in_all};
    }
    print_counts("Total", total);
    if (total.due > 0)
        printf("Times are for one job, if every trial meets its timeout; \"in all\" adds the "
               "limits on untimed work.\n");
}

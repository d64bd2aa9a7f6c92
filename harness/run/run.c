#include "harness/run/run.h"

#include "harness/run/check.h"
#include "harness/run/cores.h"
#include "harness/run/machine.h"
#include "harness/run/process.h"
#include "harness/store/run_json.h"
#include "harness/support/options.h"

static slong build_count(const run *r)
{
    return r->request->against ? 2 : 1;
}

status run_read(run *out, const run_request *request, failure *why)
{
    *out = (run){.request = request};
    cores_clean_environment();
    suite *s = &out->asked.suite;
    if (suite_load_adjusted(s, request->suite, &request->adjustments, why))
        return why->code;
    roster p;
    roster_init(&p, s, 1);
    status result = check_trials(&p, why);
    roster_clear(&p);
    if (result)
        return result;
    json_t *record = out->asked.run = run_json_new(s, machine_describe());
    if (request->jobs)
        json_object_set_new(record, "jobs", json_integer(request->jobs));
    if (request->part.count > 1)
        json_object_set_new(record, "shard",
                            json_sprintf("%ld/%ld", request->part.index, request->part.count));
    if (builds_hold(&out->builds, record, request->build, request->against, why))
        return why->code;
    for (const experiment *e = s->experiments; e < s->experiments + s->experiment_count; e++)
        if (e->counted && !e->source->is_left_out && !request->is_submitted)
            return builds_choose_counter(&out->builds, why);
    return STATUS_OK;
}

static status another_run(const run *r, failure *why)
{
    failure cause = *why;
    return failure_set(why, cause.code, "%s holds another run: %s%s choose another --out",
                       r->request->out, cause.message, strchr(cause.message, ';') ? ", or" : ";");
}

/* A whole folder may become a shard, which then starts from all its rows. */
static status join_folder(run *r, failure *why)
{
    const char *path = r->request->out;
    json_t *stored = r->stored.run, *asked = r->asked.run;
    if (json_object_get(stored, "shard") && run_json_differs(stored, asked, "shard")) {
        failure_set(why, STATUS_BAD_INPUT, "the shard has changed");
        return another_run(r, why);
    }
    measured_names measured = {0};
    status result = run_json_same_suite(stored, asked)
                        ? STATUS_OK
                        : results_add_measured(&measured, &r->stored, path, why);
    if (!result && run_json_join(&r->stored, &measured, &r->asked, why))
        result = another_run(r, why);
    if (json_object_get(asked, "shard"))
        json_object_set(stored, "shard", json_object_get(asked, "shard"));
    measured_names_clear(&measured);
    return result;
}

/* A trial that gives up at a lower limit would seem to lose to those that had more. */
static status check_limits(const run *r, const trial_span *span, failure *why)
{
    const experiment *e = span->experiment, *asked = suite_find(&r->asked.suite, e->name);
    if (!asked || (e->timeout == asked->timeout && e->memory_mib == asked->memory_mib))
        return STATUS_OK;
    bool any_due = false;
    for (slong trial = span->first_trial; trial < span_end(span); trial++)
        any_due |= outcomes_is_due(&r->log.outcomes, trial);
    if (!any_due)
        return STATUS_OK;
    const char *key = e->timeout != asked->timeout ? "timeout" : "memory";
    failure_set(why, STATUS_BAD_INPUT,
                "the experiment '%s' has changed in `%s`, which may only rise; keep it at %.80s",
                e->name, key, section_value(e->source, key, "the default"));
    return another_run(r, why);
}

/* To resume on other nodes is what a cluster does, so only growth is refused. */
static status check_machine(const run *r, bool grows, failure *why)
{
    const run_request *q = r->request;
    const char *key = run_json_machine_change(r->stored.run, r->asked.run);
    if (!key || q->is_submitted)
        return STATUS_OK;
    const char *before = results_text(&r->stored, "machine", key);
    if (!grows || q->part.count > 1) {
        cli_warn("%s was measured on another CPU or vector kernel (%s), so times do not compare",
                 q->out, before);
        return STATUS_OK;
    }
    failure_set(why, STATUS_BAD_INPUT,
                "the machine's `%s` has changed from %s, so times would not compare", key, before);
    return another_run(r, why);
}

/* Sets "trials" and "grown". */
static status count_trials(run *r, bool is_used, failure *why)
{
    json_t *record = r->stored.run;
    slong trials = 0, with_row = 0, before = json_integer_value(json_object_get(record, "trials"));
    bool reruns = false;
    for (slong trial = 0; trial < r->roster.trials; trial++) {
        const outcome *o = r->log.outcomes.of + trial;
        trials += o->has_row || r->roster.is_asked[trial];
        with_row += o->has_row;
        reruns |= o->has_row && outcomes_is_due(&r->log.outcomes, trial);
    }
    bool grows = with_row > 0 && (trials > before || reruns);
    json_object_set_new(record, "trials", json_integer(trials));
    if (grows)
        json_object_set_new(record, "grown", json_true());
    for (slong trial = 0; trial < r->roster.trials && json_object_get(record, "grown"); trial++)
        r->log.outcomes.of[trial].is_final = r->log.outcomes.of[trial].is_done;
    return is_used ? check_machine(r, grows, why) : STATUS_OK;
}

static status plan_trials(run *r, bool is_used, failure *why)
{
    roster_init(&r->roster, &r->stored.suite, build_count(r));
    roster_ask(&r->roster, &r->asked.suite);
    if (row_log_read(&r->log, r->request->out, &r->roster, false, why) ||
        count_trials(r, is_used, why))
        return why->code;
    for (slong i = 0; i < r->stored.suite.experiment_count; i++)
        if (check_limits(r, r->roster.spans + i, why))
            return why->code;
    /* Keys that each suite could hold may not go together. */
    bool was_widened = run_json_differs(r->stored.run, r->asked.run, "amended");
    if (was_widened && check_due_points(&r->log.outcomes, why))
        return another_run(r, why);
    shard_keep(&r->roster, r->request->part);
    return STATUS_OK;
}

status run_plan(run *r, failure *why)
{
    const char *path = r->request->out;
    if (!r->request->is_preview && folder_open(&r->folder, path, why))
        return why->code;
    bool is_used = path && folder_has(path, "run.json");
    if (!is_used && path && folder_has(path, "trials.csv"))
        return failure_set(why, STATUS_BAD_INPUT,
                           "%s has a trials.csv but no run.json; choose another --out", path);
    if (!is_used)
        r->stored.run = json_deep_copy(r->asked.run);
    if (is_used ? results_read_run_json(&r->stored, path, why)
                : suite_copy(&r->stored.suite, &r->asked.suite, why))
        return why->code;
    r->on_disk = is_used ? json_deep_copy(r->stored.run) : NULL;
    if ((is_used && join_folder(r, why)) || plan_trials(r, is_used, why))
        return why->code;
    check_programs(&r->asked.suite);
    return STATUS_OK;
}

void run_clear(run *r)
{
    row_log_close(&r->log);
    folder_close(&r->folder);
    builds_clear(&r->builds);
    roster_clear(&r->roster);
    json_decref(r->on_disk);
    results_clear(&r->stored);
    results_clear(&r->asked);
}

status run_record(run *r, failure *why)
{
    run_json_set_suite(r->stored.run, &r->stored.suite);
    return json_equal(r->on_disk, r->stored.run) ? STATUS_OK
                                                 : run_json_write(r->stored.run, &r->folder, why);
}

static bool is_answered(const outcome_table *outcomes, slong trial)
{
    slong lane;
    group g = roster_group_of(&lane, outcomes->roster, trial);
    for (lane = 0; lane < g.span->lanes; lane++)
        if (outcomes->of[group_trial(g, lane)].has_row &&
            outcomes_verdict(outcomes, group_trial(g, lane)) == TRIAL_OK)
            return true;
    return false;
}

/* Counts the trials of each status, and prints that. */
static void print_tally(slong *counts, const row_log *log)
{
    slong refused_alone = 0;
    for (slong trial = 0; trial < log->outcomes.roster->trials; trial++)
        if (log->outcomes.of[trial].has_row) {
            trial_status value = outcomes_verdict(&log->outcomes, trial);
            counts[value]++;
            refused_alone += value == TRIAL_REFUSED && is_answered(&log->outcomes, trial);
        }
    fprintf(stderr, "%s: %ld ok", log->trials.path, counts[TRIAL_OK]);
    for (trial_status value = TRIAL_OK + 1; value < TRIAL_STATUS_COUNT; value++)
        if (counts[value] > 0)
            fprintf(stderr, ", %ld %s", counts[value], trial_status_name(value));
    if (refused_alone > 0)
        fprintf(stderr, "; %ld refused on an instance that others answered", refused_alone);
    fputs("\n", stderr);
}

/* run.json comes first, as it covers both the old rows and the new. */
status run_execute(slong counts[TRIAL_STATUS_COUNT], run *r, failure *why)
{
    if (run_record(r, why) || row_log_open(&r->log, &r->folder, why))
        return why->code;
    reason_list reasons = {0};
    stop_on_signals(true);
    status result =
        schedule_run(&r->log, &reasons, &r->builds, r->request->part, (int)r->request->jobs, why);
    stop_on_signals(false);
    if (!result && !stop_requested() && !(result = row_log_settle(&r->log, why)))
        print_tally(counts, &r->log);
    reasons_print(&reasons);
    return result;
}

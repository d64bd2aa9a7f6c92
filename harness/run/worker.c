#include "harness/run/worker.h"

#include <signal.h>
#include <unistd.h>

#include "harness/run/trial_row.h"
#include "harness/run/yardstick.h"
#include "harness/trial/findings.h"
#include "harness/trial/guard.h"

typedef struct {
    workshop *shop;
    int worker;
    group group;
    word_list words; /* of the instance */
    recipe recipe;
} group_run;

static const entrant *entrant_of(const group_run *j, slong lane)
{
    return lane_entrant(j->shop->roster, j->group.span, lane);
}

/* What a trial's process is started for. */
typedef struct {
    slong cut;   /* if not 0, only the answers at that precision are wanted */
    bool counts; /* only the instructions are */
} purpose;

static void trial_arguments(word_list *out, const group_run *j, slong lane, purpose aim)
{
    const experiment *e = j->group.span->experiment;
    trial_limits limits = {aim.cut ? 10 + 2 * e->timeout : e->timeout, e->min_time, e->memory_mib,
                           (int)e->threads};
    if (aim.counts)
        limits = limits_for_counting(limits);
    words_append(out, "trial");
    words_take(out, string_format("--parent=%ld", (long)getpid()));
    words_take(out, string_format("--stage=%s", e->stage));
    words_take(out, string_format("--threads=%d", limits.threads));
    words_take(out, string_format("--memory=%ld", limits.memory_mib));
    words_take(out, string_format("--timeout=%.9g", limits.timeout));
    if (aim.cut) {
        words_take(out, string_format("--cut=%ld", aim.cut));
    } else if (aim.counts) {
        words_take(out, string_format("--count=%s", counter_source_name(j->shop->builds->counter)));
    } else {
        words_take(out, string_format("--min-time=%.9g", e->min_time));
        words_take(out, string_format("--losses=%ld", e->loss_samples));
    }
    word_list choices = {0};
    const outside_program *program = entrant_of(j, lane)->program;
    if (program) {
        words_take(out, string_format("--command=%s", program->command));
        words_take(out, string_format("--folder=%s", program->folder));
        words_take(out, string_format("--startup=%.9g", program->startup));
    } else {
        words_split(&choices, entrant_of(j, lane)->choices, " ");
    }
    for (slong i = 0; i < choices.count; i++)
        words_take(out, string_format("--use=%s", choices.items[i]));
    words_clear(&choices);
    for (slong i = 0; i < j->words.count; i++)
        words_append(out, j->words.items[i]);
}

static status run_process(process_end *end, const group_run *j, slong lane, purpose aim,
                          failure *why)
{
    const build_paths *builds = j->shop->builds;
    const char *program = entrant_of(j, lane)->program
                              ? builds->own
                              : builds->measured[lane % j->shop->roster->builds];
    word_list arguments = {0};
    if (aim.counts && builds->counter == COUNTER_VALGRIND) {
        counter_valgrind_words(&arguments);
        words_append(&arguments, program);
        program = arguments.items[0];
    } else {
        words_append(&arguments, "tatebench");
    }
    trial_arguments(&arguments, j, lane, aim);
    status result = process_run(end, program, &arguments, why);
    while (!result && end->exit_status == EXIT_SUSPENDED && !stop_requested()) {
        process_end_clear(end);
        result = process_run(end, program, &arguments, why);
    }
    words_clear(&arguments);
    /* A signal to the whole run may reach a trial first, and that is no crash. */
    bool from_outside = end->signal == SIGINT || end->signal == SIGTERM || end->signal == SIGHUP ||
                        end->signal == SIGKILL;
    for (int i = 0; i < 100 && from_outside && !stop_requested(); i++)
        usleep(10000);
    return result;
}

/* Only digests are kept, so an answer at a lower precision takes another run. */
static answer answer_at(const group_run *j, slong lane, int part, answer full, slong precision)
{
    if (full.precision == precision)
        return full;
    process_end end;
    failure why;
    if (run_process(&end, j, lane, (purpose){.cut = precision}, &why))
        return (answer){0};
    answer cut = answer_read(findings_get(end.output, column_name(COLUMN_ANSWER + part)));
    process_end_clear(&end);
    return cut;
}

/* Only this thread writes the outcomes of its group, so it reads them without the lock. */
static const outcome *outcome_of(const group_run *j, slong lane)
{
    return j->shop->row_log->outcomes.of + group_trial(j->group, lane);
}

/* The earlier answers agree with one another, so the most precise one speaks for all. */
static slong best_witness(const group_run *j, int part, answer own)
{
    slong best = -1;
    for (slong lane = 0; lane < j->group.span->lanes; lane++) {
        const outcome *o = outcome_of(j, lane);
        if (o->is_done && o->status == TRIAL_OK && answer_comparable(o->answers[part], own) &&
            (best < 0 || o->answers[part].precision > outcome_of(j, best)->answers[part].precision))
            best = lane;
    }
    return best;
}

static void compare_answers(trial_row *w, const group_run *j, slong lane)
{
    const roster *p = j->shop->roster;
    for (int part = 0; part < ANSWER_PARTS; part++) {
        answer own = answer_read(trial_row_get(w, COLUMN_ANSWER + part));
        slong witness = best_witness(j, part, own);
        if (witness < 0 || !trial_row_is_ok(w))
            continue;
        answer other = outcome_of(j, witness)->answers[part];
        slong common = FLINT_MIN(own.precision, other.precision);
        own = answer_at(j, lane, part, own, common);
        other = answer_at(j, witness, part, other, common);
        const char *name = j->group.span->experiment->strategies.items[witness / p->builds];
        if (own.precision != common || other.precision != common)
            trial_row_set_status(w, TRIAL_OK, string_format("could not be compared with %s", name));
        else if (own.digest != other.digest)
            trial_row_set_status(w, TRIAL_MISMATCH,
                                 string_format("%s: its %s from %s%s%s, within %ld digits",
                                               note_disputed, part ? "matrices" : "basis",
                                               roster_build_name(p, witness),
                                               p->builds > 1 ? " " : "", name, common));
    }
}

/* As "matrices: relaxed degree=4 seed=2", with what varies in the experiment. */
static char *trial_name(const group_run *j, slong lane)
{
    const experiment *e = j->group.span->experiment;
    char *name =
        string_format("%s: %s", e->name, e->strategies.items[lane / j->shop->roster->builds]);
    for (slong i = 0; i < e->axis_count; i++)
        if (e->axes[i].values.count > 1)
            text_append(&name, " ", "%s=%s", e->axes[i].name, group_value(j->group, i));
    if (e->instances > 1)
        text_append(&name, " ", "seed=%ld", group_seed(j->group));
    return name;
}

static status run_trial(trial_row *w, const group_run *j, slong lane, failure *why)
{
    workshop *shop = j->shop;
    pthread_mutex_lock(&shop->lock);
    bool is_blocked = outcomes_is_blocked(&shop->row_log->outcomes, j->group, lane);
    if (!is_blocked)
        progress_begin_trial(&shop->progress, j->worker, trial_name(j, lane));
    pthread_mutex_unlock(&shop->lock);
    if (is_blocked) {
        trial_row_set_status(w, TRIAL_SKIPPED, string_format("%s", note_skipped));
        return STATUS_OK;
    }
    process_end end;
    if (run_process(&end, j, lane, (purpose){0}, why))
        return why->code;
    trial_row_take_findings(w, &end, j->group.span->experiment, entrant_of(j, lane));
    process_end_clear(&end);
    if (!trial_row_is_ok(w))
        return STATUS_OK;
    bool by_cpu = j->group.span->experiment->threads == 1 && *trial_row_get(w, COLUMN_CPU_SECONDS);
    trial_row_set_yardstick(w, yardstick_seconds(by_cpu));
    compare_answers(w, j, lane);
    if (!trial_row_is_ok(w) || !group_is_counted(j->group) || entrant_of(j, lane)->program)
        return STATUS_OK;
    if (run_process(&end, j, lane, (purpose){.counts = true}, why))
        return why->code;
    trial_row_take_count(w, &end, shop->builds->counter);
    process_end_clear(&end);
    return STATUS_OK;
}

static status run_lane(const group_run *j, slong lane, failure *why)
{
    workshop *shop = j->shop;
    slong trial = group_trial(j->group, lane);
    trial_row w;
    trial_row_init(&w, &shop->row_log->header, shop->roster, trial, &j->recipe, &j->words);
    status result = run_trial(&w, j, lane, why);
    if (!result && !stop_requested()) {
        pthread_mutex_lock(&shop->lock);
        result = row_log_append(shop->row_log, trial, (const char *const *)w.cells, why);
        if (!result) {
            progress_end_trial(&shop->progress, j->worker);
            reasons_add(shop->reasons, &w);
        }
        pthread_mutex_unlock(&shop->lock);
    }
    trial_row_clear(&w);
    return result;
}

status worker_run_group(workshop *shop, int worker, group g, failure *why)
{
    group_run j = {.shop = shop, .worker = worker, .group = g};
    slong lanes = g.span->lanes;
    status result = STATUS_OK;
    for (slong step = 0; step < lanes && !result && !stop_requested(); step++) {
        /* The order turns with each group, so that no strategy or build always goes first. */
        slong lane = (step + g.round + g.point) % lanes;
        if (!outcomes_is_due(&shop->row_log->outcomes, group_trial(g, lane)))
            continue;
        if (j.words.count == 0) {
            group_words(&j.words, g);
            result = group_recipe(&j.recipe, &j.words, why);
        }
        if (!result)
            result = run_lane(&j, lane, why);
    }
    recipe_clear(&j.recipe);
    words_clear(&j.words);
    return result;
}

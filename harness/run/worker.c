#include "harness/run/worker.h"

#include <signal.h>
#include <unistd.h>

#include "harness/run/script.h"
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

    /* If the family is a script. */
    script_output output;
    word_list script_words;
    process_end making;
    failure fault; /* of a recipe that cannot be read from its output */
} group_run;

static const entrant *entrant_of(const group_run *j, slong lane)
{
    return lane_entrant(j->shop->roster, j->group.span, lane);
}

/* What a trial's process is started for. */
typedef struct {
    slong cut;   /* if not 0, only the answers at that precision are wanted */
    bool counts; /* only the instructions are */
    bool makes;  /* it runs the family's script, and no strategy */
} purpose;

static void program_arguments(word_list *out, const outside_program *program)
{
    words_take(out, string_format("--command=%s", program->command));
    words_take(out, string_format("--folder=%s", program->folder));
    words_take(out, string_format("--startup=%.9g", program->startup));
    words_take(out, string_format("--answer=%d", (int)program->answer));
    if (program->reads_msolve)
        words_append(out, "--msolve");
}

static void trial_arguments(word_list *out, const group_run *j, slong lane, purpose aim)
{
    const experiment *e = j->group.span->experiment;
    trial_limits limits = {aim.cut || aim.makes ? 10 + 2 * e->timeout : e->timeout, e->min_time,
                           e->memory_mib, (int)e->threads};
    if (aim.counts)
        limits = limits_for_counting(limits);
    if (aim.makes)
        limits.memory_mib = 0;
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
    const outside_program *program = aim.makes ? e->script : entrant_of(j, lane)->program;
    if (program)
        program_arguments(out, program);
    word_list choices = {0};
    if (aim.makes)
        words_take(out, string_format("--make=%s", j->output.path));
    else
        words_split(&choices, entrant_of(j, lane)->choices, " ");
    /* The last choice of a program is its name. */
    for (slong i = 0; i < choices.count - (program != NULL); i++)
        words_take(out, string_format("--use=%s", choices.items[i]));
    words_clear(&choices);
    words_extend(out, aim.makes ? &j->script_words : &j->words);
}

static status run_process(process_end *end, const group_run *j, slong lane, purpose aim,
                          failure *why)
{
    const build_paths *builds = j->shop->builds;
    const char *program = aim.makes || entrant_of(j, lane)->program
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

typedef struct {
    slong lane;
    answer answer;
} testimony;

typedef enum { AGREE, DIFFER, NOT_COMPARED } agreement;

static agreement compare(const group_run *j, int part, testimony a, testimony b)
{
    slong common = FLINT_MIN(a.answer.precision, b.answer.precision);
    answer x = answer_at(j, a.lane, part, a.answer, common);
    answer y = answer_at(j, b.lane, part, b.answer, common);
    if (x.precision != common || y.precision != common)
        return NOT_COMPARED;
    return x.digest == y.digest ? AGREE : DIFFER;
}

/* The answer of a finished trial, if it can be held against `own`; otherwise the lane is -1. */
static testimony testimony_of(const group_run *j, slong lane, int part, answer own)
{
    const outcome *o = outcome_of(j, lane);
    bool stands = o->is_done && (o->status == TRIAL_OK || o->disputes) &&
                  answer_comparable(o->answers[part], own);
    return (testimony){stands ? lane : -1, o->answers[part]};
}

static char *lane_name(const group_run *j, slong lane)
{
    const roster *p = j->shop->roster;
    return string_format("%s%s%s", roster_build_name(p, lane), p->builds > 1 ? " " : "",
                         j->group.span->experiment->strategies.items[lane / p->builds]);
}

/* Of two answers that differ, a third may side with one. Null if none does. */
static char *name_dissenter(const group_run *j, int part, testimony own, testimony rival)
{
    for (slong lane = 0; lane < j->group.span->lanes; lane++) {
        testimony third = testimony_of(j, lane, part, own.answer);
        if (third.lane < 0 || lane == rival.lane)
            continue;
        agreement with_own = compare(j, part, third, own),
                  with_rival = compare(j, part, third, rival);
        if (with_own == with_rival || with_own == NOT_COMPARED || with_rival == NOT_COMPARED)
            continue;
        slong ally = with_own == AGREE ? own.lane : rival.lane;
        char *names[] = {lane_name(j, own.lane + rival.lane - ally),
                         lane_name(j, FLINT_MIN(ally, lane)), lane_name(j, FLINT_MAX(ally, lane))};
        char *note = string_format("%s: %s differs from %s and %s%s", note_disputed, names[0],
                                   names[1], names[2], note_majority);
        for (int i = 0; i < 3; i++)
            flint_free(names[i]);
        return note;
    }
    return NULL;
}

/* Undisputed answers agree with one another, so the most precise one speaks for all. */
static slong best_witness(const group_run *j, int part, answer own)
{
    slong best = -1;
    for (slong lane = 0; lane < j->group.span->lanes; lane++) {
        testimony other = testimony_of(j, lane, part, own);
        if (other.lane >= 0 && !outcome_of(j, lane)->disputes &&
            (best < 0 || other.answer.precision > outcome_of(j, best)->answers[part].precision))
            best = lane;
    }
    return best;
}

static void hold_against(trial_row *w, const group_run *j, int part, testimony own, testimony other)
{
    agreement found = compare(j, part, own, other);
    char *name = lane_name(j, other.lane);
    char *note = found == DIFFER ? name_dissenter(j, part, own, other) : NULL;
    if (found == NOT_COMPARED)
        trial_row_set_status(w, TRIAL_OK, string_format("could not be compared with %s", name));
    else if (found == DIFFER)
        trial_row_set_status(
            w, TRIAL_MISMATCH,
            note ? note
                 : string_format("%s: its %s from %s, within %ld digits", note_disputed,
                                 part ? "matrices" : "basis", name,
                                 FLINT_MIN(own.answer.precision, other.answer.precision)));
    flint_free(name);
}

static void compare_answers(trial_row *w, const group_run *j, slong lane)
{
    for (int part = 0; part < ANSWER_PARTS; part++) {
        testimony own = {lane, answer_read(trial_row_get(w, COLUMN_ANSWER + part))};
        slong witness = best_witness(j, part, own.answer);
        for (slong k = 0; k < j->group.span->lanes && trial_row_is_ok(w); k++) {
            testimony other = testimony_of(j, k, part, own.answer);
            if (other.lane >= 0 && (k == witness || outcome_of(j, k)->disputes))
                hold_against(w, j, part, own, other);
        }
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

/* Every trial of the group ends as its script did. */
static void take_script_failure(trial_row *w, const group_run *j, slong lane)
{
    const experiment *e = j->group.span->experiment;
    process_end end = j->making;
    char *fault = NULL;
    if (j->fault.code)
        end.output = fault = string_format(
            "status=%s\nnote=%s\n",
            trial_status_name(j->fault.code == STATUS_CHECK_FAILED ? TRIAL_CRASH : TRIAL_REFUSED),
            j->fault.message);
    trial_row_take_findings(w, &end, e, entrant_of(j, lane));
    trial_status value = TRIAL_CRASH;
    trial_status_from_name(&value, trial_row_get(w, COLUMN_STATUS));
    trial_row_set_status(
        w, value, string_format("the family %s: %s", e->family, trial_row_get(w, COLUMN_NOTE)));
    flint_free(fault);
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
    if (!j->recipe.family) {
        take_script_failure(w, j, lane);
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
    trial_row_init(&w, &shop->row_log->header, shop->roster, trial,
                   j->recipe.family ? &j->recipe : NULL,
                   j->group.span->experiment->script ? &j->script_words : &j->words);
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

/* Leaves the recipe zeroed if a script fails. */
static status prepare_instance(group_run *j, failure *why)
{
    if (!j->group.span->experiment->script) {
        group_words(&j->words, j->group);
        return group_recipe(&j->recipe, &j->words, why);
    }
    script_words(&j->script_words, j->group);
    if (script_open(&j->output, why) ||
        run_process(&j->making, j, 0, (purpose){.makes = true}, why))
        return why->code;
    script_file_words(&j->words, j->group, &j->output);
    const char *ending = findings_get(j->making.output, column_name(COLUMN_STATUS));
    if (strncmp(ending, "ok\n", strlen("ok\n")) != 0)
        return STATUS_OK;
    failure fault;
    if (group_recipe(&j->recipe, &j->words, &fault) ||
        script_check_prime(&j->recipe, j->group, &fault)) {
        j->fault = fault;
        recipe_clear(&j->recipe);
    }
    return STATUS_OK;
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
        if (j.words.count == 0)
            result = prepare_instance(&j, why);
        if (!result)
            result = run_lane(&j, lane, why);
    }
    recipe_clear(&j.recipe);
    words_clear(&j.words);
    words_clear(&j.script_words);
    process_end_clear(&j.making);
    script_close(&j.output);
    return result;
}

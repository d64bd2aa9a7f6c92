#include "harness/trial/outside.h"

#include <errno.h>
#include <ftw.h>
#include <jansson.h>
#include <signal.h>
#include <unistd.h>

#include "algorithms/text/read.h"
#include "algorithms/text/values.h"
#include "algorithms/text/write.h"
#include "harness/store/folder.h"
#include "harness/support/built_in.h"
#include "harness/support/json_values.h"
#include "harness/trial/findings.h"
#include "harness/trial/supervise.h"
#include "harness/trial/task.h"

enum { EXIT_REFUSED = 3 };

void outside_add_flags(word_list *out, const algebra *place, slong digits)
{
    char *radii = log_radii_text(&place->radii, place->variables);
    word_list parts = {0};
    words_split(&parts, radii, ",");
    words_append(out, "--log-radii");
    words_take(out, words_join(&parts, ","));
    words_append(out, "--order");
    words_append(out, order_name(place->order));
    words_append(out, "--prec");
    words_take(out, string_format("%ld", digits));
    words_clear(&parts);
    flint_free(radii);
}

static status unpack_shipped(const char *scratch, failure *why)
{
    size_t length = strlen(SHIPPED_PROGRAMS_SOURCE);
    for (const shipped_file *f = shipped_files; f->path; f++)
        if (strncmp(f->path, SHIPPED_PROGRAMS_SOURCE, length) == 0 &&
            folder_write(&(folder){.path = scratch}, f->path + length, f->text, why))
            return why->code;
    return STATUS_OK;
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    (void)info, (void)kind, (void)walk;
    (void)remove(path); /* what stays behind is in a temporary folder */
    return 0;
}

/* Its path is absolute, since the program runs elsewhere. To free; null after a failure. */
static char *make_scratch(failure *why)
{
    const char *root = getenv("TMPDIR");
    char *pattern = string_format("%s/tatebench-XXXXXX", root && *root ? root : "/tmp");
    char *path = mkdtemp(pattern) ? realpath(pattern, NULL) : NULL;
    if (!path)
        failure_writing(why, pattern, errno);
    flint_free(pattern);
    return path;
}

/* A file for the program, in a scratch folder. Its path comes before the other arguments. */
typedef struct {
    const char *name; /* null for none */
    char *text;
} handed_file;

static status call_in_scratch(supervised_run *out, handed_file input, const word_list *arguments,
                              const outside_call *call, program_limits limits, failure *why)
{
    char *scratch = make_scratch(why);
    if (!scratch)
        return why->code;
    bool is_shipped = strcmp(call->folder, SHIPPED_PROGRAMS) == 0;
    bool failed =
        (input.name && folder_write(&(folder){.path = scratch}, input.name, input.text, why)) ||
        (is_shipped && unpack_shipped(scratch, why));
    word_list words = {0};
    words_split_quoted(&words, call->command);
    if (input.name)
        words_take(&words, string_format("%s/%s", scratch, input.name));
    words_extend(&words, arguments);
    if (!failed)
        *out = supervise(&words, is_shipped ? scratch : call->folder, limits);
    words_clear(&words);
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    free(scratch);
    return failed ? why->code : STATUS_OK;
}

static status call_program(supervised_run *out, handed_file input, const word_list *arguments,
                           const outside_call *call, trial_limits limits, failure *why)
{
    char *threads = string_format("%d", limits.threads);
    setenv("OMP_NUM_THREADS", threads, 1);
    flint_free(threads);
    char *self = realpath("/proc/self/exe", NULL);
    if (self)
        setenv("TATEBENCH", self, 1);
    free(self);
    guard_pause(limits.timeout + call->startup);
    supervise_begin();
    status result =
        call_in_scratch(out, input, arguments, call,
                        (program_limits){limits.timeout, call->startup, limits.memory_mib}, why);
    supervise_end();
    guard_leave_stage();
    return result;
}

static void print_timeout(double timeout)
{
    printf("%s=%.9g\n", column_name(COLUMN_SECONDS), timeout);
    print_status(TRIAL_TIMEOUT, "the time is a lower bound");
}

/* Tracebacks end with their cause. */
static void print_failure(const supervised_run *run)
{
    word_list lines = {0};
    words_split(&lines, run->errors, "\r\n");
    char *note = run->signal ? string_format("ended by signal %d", run->signal)
                             : string_format("exit status %d", run->exit_status);
    if (lines.count > 0)
        text_append(&note, ": ", "%.200s", lines.items[lines.count - 1]);
    print_status(run->exit_status == EXIT_REFUSED ? TRIAL_REFUSED : TRIAL_CRASH, note);
    flint_free(note);
    words_clear(&lines);
}

/* Leaves *out alone if the key is absent. */
static status read_figure(double *out, const json_t *root, const char *key, failure *why)
{
    const json_t *value = json_object_get(root, key);
    if (!value || json_is_null(value))
        return STATUS_OK;
    *out = json_number_value(value);
    if (json_is_number(value) && *out >= 0 && *out < 9e18)
        return STATUS_OK;
    return failure_set(why, STATUS_BAD_INPUT, "its output: \"%s\" must be a number from 0 on", key);
}

/* Each is -1 if it is not given. */
typedef struct {
    double dimension, seconds, cpu_seconds, operations;
} figures;

static status read_figures(figures *out, const char *text, answer_kind kind, failure *why)
{
    *out = (figures){-1, -1, -1, -1};
    if (kind == ANSWER_NONE && !json_starts_object(text))
        return STATUS_OK;
    json_error_t error;
    json_t *root = json_load_long(text, &error);
    if (!json_is_object(root)) {
        json_decref(root);
        return failure_set(why, STATUS_BAD_INPUT, "its output is not one JSON object%s%s",
                           root ? "" : ": ", root ? "" : error.text);
    }
    bool failed = read_figure(&out->dimension, root, "dimension", why) ||
                  read_figure(&out->seconds, root, "seconds", why) ||
                  read_figure(&out->cpu_seconds, root, "cpu_seconds", why) ||
                  read_figure(&out->operations, root, "operations", why) ||
                  (kind == ANSWER_DIMENSION && !json_object_get(root, "dimension") &&
                   failure_set(why, STATUS_BAD_INPUT, "its output has no \"dimension\""));
    json_decref(root);
    return failed ? why->code : STATUS_OK;
}

static void print_figures(const figures *got, const supervised_run *run)
{
    print_seconds(COLUMN_SECONDS, got->seconds >= 0 ? got->seconds : run->seconds);
    if (got->seconds < 0 || got->cpu_seconds >= 0)
        print_seconds(COLUMN_CPU_SECONDS,
                      got->cpu_seconds >= 0 ? got->cpu_seconds : run->cpu_seconds);
    print_count(COLUMN_TIMED_RUNS, 1);
    print_count(COLUMN_PEAK_KIB, run->peak_kib);
    print_count(COLUMN_OPERATIONS, (slong)got->operations);
}

/* The number of all solutions is δ, which only some families know. */
static void judge_dimension(slong dimension, const recipe *r)
{
    if (r->delta < 0) {
        print_count(COLUMN_DELTA, dimension);
        print_status(TRIAL_OK, "its dimension is not checked, as the family does not know δ");
    } else if (r->delta != dimension) {
        print_status(TRIAL_MISMATCH,
                     "its dimension is not the δ that the instance was made to have");
    } else {
        print_status(TRIAL_OK, "");
    }
}

static void print_result(const task_result *got, slong dimension, const trial_setup *t)
{
    const recipe *r = &t->recipe;
    slong digits = FLINT_MIN(got->precision, r->precision), cut = FLINT_MIN(r->precision, t->cut);
    print_count(COLUMN_DELTA_OUT, dimension);
    print_count(COLUMN_PRECISION_OUT, digits);
    print_count(COLUMN_LOSS, r->precision - digits);
    print_assumed(got->basis);
    print_answer(COLUMN_ANSWER, got->basis, cut);
    print_answer(COLUMN_ANSWER_MATRICES, got->border, cut);
    if (r->delta_out >= 0 && r->delta_out != dimension)
        print_status(TRIAL_MISMATCH, note_wrong_dimension);
    else
        print_status(TRIAL_OK, "");
}

static void judge_result(const supervised_run *run, const figures *stated, const task *k,
                         const trial_setup *t)
{
    task_result got;
    failure why;
    trial_status outcome = task_finish(&got, k, strchr(run->output, '{'), &why);
    if (outcome == TRIAL_OK) {
        print_figures(stated, run);
        print_result(&got, k->which >= STAGE_LIFT ? (slong)stated->dimension : got.dimension, t);
    } else {
        print_status(outcome, why.message);
    }
    problem_free(got.basis);
    problem_free(got.border);
}

static void judge_output(const supervised_run *run, const task *k, const trial_setup *t,
                         answer_kind kind, double timeout)
{
    figures got;
    failure why;
    if (read_figures(&got, run->output, kind, &why)) {
        print_status(TRIAL_CRASH, why.message);
    } else if ((got.seconds >= 0 ? got.seconds : run->seconds) > timeout) {
        print_timeout(timeout);
    } else if (kind == ANSWER_BASIS) {
        judge_result(run, &got, k, t);
    } else {
        print_figures(&got, run);
        print_status(TRIAL_OK, "");
        if (kind == ANSWER_DIMENSION)
            judge_dimension((slong)got.dimension, &t->recipe);
    }
}

/* Prints the status of any other end. */
static bool ended_well(const supervised_run *run, double timeout)
{
    if (run->how == ENDED_BY_REQUEST)
        raise(run->signal);
    else if (run->how == ENDED_BY_TIME)
        print_timeout(timeout);
    else if (run->how == ENDED_BY_STARTUP)
        print_status(TRIAL_TIMEOUT, "time ran out, perhaps during its start-up");
    else if (run->how == ENDED_BY_MEMORY)
        print_status(TRIAL_MEMORY, "it held too much memory, with its children");
    else if (run->how == ENDED_BY_OUTPUT)
        print_status(TRIAL_CRASH, "it printed more than 256 MiB");
    else if (run->exit_status != 0)
        print_failure(run);
    return run->how == ENDED_BY_ITSELF && run->exit_status == 0;
}

static status write_input(handed_file *out, const task *k, const outside_call *call, failure *why)
{
    if (call->reads_msolve) {
        out->name = "instance.ms";
        return problem_msolve_text(&out->text, k->instance, why);
    }
    *out = k->module.space ? (handed_file){"module.json", explicit_text(&k->module)}
                           : (handed_file){"instance.tate", problem_text(k->instance)};
    return STATUS_OK;
}

status outside_run(const trial_setup *t, const outside_call *call, trial_limits limits,
                   failure *why)
{
    task k;
    handed_file input = {0};
    word_list flags = {0};
    supervised_run run = {0};
    bool failed = task_init(&k, t, why) || write_input(&input, &k, call, why);
    if (!failed) {
        outside_add_flags(&flags, &k.place, k.digits);
        failed = call_program(&run, input, &flags, call, limits, why);
    }
    if (!failed && ended_well(&run, limits.timeout))
        judge_output(&run, &k, t, call->answer, limits.timeout);
    flint_free(run.output);
    flint_free(run.errors);
    flint_free(input.text);
    words_clear(&flags);
    task_clear(&k);
    return failed ? why->code : STATUS_OK;
}

static status keep_problem(const char *path, const char *text, failure *why)
{
    problem *P;
    if (problem_read(&P, text, strlen(text), &(read_options){.name = "its output"}, why)) {
        print_status(TRIAL_CRASH, why->message);
        return STATUS_OK;
    }
    problem_free(P);
    FILE *out = fopen(path, "we");
    if (!out || (fputs(text, out) < 0) + (fclose(out) != 0) > 0)
        return failure_writing(why, path, errno);
    print_status(TRIAL_OK, "");
    return STATUS_OK;
}

status outside_make(const char *path, const word_list *words, const outside_call *call,
                    trial_limits limits, failure *why)
{
    supervised_run run = {0};
    status result = call_program(&run, (handed_file){0}, words, call, limits, why);
    if (!result && run.how == ENDED_BY_TIME) /* which is no bound on any strategy's time */
        print_status(TRIAL_TIMEOUT, "time ran out");
    else if (run.output && ended_well(&run, limits.timeout))
        result = keep_problem(path, run.output, why);
    flint_free(run.output);
    flint_free(run.errors);
    return result;
}

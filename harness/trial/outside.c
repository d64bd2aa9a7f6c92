#include "harness/trial/outside.h"

#include <errno.h>
#include <ftw.h>
#include <jansson.h>
#include <signal.h>
#include <unistd.h>

#include "algorithms/text/values.h"
#include "algorithms/text/write.h"
#include "harness/store/folder.h"
#include "harness/support/built_in.h"
#include "harness/support/solve_result.h"
#include "harness/trial/findings.h"
#include "harness/trial/supervise.h"

enum { EXIT_REFUSED = 3 };

void outside_add_flags(word_list *out, const recipe *r)
{
    char *radii = log_radii_text(&r->target.radii, r->target.variables);
    word_list parts = {0};
    words_split(&parts, radii, ",");
    words_append(out, "--log-radii");
    words_take(out, words_join(&parts, ","));
    words_append(out, "--order");
    words_append(out, order_name(r->target.order));
    words_append(out, "--prec");
    words_take(out, string_format("%ld", r->precision));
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

static status call_program(supervised_run *out, const char *instance, const recipe *r,
                           const outside_call *call, trial_limits limits, failure *why)
{
    char *scratch = make_scratch(why);
    if (!scratch)
        return why->code;
    bool is_shipped = strcmp(call->folder, SHIPPED_PROGRAMS) == 0;
    bool failed = folder_write(&(folder){.path = scratch}, "instance.tate", instance, why) ||
                  (is_shipped && unpack_shipped(scratch, why));
    word_list words = {0};
    words_split_quoted(&words, call->command);
    words_take(&words, string_format("%s/instance.tate", scratch));
    outside_add_flags(&words, r);
    if (!failed)
        *out = supervise(&words, is_shipped ? scratch : call->folder,
                         (program_limits){limits.timeout, call->startup, limits.memory_mib});
    words_clear(&words);
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    free(scratch);
    return failed ? why->code : STATUS_OK;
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

typedef struct {
    problem *basis;
    double dimension, seconds, operations; /* -1 if not given */
} reply;

/* What the output leaves out is as it was asked for. */
static status read_reply(reply *out, const char *text, problem *instance, const recipe *r,
                         failure *why)
{
    *out = (reply){NULL, -1, -1, -1};
    json_error_t error;
    json_t *root = json_load_long(text, &error);
    if (!json_is_object(root)) {
        json_decref(root);
        return failure_set(why, STATUS_BAD_INPUT, "its output is not one JSON object%s%s",
                           root ? "" : ": ", root ? "" : error.text);
    }
    bool failed = read_figure(&out->dimension, root, "dimension", why) ||
                  read_figure(&out->seconds, root, "seconds", why) ||
                  read_figure(&out->operations, root, "operations", why);
    json_decref(root);
    instance->ideal.algebra.radii = r->target.radii;
    instance->ideal.algebra.order = r->target.order;
    if (failed || result_read(&out->basis, strchr(text, '{'), "its output", instance, why))
        return why->code;
    const algebra *A = &out->basis->ideal.algebra;
    if (A->order != r->target.order || !log_radii_equal(&A->radii, &r->target.radii, A->variables))
        return failure_set(why, STATUS_CHECK_FAILED,
                           "its output has other log-radii or another order");
    return STATUS_OK;
}

static void print_reply(const reply *got, const supervised_run *run, const trial_setup *t)
{
    const recipe *r = &t->recipe;
    slong digits = FLINT_MIN(got->basis->ideal.precision, r->precision);
    print_seconds(COLUMN_SECONDS, got->seconds >= 0 ? got->seconds : run->seconds);
    if (got->seconds < 0)
        print_seconds(COLUMN_CPU_SECONDS, run->cpu_seconds);
    print_count(COLUMN_TIMED_RUNS, 1);
    print_count(COLUMN_PEAK_KIB, run->peak_kib);
    print_count(COLUMN_OPERATIONS, (slong)got->operations);
    print_count(COLUMN_DELTA_OUT, (slong)got->dimension);
    print_count(COLUMN_PRECISION_OUT, digits);
    print_count(COLUMN_LOSS, r->precision - digits);
    print_assumed(got->basis);
    print_answer(COLUMN_ANSWER, got->basis, FLINT_MIN(digits, t->cut));
    if (r->delta_out >= 0 && r->delta_out != (slong)got->dimension)
        print_status(TRIAL_MISMATCH, note_wrong_dimension);
    else
        print_status(TRIAL_OK, "");
}

static void judge_output(const supervised_run *run, problem *instance, const trial_setup *t,
                         double timeout)
{
    reply got;
    failure why;
    status code = read_reply(&got, run->output, instance, &t->recipe, &why);
    if (code)
        print_status(code == STATUS_CHECK_FAILED ? TRIAL_MISMATCH : TRIAL_CRASH, why.message);
    else if ((got.seconds >= 0 ? got.seconds : run->seconds) > timeout)
        print_timeout(timeout);
    else
        print_reply(&got, run, t);
    problem_free(got.basis);
}

static void judge(const supervised_run *run, problem *instance, const trial_setup *t,
                  double timeout)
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
    else
        judge_output(run, instance, t, timeout);
}

status outside_run(const trial_setup *t, const outside_call *call, trial_limits limits,
                   failure *why)
{
    problem *instance;
    if (recipe_make(&instance, &t->recipe, why))
        return why->code;
    char *text = problem_text(instance), *threads = string_format("%d", limits.threads);
    setenv("OMP_NUM_THREADS", threads, 1);
    supervised_run run = {0};
    guard_pause(limits.timeout + call->startup);
    supervise_begin();
    status result = call_program(&run, text, &t->recipe, call, limits, why);
    supervise_end();
    guard_leave_stage();
    if (!result)
        judge(&run, instance, t, limits.timeout);
    flint_free(run.output);
    flint_free(run.errors);
    flint_free(threads);
    flint_free(text);
    problem_free(instance);
    return result;
}

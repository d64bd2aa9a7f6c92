/* tatebench run */
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/commands/commands.h"
#include "harness/report/report.h"
#include "harness/run/preview.h"
#include "harness/run/process.h"
#include "harness/run/slurm.h"
#include "harness/support/options.h"

enum { MOST_JOBS = 4096, MOST_SHARDS = 100000, MOST_REPEATS = 64 };

typedef struct {
    run_request request;
    const char *jobs, *shard, *slurm, *no_report, *dry_run;
    const char *only[MOST_REPEATS], *settings[MOST_REPEATS], *sbatch[MOST_REPEATS];
    int sbatch_count;
    slong slurm_shards;
} run_flags;

/* Shard 0 is shard N, so that they may be counted from 0 or from 1. */
static status read_shard(shard *out, const char *text, failure *why)
{
    size_t slash = strcspn(text, "/");
    char *index = string_trimmed(text, slash);
    bool valid = text[slash] && !integer_read(&out->count, text + slash + 1, 1, MOST_SHARDS, why) &&
                 !integer_read(&out->index, index, 0, out->count, why);
    flint_free(index);
    if (!valid)
        return failure_set(why, STATUS_BAD_INPUT,
                           "--shard: expected I/N with I from 1 to N, as in 2/8, not '%s'", text);
    if (out->index == 0)
        out->index = out->count;
    return STATUS_OK;
}

static status read_flags(run_flags *f, failure *why)
{
    run_request *q = &f->request;
    q->part = (shard){1, 1};
    q->is_preview = f->dry_run != NULL;
    q->is_submitted = f->slurm != NULL;
    q->adjustments.only = f->only;
    q->adjustments.settings = f->settings;
    if (!q->out && !f->dry_run)
        return failure_set(why, STATUS_BAD_INPUT,
                           "run needs --out DIR, the folder for the results");
    if (f->jobs && integer_read(&q->jobs, f->jobs, 1, MOST_JOBS, why))
        return failure_locate(why, "--jobs");
    if (f->slurm && integer_read(&f->slurm_shards, f->slurm, 1, MOST_SHARDS, why))
        return failure_locate(why, "--slurm");
    if (f->slurm && (f->shard || strcmp(q->suite, "-") == 0))
        return failure_set(why, STATUS_BAD_INPUT,
                           "--slurm takes neither --shard nor a suite on standard input");
    if (f->sbatch_count > 0 && !f->slurm)
        return failure_set(why, STATUS_BAD_INPUT, "--sbatch needs --slurm N");
    return f->shard ? read_shard(&q->part, f->shard, why) : STATUS_OK;
}

static void pass_on(word_list *arguments, const char *flag, const char *const *values, int count)
{
    for (int i = 0; i < count && values[i]; i++)
        words_take(arguments, string_format("%s=%s", flag, values[i]));
}

static status submit(run *r, const run_flags *f, failure *why)
{
    const run_request *q = &f->request;
    const suite *s = &r->asked.suite;
    slong jobs = q->jobs ? q->jobs : 1, threads = 1;
    for (const experiment *e = s->experiments; e < s->experiments + s->experiment_count; e++)
        if (!e->source->is_left_out)
            threads = FLINT_MAX(threads, e->threads);
    word_list arguments = {0};
    words_take(&arguments, string_format("--jobs=%ld", jobs));
    pass_on(&arguments, "--against", &q->against, 1);
    pass_on(&arguments, "--build", &q->build, 1);
    pass_on(&arguments, "--only", f->only, q->adjustments.only_count);
    pass_on(&arguments, "--set", f->settings, q->adjustments.setting_count);
    words_split(&arguments, "--no-report --", " ");
    words_append(&arguments, q->suite);
    slurm_request request = {&arguments, f->slurm_shards, jobs * threads, f->sbatch,
                             f->sbatch_count};
    status result = run_record(r, why) ? why->code : slurm_submit(&r->folder, &request, why);
    words_clear(&arguments);
    return result;
}

static status execute(run *r, const run_flags *f, failure *why)
{
    slong counts[TRIAL_STATUS_COUNT] = {0};
    if (run_execute(counts, r, why))
        return why->code;
    if (stop_requested())
        return STATUS_OK;
    if (f->request.part.count == 1 && !f->no_report && report_write(f->request.out, why))
        return why->code;
    trial_status worst = counts[TRIAL_MISMATCH] > 0 ? TRIAL_MISMATCH : TRIAL_CRASH;
    if (counts[worst] == 0)
        return STATUS_OK;
    return failure_set(why, STATUS_CHECK_FAILED,
                       "%ld trial%s the status %s; the column `note` says why", counts[worst],
                       counts[worst] > 1 ? "s have" : " has", trial_status_name(worst));
}

/* --set may take away a strategy that a chart or a claim of the file names. */
static void omit_unfit_sections(suite *s)
{
    for (slong i = 0; i < s->sections.count; i++) {
        suite alone = *s;
        alone.sections = (section_list){.items = s->sections.items + i, .count = 1};
        failure why;
        if (report_check(&alone, &why)) {
            cli_warn("leaving out the %s '%s': %s", alone.sections.items->kind,
                     alone.sections.items->name, why.message);
            section_omit(alone.sections.items);
        }
    }
}

/* Charts and claims may name the columns that a user added to the folder's trials.csv. */
static status plan_and_check(run *r, failure *why)
{
    const run_request *q = r->request;
    bool is_strict = q->adjustments.setting_count == 0;
    bool has_rows = q->out && folder_has(q->out, "trials.csv");
    if ((is_strict && !has_rows && report_check(&r->asked.suite, why)) || run_plan(r, why))
        return why->code;
    words_extend(&r->asked.suite.added_columns, &r->log.earlier.header);
    words_extend(&r->stored.suite.added_columns, &r->log.earlier.header);
    if (is_strict && has_rows && report_check(&r->asked.suite, why))
        return why->code;
    omit_unfit_sections(&r->stored.suite);
    return STATUS_OK;
}

/* Everything that can be refused is, before any trial starts. */
static int run_suite(run_flags *f)
{
    run r = {0};
    failure why;
    bool failed =
        read_flags(f, &why) || run_read(&r, &f->request, &why) || plan_and_check(&r, &why);
    if (!failed && f->dry_run)
        preview_print(&r);
    else if (!failed)
        failed = (f->slurm ? submit(&r, f, &why) : execute(&r, f, &why)) != STATUS_OK;
    run_clear(&r);
    if (stop_signal())
        return stop_by_signal();
    return failed ? cli_fail(&why) : 0;
}

int command_run(int argc, char **argv)
{
    run_flags f = {0};
    run_request *q = &f.request;
    const cli_flag flags[] = {
        {"--out", "DIR", "the folder for the results; a run that is there resumes or grows",
         .value = &q->out},
        {"--only", "NAME,...", "run only these experiments", f.only, &q->adjustments.only_count,
         MOST_REPEATS},
        {"--set", "KEY=VALUE", "replace a key in each experiment that runs; may be repeated",
         f.settings, &q->adjustments.setting_count, MOST_REPEATS},
        {"--dry-run", NULL, "print what would run and its longest time, and write nothing",
         .value = &f.dry_run},
        {"--jobs", "K", "trials at a time (default: one for each allowed core)", .value = &f.jobs},
        {"--shard", "I/N", "run only part I of N, for `merge` to join", .value = &f.shard},
        {"--against", "PROGRAM", "interleave each trial with the same in an older tatebench",
         .value = &q->against},
        {"--build", "PROGRAM", "measure another tatebench in place of this one",
         .value = &q->build},
        {"--no-report", NULL, "write only trials.csv and run.json", .value = &f.no_report},
        {"--slurm", "N", "submit N shards as a Slurm job array, then a merge and report",
         .value = &f.slurm},
        {"--sbatch", "OPTION", "pass an option to sbatch; may be repeated", f.sbatch,
         &f.sbatch_count, MOST_REPEATS},
        {0}};
    const cli_usage usage = {
        .operands = "NAME|FILE.ini",
        .least = 1,
        .most = 1,
        .about =
            "Runs a shipped suite or an experiment file, each trial in its own process on its\n"
            "own core, and reports on it. Exits 1 if any trial is a crash or a mismatch.",
        .flags = flags,
        .examples = "tatebench run quick --out quick-results\n"
                    "tatebench run mine.ini --out mine --jobs 4\n"
                    "tatebench run quick --out quick-results --only katsura --set variables=4..8\n"
                    "tatebench run paper --dry-run\n"
                    "tatebench run quick --out both --against old/tatebench\n"
                    "tatebench run paper --out paper-results --slurm 16 --sbatch=--time=1:00:00"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    q->suite = argv[1];
    return run_suite(&f);
}

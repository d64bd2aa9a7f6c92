/* tatebench track: `run` on the build of each commit, and then `history`. */
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/commands/commands.h"
#include "harness/run/commits.h"
#include "harness/run/process.h"
#include "harness/store/folder.h"
#include "harness/support/options.h"

enum { MOST_REPEATS = 64, EXIT_FINDING = 1 };

typedef struct {
    commit_builder builder;
    const char *range, *suite, *jobs, *every, *dry_run;
    const char *only[MOST_REPEATS], *settings[MOST_REPEATS], *cmake[MOST_REPEATS];
    int only_count, setting_count;
} track_flags;

/* Commands reorder their arguments, so each gets a copy of the pointers. Clears `words`. */
static int call(int (*command)(int, char **), word_list *words)
{
    size_t size = (size_t)(words->count + 1) * sizeof(char *);
    char **argv = (char **)memcpy(flint_malloc(size), (void *)words->items, size);
    int exit_status = command((int)words->count, argv);
    flint_free((void *)argv);
    words_clear(words);
    return exit_status;
}

/* A dry run if there is no program. */
static int call_run(const track_flags *f, const char *program, const char *out)
{
    word_list words = {0};
    words_split(&words, program ? "run --no-report" : "run --dry-run", " ");
    if (program) {
        words_take(&words, string_format("--build=%s", program));
        words_take(&words, string_format("--out=%s", out));
    }
    if (f->jobs)
        words_take(&words, string_format("--jobs=%s", f->jobs));
    for (int i = 0; i < f->only_count; i++)
        words_take(&words, string_format("--only=%s", f->only[i]));
    for (int i = 0; i < f->setting_count; i++)
        words_take(&words, string_format("--set=%s", f->settings[i]));
    words_append(&words, "--");
    words_append(&words, f->suite);
    return call(command_run, &words);
}

/* Appends the result folder, unless the commit does not build. */
static int measure(word_list *folders, const track_flags *f, const char *commit)
{
    char *program, *log;
    failure why;
    int exit_status = 0;
    status result = commit_build(&program, &log, &f->builder, commit, &why);
    if (stop_signal()) {
        exit_status = stop_by_signal();
    } else if (result) {
        exit_status = cli_fail(&why);
    } else if (!program) {
        cli_warn("%.12s does not build, and is left out; see %s, and delete that to try again",
                 commit, log);
    } else {
        words_take(folders, string_format("%s/runs/%.12s", f->builder.out, commit));
        exit_status = call_run(f, program, folders->items[folders->count - 1]);
    }
    flint_free(program);
    flint_free(log);
    return exit_status;
}

/* A crash or a mismatch is a finding about its commit, so the others still run. */
static int measure_all(const track_flags *f, const word_list *commits)
{
    word_list history = {0};
    words_append(&history, "history");
    words_take(&history, string_format("--out=%s", f->builder.out));
    words_take(&history, string_format("--repo=%s", f->builder.repository));
    words_append(&history, "--");
    slong flag_count = history.count;
    int worst = 0;
    for (slong i = 0; i < commits->count && worst <= EXIT_FINDING; i++) {
        fprintf(stderr, "Commit %.12s, %ld of %ld\n", commits->items[i], i + 1, commits->count);
        int exit_status = measure(&history, f, commits->items[i]);
        worst = FLINT_MAX(worst, exit_status);
    }
    failure why;
    if (worst <= EXIT_FINDING && history.count == flag_count) {
        failure_set(&why, STATUS_BAD_INPUT, "no commit of %s builds", f->range);
        worst = cli_fail(&why);
    } else if (worst <= EXIT_FINDING) {
        int exit_status = call(command_history, &history);
        worst = FLINT_MAX(worst, exit_status);
    }
    words_clear(&history);
    return worst;
}

static status pick_commits(word_list *out, const track_flags *f, failure *why)
{
    slong every = 1;
    if (!f->builder.out && !f->dry_run)
        return failure_set(why, STATUS_BAD_INPUT,
                           "track needs --out DIR, the folder for builds and results");
    if (strcmp(f->suite, "-") == 0)
        return failure_set(why, STATUS_BAD_INPUT, "track takes no suite on standard input");
    if (f->every && integer_read(&every, f->every, 1, WORD_MAX, why))
        return failure_locate(why, "--every");
    word_list all = {0};
    status result = commits_list(&all, f->builder.repository, f->range, why);
    for (slong i = 0; i < all.count; i++)
        if (i % every == 0 || i == all.count - 1)
            words_append(out, all.items[i]);
    words_clear(&all);
    return result;
}

/* Under a Git hook these would send the clone's commands to the user's own work tree. */
static void leave_repository_environment(void)
{
    static const char *const names[] = {"GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE",
                                        "GIT_COMMON_DIR"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        unsetenv(names[i]);
}

static int track(const track_flags *f)
{
    word_list commits = {0};
    folder out = {0};
    failure why;
    leave_repository_environment();
    int exit_status = pick_commits(&commits, f, &why) ? cli_fail(&why) : call_run(f, NULL, NULL);
    if (exit_status == 0 && commits.count > 0) {
        printf("That is for each of %ld commits, from %.12s to %.12s.\n\n", commits.count,
               commits.items[0], commits.items[commits.count - 1]);
        fflush(stdout);
    }
    if (exit_status == 0 && !f->dry_run)
        exit_status =
            folder_open(&out, f->builder.out, &why) || commits_take_folder(&f->builder, &why)
                ? cli_fail(&why)
                : measure_all(f, &commits);
    folder_close(&out);
    words_clear(&commits);
    return exit_status;
}

int command_track(int argc, char **argv)
{
    track_flags f = {.builder.repository = "."};
    f.builder.cmake_options = f.cmake;
    const cli_flag flags[] = {
        {"--out", "DIR", "the folder for builds, results and history.html",
         .value = &f.builder.out},
        {"--repo", "DIR", "the Git repository of tatebench (default: the current one)",
         .value = &f.builder.repository},
        {"--every", "K", "take only every Kth commit, and the last", .value = &f.every},
        {"--cmake", "OPTION", "pass an option to cmake; may be repeated", f.cmake,
         &f.builder.cmake_option_count, MOST_REPEATS},
        {"--only", "NAME,...", "run only these experiments", f.only, &f.only_count, MOST_REPEATS},
        {"--set", "KEY=VALUE", "replace a key in each experiment that runs; may be repeated",
         f.settings, &f.setting_count, MOST_REPEATS},
        {"--jobs", "K", "trials at a time (default: one for each allowed core)", .value = &f.jobs},
        {"--dry-run", NULL, "print what would run, and write nothing", .value = &f.dry_run},
        {0}};
    const cli_usage usage = {
        .operands = "OLD..NEW SUITE",
        .least = 2,
        .most = 2,
        .about = "Builds each commit from OLD to NEW outside the work tree, runs a suite on it, "
                 "and draws\n"
                 "the history. It resumes, and leaves out commits that do not build.",
        .flags = flags,
        .examples =
            "tatebench track HEAD~10..HEAD quick --out ../tracked\n"
            "tatebench track v1..main mine.ini --out ../tracked --every 5 --repo ~/tatebench"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    f.range = argv[1];
    f.suite = argv[2];
    return track(&f);
}

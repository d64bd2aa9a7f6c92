#include "harness/run/commits.h"

#include <errno.h>
#include <unistd.h>

#include "harness/run/cores.h"
#include "harness/run/process.h"
#include "harness/store/folder.h"
#include "harness/support/files.h"

static word_list command_of(const char *const *words)
{
    word_list command = {0};
    for (; *words; words++)
        words_append(&command, *words);
    return command;
}

#define COMMAND(...) command_of((const char *[]){__VA_ARGS__, NULL})

/* Appends the lines that it prints. Clears `command`. */
static status ask_git(word_list *out, word_list command, failure *why)
{
    process_end end;
    status result = process_run(&end, "git", &command, why);
    if (!result && end.exit_status != 0)
        result = failure_set(why, STATUS_BAD_INPUT, "git: %.*s", (int)strcspn(end.errors, "\n"),
                             end.errors);
    if (!result)
        words_split(out, end.output, "\n");
    process_end_clear(&end);
    words_clear(&command);
    return result;
}

char *commit_subject(const char *repository, const char *commit)
{
    char *hash = string_trimmed(commit, strspn(commit, "0123456789abcdef"));
    word_list lines = {0};
    failure unused;
    ask_git(&lines,
            COMMAND("git", "-C", repository, "log", "-1", "--no-show-signature", "--encoding=UTF-8",
                    "--format=%s", hash, "--"),
            &unused);
    char *subject = words_join(&lines, " ");
    words_clear(&lines);
    flint_free(hash);
    return subject;
}

/* Adds the likely cause to git's complaint about a range. */
static status blame_depth(const char *repository, failure *why)
{
    word_list answer = {0};
    failure cause = *why, unused;
    ask_git(&answer, COMMAND("git", "-C", repository, "rev-parse", "--is-shallow-repository"),
            &unused);
    if (words_find(&answer, "true") >= 0)
        failure_set(why, cause.code,
                    "%s; the clone is shallow, and `git fetch --deepen N` gets more commits",
                    cause.message);
    words_clear(&answer);
    return why->code;
}

status commits_list(word_list *out, const char *repository, const char *range, failure *why)
{
    enum { MOST_COMMITS = 10000 };
    if (*range == '-')
        return failure_set(why, STATUS_BAD_INPUT, "expected a range like v1..main, not '%s'",
                           range);
    bool is_range = strstr(range, "..") != NULL;
    word_list lines = {0};
    status result =
        ask_git(&lines,
                COMMAND("git", "-C", repository, "rev-list", "--first-parent", "--reverse",
                        "--parents", is_range ? "--max-count=10001" : "--max-count=1", range, "--"),
                why);
    if (result)
        result = blame_depth(repository, why);
    if (!result && (lines.count == 0 || lines.count > MOST_COMMITS))
        result = failure_set(why, STATUS_BAD_INPUT,
                             "%s must hold from 1 to %d commits; the older end comes first", range,
                             MOST_COMMITS);
    for (slong i = 0; i < lines.count && !result; i++) {
        word_list hashes = {0}; /* a commit and its parents */
        words_split(&hashes, lines.items[i], " ");
        if (i == 0 && is_range && hashes.count > 1)
            words_append(out, hashes.items[1]);
        words_append(out, hashes.items[0]);
        words_clear(&hashes);
    }
    words_clear(&lines);
    return result;
}

status commits_take_folder(const commit_builder *b, failure *why)
{
    word_list options = {.items = (char **)b->cmake_options, .count = b->cmake_option_count};
    char *now = words_join(&options, " "), *before = NULL;
    char *path = string_format("%s/cmake-options", b->out);
    size_t size;
    status result = STATUS_OK;
    if (!folder_has(b->out, "cmake-options") && folder_has(b->out, "work"))
        result = failure_set(why, STATUS_BAD_INPUT, "%s/work is in the way; choose another --out",
                             b->out);
    else if (!folder_has(b->out, "builds"))
        result = folder_write(&(folder){.path = b->out}, "cmake-options", now, why);
    else if (!(result = file_read(&before, &size, path, why)) && strcmp(before, now) != 0)
        result = failure_set(why, STATUS_BAD_INPUT,
                             "%s has builds with other --cmake options (%s); choose another --out",
                             b->out, *before ? before : "none");
    flint_free(now);
    flint_free(before);
    flint_free(path);
    return result;
}

typedef struct {
    const commit_builder *builder;
    char *work, *source, *build;
    const char *log;
    failure *why;
} bench;

/* STATUS_CHECK_FAILED if the command ran to its end and failed. Clears `command`. */
static status step(const bench *w, word_list command)
{
    process_end end;
    status result = process_run_logged(&end, &command, w->log, w->why);
    if (!result && (end.exit_status != 0 || stop_requested()))
        result = failure_set(
            w->why, end.signal || stop_requested() ? STATUS_CANCELLED : STATUS_CHECK_FAILED,
            "%s failed; see %s", command.items[0], w->log);
    words_clear(&command);
    return result;
}

/* A partial clone serves only the files that it has, and a diff against no files makes it get them
 * all in one request. */
static status fetch_commit(const bench *w, const char *git_folder, const char *commit)
{
    word_list empty = {0};
    const char *repository = w->builder->repository;
    bool failed =
        ask_git(&empty, COMMAND("git", "-C", repository, "hash-object", "-t", "tree", "/dev/null"),
                w->why) ||
        step(w, COMMAND("git", "-C", repository, "diff-tree", "-r", "--shortstat", empty.items[0],
                        commit)) ||
        step(w, COMMAND("git", "-C", w->source, "-c", "protocol.version=2", "fetch", "--quiet",
                        "--depth=1", "--no-tags", "--", git_folder, commit));
    words_clear(&empty);
    return failed ? w->why->code : STATUS_OK;
}

/* Each commit is fetched alone, which works from any kind of clone. What a build that was cut short
 * has left cannot be trusted. */
static status check_out(const bench *w, const char *commit)
{
    enum { GIT_FOLDER, HASH };
    word_list facts = {0};
    bool failed = ask_git(&facts,
                          COMMAND("git", "-C", w->builder->repository, "rev-parse",
                                  "--absolute-git-dir", "--show-object-format"),
                          w->why);
    if (!failed && !folder_has(w->work, "idle"))
        failed = step(w, COMMAND("cmake", "-E", "rm", "-rf", "--", w->work)) ||
                 step(w, COMMAND("git", "init", "--quiet", "--object-format", facts.items[HASH],
                                 "--", w->source));
    failed = failed || folder_remove(&(folder){.path = w->work}, "idle", w->why) ||
             fetch_commit(w, facts.items[GIT_FOLDER], commit) ||
             step(w, COMMAND("git", "-C", w->source, "checkout", "--quiet", "--force", "--detach",
                             commit));
    words_clear(&facts);
    return failed ? (w->why->code = STATUS_BAD_INPUT) : STATUS_OK;
}

/* Objects are kept from one commit to the next, but not the settings that CMake has cached. */
static status compile(const bench *w)
{
    word_list configure = COMMAND("cmake", "-S", w->source, "-B", w->build,
                                  "-DCMAKE_BUILD_TYPE=Release", "-DBUILD_TESTING=OFF");
    for (int i = 0; i < w->builder->cmake_option_count; i++)
        words_append(&configure, w->builder->cmake_options[i]);
    core_list cores;
    cores_find(&cores);
    char *jobs = string_format("%d", cores.count);
    cores_clear(&cores);
    const folder build = {.path = w->build};
    status result = folder_remove(&build, "CMakeCache.txt", w->why);
    if (result)
        words_clear(&configure);
    else if (!(result = step(w, configure)))
        result = step(
            w, COMMAND("cmake", "--build", w->build, "--target", "tatebench", "--parallel", jobs));
    flint_free(jobs);
    return result;
}

static status build_into(const bench *w, const char *program, const char *commit)
{
    char *built = string_format("%s/tatebench", w->build);
    status result = check_out(w, commit);
    if (!result && !(result = compile(w)) && access(built, X_OK) != 0)
        result = failure_set(w->why, STATUS_CHECK_FAILED, "there is no %s", built);
    if (!result)
        result = step(w, COMMAND(built, "trial", "--describe"));
    if (!result && rename(built, program) != 0)
        result = failure_writing(w->why, program, errno);
    if ((!result || result == STATUS_CHECK_FAILED) &&
        folder_write(&(folder){.path = w->work}, "idle", "", w->why))
        result = w->why->code;
    flint_free(built);
    return result;
}

status commit_build(char **program, char **log, const commit_builder *b, const char *commit,
                    failure *why)
{
    char *builds = string_format("%s/builds", b->out), *logs = string_format("%s/logs", b->out);
    char *failed = string_format("%s/%.12s.failed", logs, commit);
    *program = string_format("%s/%.12s", builds, commit);
    *log = string_format("%s/%.12s.log", logs, commit);
    status result = access(failed, F_OK) == 0 ? STATUS_CHECK_FAILED : STATUS_OK;
    if (!result && access(*program, F_OK) != 0) {
        bench w = {b,
                   string_format("%s/work", b->out),
                   string_format("%s/work/source", b->out),
                   string_format("%s/work/source/build", b->out),
                   *log,
                   why};
        fprintf(stderr, "Building; the log is %s.\n", *log);
        unlink(*log);
        stop_on_signals(true);
        result = folder_make(builds, why) || folder_make(logs, why)
                     ? why->code
                     : build_into(&w, *program, commit);
        stop_on_signals(false);
        if (result == STATUS_CHECK_FAILED && rename(*log, failed) != 0)
            result = failure_writing(why, failed, errno);
        flint_free(w.work);
        flint_free(w.source);
        flint_free(w.build);
    }
    if (result == STATUS_CHECK_FAILED) {
        flint_free(*program);
        flint_free(*log);
        *program = NULL;
        *log = string_format("%s", failed);
        result = STATUS_OK;
    }
    flint_free(builds);
    flint_free(logs);
    flint_free(failed);
    return result;
}

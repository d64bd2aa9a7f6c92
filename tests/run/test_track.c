/* `track` and the script of the workflow, on a small repository whose "build" is a script around
 * this program. */

#include "tests/run/runs.h"

#define COMMIT                                                                                     \
    "git -C r add -A && git -C r -c user.name=t -c user.email=t@example.org -c "                   \
    "commit.gpgsign=false commit -qm change"
#define TRACK                                                                                      \
    "tatebench track HEAD~2..HEAD e.ini --repo r --out t --set strategies=recursive --set "        \
    "prec=60 "

static void commit_program(void **state, const char *edit)
{
    char *script = test_format("[ \"$2\" != --describe ] || exec echo '{\"commit\": "
                               "\"@head@\"}'\n%s\nexec tatebench \"$@\"",
                               edit);
    write_script(state, "r/program", script);
    expect(state, COMMIT, 0, "");
    free(script);
}

#define SLOWER "set -- $(echo \"$@\" | sed s/=recursive/=relaxed/)"

static void start_repository(void **state)
{
    expect(state, "git init -q r", 0, "");
    test_write(*state, "r/CMakeLists.txt",
               "cmake_minimum_required(VERSION 3.18)\nproject(mock NONE)\n"
               "execute_process(COMMAND git rev-parse HEAD WORKING_DIRECTORY ${CMAKE_SOURCE_DIR}\n"
               "  OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE)\n"
               "configure_file(program made @ONLY)\n"
               "add_custom_target(tatebench sh -n made COMMAND cp made tatebench)\n");
    commit_program(state, "");
}

static void each_commit_is_built_once_and_a_step_is_found(void **state)
{
    start_repository(state);
    commit_program(state, "if");
    commit_program(state, SLOWER);
    expect(state, "echo edit >> r/program && cp -r r kept && " TRACK "--dry-run >&2 && test ! -e t",
           0, "each of 3 commits");
    expect(state, TRACK "> steps && test -s t/history.html && diff -r r kept", 0,
           "does not build, and is left out");
    expect(state,
           "grep \"$(git -C r rev-parse HEAD | cut -c 1-7).* change .*operations.*worse\" steps && "
           "ls t/runs "
           "| wc -l | grep -x 2",
           0, "");
    expect(state, "rm -r t/work && " TRACK "--set instances=3 && test ! -e t/work", 0,
           "4 of 6 trials are done");
    expect(state, TRACK "--cmake=-DX=1", 2, "other --cmake options");
    expect(state, "rm t/logs/*.failed && " TRACK, 0, "Building");
}

#define TRACK_IN(clone, range) "tatebench track " range " e.ini --repo " clone " --out t-" clone

static void clones_of_every_kind_are_tracked(void **state)
{
    start_repository(state);
    commit_program(state, ": second");
    expect(state,
           "git -C r config uploadpack.allowFilter true && git clone -q --depth 1 file://$PWD/r "
           "shallow && "
           "git clone -q --filter=blob:none file://$PWD/r blobless && git clone -q --filter=tree:0 "
           "file://$PWD/r treeless && "
           "git -C r worktree add -q --detach ../linked",
           0, "");
    expect(state, TRACK_IN("blobless", "HEAD~..HEAD"), 0, "2 of 2");
    expect(state, TRACK_IN("treeless", "HEAD~..HEAD"), 0, "2 of 2");
    expect(state, TRACK_IN("linked", "HEAD"), 0, "8 ok");
    expect(state, TRACK_IN("shallow", "HEAD~..HEAD"), 2, "the clone is shallow");
    expect(state, TRACK_IN("shallow", "HEAD"), 0, "8 ok");
    commit_program(state, ": third");
    expect(state, "git -C shallow pull -q --ff-only && " TRACK_IN("shallow", "HEAD~..HEAD"), 0,
           "Building");
    expect(state,
           "ls t-shallow/runs t-blobless/runs t-treeless/runs | grep -c '^[0-9a-f]*[0-9a-f]$' | "
           "grep -x 6",
           0, "");
}

static void a_signal_ends_the_build(void **state)
{
    start_repository(state);
    expect(state,
           "echo 'execute_process(COMMAND sh -c \"$ENV{STALL}\")' >> r/CMakeLists.txt && " COMMIT
           "\n"
           "STALL=\"sleep 100 & echo \\$! > $PWD/new && mv $PWD/new $PWD/child && wait\" "
           "'" TATEBENCH_PROGRAM "' track HEAD e.ini --repo r --out t & track=$!\n" UNTIL(
               "test -e child") "kill -TERM $track; wait $track",
           128 + 15, "the same command resumes");
    expect(state,
           "! kill -0 $(cat child) && STALL=true tatebench track HEAD e.ini --repo r --out t", 0,
           "8 ok");
}

/* Valgrind would not follow the script into the program. */
#define COMPARE(base, out)                                                                         \
    "cd r && PATH=$PWD/..:$PATH TATEBENCH_COUNTER=valgrind '" TESTS_DIR                            \
    "/../scripts/compare_commits.sh' " base " HEAD ../" out " ../e.ini --set prec=60"

static void the_workflow_compares_base_and_head(void **state)
{
    write_script(state, "valgrind", "echo status=ok; echo summary: 1000");
    start_repository(state);
    commit_program(state, "if");
    commit_program(state, SLOWER);
    expect(state, COMPARE("HEAD", "same") " >&2", 0, "Instructions were counted by valgrind");
    expect(state,
           "grep '^### No regression' same/summary.md && grep 'failures=\"0\"' same/junit.xml", 0,
           "");
    expect(state, COMPARE("HEAD~2", "slower"), 1, "16 ok");
    expect(
        state,
        "grep '| recursive | operations |' slower/summary.md && grep '<failure' slower/junit.xml",
        0, "");
    expect(state, COMPARE("HEAD", "same"), 2, "holds an earlier comparison");
    expect(state, COMPARE("HEAD~", "broken"), 2, "Error");
    expect(state, "git -C r worktree list | wc -l | grep -x 1", 0, "");
}

static void mistakes_are_refused_before_any_build(void **state)
{
    expect(state, "git init -q r && touch r/a && " COMMIT, 0, "");
    expect(state, TRACK, 2, "git: ");
    expect(state, "tatebench track HEAD..HEAD e.ini --repo r --out t", 2,
           "the older end comes first");
    expect(state, "tatebench track HEAD quik --repo r --out t; test ! -e t", 0,
           "did you mean 'quick'?");
    expect(state, "mkdir -p u/work && tatebench track HEAD e.ini --repo r --out u", 2,
           "u/work is in the way");
    expect(state, "tatebench track HEAD e.ini --repo r --out t", 2, "no commit of HEAD builds");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(each_commit_is_built_once_and_a_step_is_found),
        IN_FOLDER(clones_of_every_kind_are_tracked),
        IN_FOLDER(a_signal_ends_the_build),
        IN_FOLDER(the_workflow_compares_base_and_head),
        IN_FOLDER(mistakes_are_refused_before_any_build),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

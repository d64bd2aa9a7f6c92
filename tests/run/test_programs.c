/* Outside programs as strategies. */

#include "tests/run/runs.h"

#define SOLVE "tatebench solve \"$@\" --format json"

/* The script `mine` beside the experiment file, which is not in the current folder. */
static void declare(void **state, const char *script, const char *keys)
{
    char *text =
        test_format("[program Mine]\ncommand = ./mine 'one word'\n"
                    "[experiment e]\nfamily = katsura\nstrategies = auto, mine\nmin_time = 0\n%s",
                    keys);
    char *body =
        test_format("[ \"$1\" = 'one word' ] || exit 9; shift; echo \"$@\" >> calls\n%s", script);
    expect(state, "rm -rf a in; mkdir -p in tmp", 0, "");
    test_write(*state, "in/p.ini", text);
    write_script(state, "in/mine", body);
    free(text);
    free(body);
}

#define RACE "TMPDIR=tmp tatebench run in/p.ini --out a --no-report "
#define IS_GONE "! kill -0 $(cat in/child) 2>/dev/null"
#define SPAWN_CHILD "(setsid sleep 100 & echo $! > child.new; mv child.new child); "

static void answers_are_cross_checked(void **state)
{
    declare(state, SOLVE,
            "variables = 2, 3\nradii_out = 1/2\norder_out = lex\nfield = Qp, laurent\n");
    expect(state, RACE "--dry-run && test ! -e in/calls && " RACE "&& rmdir tmp", 0, "8 ok");
    expect(state, "grep '^/.*tate --log-radii 1/2,1/2 --order lex --prec 20$' in/calls", 0, "");
    assert_int_equal(rows_with(state, "a", "strategy", "Mine"), 4);
    assert_int_equal(rows_with(state, "a", "note", ""), 8);
    expect(state,
           "rm in/calls; tatebench merge a --out m && tatebench compare a m --no-time && test ! -e "
           "in/calls",
           0, "");
    declare(state, "tatebench solve \"$1\" --prec 7 --format json", "");
    expect(state, RACE, 0, "2 ok");
    assert_int_equal(rows_with(state, "a", "loss", "13"), 1);
    declare(state, "sed 's/ - 1,/ - 2,/' \"$1\" | tatebench solve - --format json", "");
    expect(state, RACE, 1, "0 ok, 2 mismatch");
}

static void replies_are_read_as_promised(void **state)
{
    static const char *const cases[][4] = {
        {"\"-1/3\"", "", "2 ok", ""},
        {"\"41\"", ", \"seconds\": 0.25, \"operations\": 77", "2 ok", ",0.250000000,,[0-9]*,77,"},
        {"\"41\"", ", \"assumed\": true", "2 ok", "mine .*,yes,"},
        {"\"42\"", "", "2 mismatch", ""},
        {"\"41\"", ", \"order\": \"lex\"", "another order", ""},
        {"\"41\"", ", \"seconds\": 61", "1 timeout", ""},
        {"\"41\"", ", \"seconds\": \"soon\"", "crash: its output: \"seconds\" must be", ""},
        {"41,,", "", "crash: its output is not one JSON object", ""}};
    test_write(*state, "third.ms", "x\n0\n3*x-1\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *script = test_format("echo noise >&2; echo '{\"dimension\": 1, \"precision\": 3, "
                                   "\"basis\": [{\"lead\": [1], "
                                   "\"tail\": [{\"exponent\": [0], \"coefficient\": %s}]}]%s}'",
                                   cases[i][0], cases[i][1]);
        char *command =
            test_format(RACE "--set family=file; grep -q '%s' a/trials.csv", cases[i][3]);
        declare(state, script, "path = ../third.ms\np = 2\nprec = 2\n");
        expect(state, command, 0, cases[i][2]);
        free(script);
        free(command);
    }
}

static void failures_have_their_status_and_cause(void **state)
{
    declare(state, "echo 'not for me' >&2; exit 3", "");
    expect(state, RACE, 0, "e, Mine: refused: exit status 3: not for me");
    expect(state, RACE, 0, "1 ok, 1 refused; 1 refused on an instance that others answered");
    expect(state, "tatebench report a | grep -A 2 '^Refused on instances that others' >&2", 0,
           "Mine           1  exit status 3: not for me");
    expect(state, "rm -r a; " RACE "--set strategies=mine", 0, "0 ok, 1 refused\n");
    declare(state, "kill 0", "");
    expect(state, RACE, 1, "crash: ended by signal 15");
    expect(state, RACE "|| wc -l < in/calls | grep -x 1", 0, "2 of 2");
    expect(state, "chmod -x in/mine && " RACE, 1, "crash: exit status 127: cannot start ./mine");
    write_script(state, "in/mine", "shift; " SOLVE);
    expect(state, RACE, 0, "2 ok");
    expect(state, "echo >> in/mine && " RACE, 2, "the program 'Mine' has changed in `command`");
    expect(state, RACE "--set stage=lift", 2, "whose stage is pipeline");
    expect(state, "sed -i \"s/word'/word/\" in/p.ini && " RACE, 2,
           "p.ini:2: command: a quote is left open");
}

static void nothing_passes_unmeasured(void **state)
{
    declare(state, "exit 7", "variables = 2, 3\n");
    expect(state, RACE "--set strategies=mine", 1, "2 trials have the status crash");
    expect(state, "cp -r a b && tatebench compare a b", 2, "nothing could be compared");
    expect(state, "tatebench compare a b --format markdown >&2", 2,
           "### Nothing could be compared");
    expect(state, "tatebench compare a b --format junit >&2", 2, "<error message=\"no trial is ok");
    expect(state, RACE "; tatebench compare a a >&2", 0, "No regression, but 2 of 2 strategies");
}

static void limits_count_children(void **state)
{
    declare(state, SPAWN_CHILD "sleep 100", "timeout = 0.5\nvariables = 2, 3\n");
    expect(state,
           RACE "--jobs 1 --set strategies=mine && { test ! -e in/child || " IS_GONE
                "; } && rmdir tmp",
           0, "1 timeout, 1 skipped");
    assert_int_equal(rows_with(state, "a", "seconds", "0.5"), 1);
    declare(state, SPAWN_CHILD SOLVE, "");
    expect(state, RACE "&& " IS_GONE, 0, "2 ok");
    /* Each holds 12 MiB while it waits to write. */
    declare(state, "for i in 1 2 3 4; do dd if=/dev/zero bs=12M count=1 | sleep 100 & done; wait",
            "memory = 30 MiB\n");
    expect(state, RACE "--set strategies=mine", 0, "1 memory");
    expect(state, RACE "--set strategies=mine --set memory=40 --dry-run >&2", 0, "1 trial to run");
}

static void a_slow_start_is_not_a_slow_computation(void **state)
{
    static const char *const cases[][3] = {
        {"60", "sleep 0.3; echo 'tatebench: start' >&2; sleep 100", "timeout,0.2,"},
        {"0.1", "sleep 100", "timeout,,"},
        {"60",
         "printf 'tatebench: start\\ntatebench: stop\\n' >&2; sleep 0.3\n" SOLVE
         " | sed '1s/{/{\"seconds\": 0.125,/'",
         "ok,0.125"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *command = test_format("sed -i '1a startup = %s' in/p.ini && " RACE
                                    "--set strategies=mine && grep ,Mine,%s a/trials.csv",
                                    cases[i][0], cases[i][2]);
        declare(state, cases[i][1], "timeout = 0.2\n");
        expect(state, command, 0, "");
        free(command);
    }
}

static void no_child_outlives_the_run(void **state)
{
    declare(state, SPAWN_CHILD "sleep 100", "");
    expect(state,
           "for signal in KILL TERM; do rm -f in/child; " RACE
           "--set strategies=mine & run=$!\n" UNTIL(
               "[ -e in/child ]") "kill -$signal $run; wait $run\n" UNTIL(IS_GONE
                                                                          " && [ -z \"$(ls "
                                                                          "tmp)\" ]") "done",
           0, "");
    assert_int_equal(rows_with(state, "a", "strategy", "Mine"), 0);
}

#define PEERS                                                                                      \
    "tatebench run peers --out a --no-report --only peers-precision --set prec=4 --set repeats=1"

static void peers_skips_sagemath_until_it_is_installed(void **state)
{
    expect(state, "PATH=$(dirname \"$(command -v tatebench)\") " PEERS, 0,
           "skipping the program 'sage-pote', since sage is not installed");
    assert_int_equal(rows_with(state, "a", "status", "ok"), 1);
    write_script(state, "sage",
                 "grep -q groebner_basis \"$1\" && [ \"$2\" = -- ] && shift 3 && " SOLVE);
    expect(state, "PATH=$PWD:$PATH " PEERS, 0, "4 ok");
    expect(state, "PATH=$(dirname \"$(command -v tatebench)\") " PEERS, 0, "4 ok");
}

#define RIVALS                                                                                     \
    "[program rival]\ncommand = ./rival\nversion = cat version\ninput = ms\nanswer = dimension\n"  \
    "clock = cpu\n[program any]\ncommand = echo\nanswer = none\n"                                  \
    "[experiment e]\nfamily = katsura\nstrategies = auto, rival, any\nmin_time = 0\n"

static void other_answers_are_checked_by_dimension_or_not_at_all(void **state)
{
    test_write(*state, "e.ini", RIVALS);
    test_write(*state, "version", "rival 1.5\nby someone\n");
    write_script(
        state, "rival",
        "cp \"$1\" given.ms; echo \"{\\\"dimension\\\": $(cat degree), \\\"seconds\\\": 1, "
        "\\\"cpu_seconds\\\": 0.5}\"");
    expect(state, "echo 4 > degree; " RUN "--out a && grep '\"rival\": \"rival 1.5\"' a/run.json",
           0, "3 ok");
    assert_int_equal(rows_with(state, "a", "cpu_seconds", "0.500000000"), 1);
    expect(state,
           "tatebench generate katsura --format ms | cmp - given.ms && head -n 3 given.ms >&2", 0,
           "x, y, z\n0\nx + 2*y + 2*z - 1,\n");
    expect(state, "echo 5 > degree; " RUN "--out b", 1, "2 ok, 1 mismatch");
    expect(state, RUN "--out c --set family=cyclic", 0, "its dimension is not checked");
    expect(state, RUN "--out d --set field=laurent", 0, "refused: msolve's format holds only");
    expect(state, "echo rival 2 > version; " RUN "--out a", 2, "or in its version");
    expect(state, "tatebench generate random --format ms", 2, "only exact polynomials");
}

static void the_adapter_of_msolve_passes_its_degree_on(void **state)
{
    test_write(*state, "e.ini",
               "[suite]\ninclude = msolve\n[experiment e]\nfamily = katsura\nvariables = 3, 4\n"
               "strategies = msolve\n");
    write_script(state, "msolve",
                 "[ $1 = -V ] && echo 0.0 || printf '[0, [0, \\n3, \\n4, \\n[' > \"$4\"");
    expect(state, "PATH=$PWD:$PATH " RUN "--out a", 1, "1 ok, 1 mismatch");
}

static void every_benchmark_is_a_valid_suite(void **state)
{
    expect(state,
           "for suite in '" TESTS_DIR
           "'/../benchmarks/*.ini; do case $suite in */solve.ini) ;; *)\n"
           "tatebench run \"$suite\" --dry-run || exit 1; esac; done\n"
           "tatebench run '" TESTS_DIR
           "/../benchmarks/more-routes.ini' --out a --no-report --only ordinary "
           "--set system=2 --set prec=5 --set strategies=solve,classical,inspect",
           0, "2 ok, 1 refused");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(answers_are_cross_checked),
        IN_FOLDER(replies_are_read_as_promised),
        IN_FOLDER(failures_have_their_status_and_cause),
        IN_FOLDER(nothing_passes_unmeasured),
        IN_FOLDER(limits_count_children),
        IN_FOLDER(a_slow_start_is_not_a_slow_computation),
        IN_FOLDER(no_child_outlives_the_run),
        IN_FOLDER(other_answers_are_checked_by_dimension_or_not_at_all),
        IN_FOLDER(the_adapter_of_msolve_passes_its_degree_on),
        IN_FOLDER(every_benchmark_is_a_valid_suite),
        IN_FOLDER(peers_skips_sagemath_until_it_is_installed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

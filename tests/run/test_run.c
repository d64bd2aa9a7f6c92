/* `run` and `merge`, through the program. Each test works in a folder of its own. */

#include <sys/wait.h>
#include <unistd.h>

#include "harness/trial/guard.h"
#include "tests/run/runs.h"

static void rows_are_complete_and_can_be_redone(void **state)
{
    expect(state, "tatebench run e.ini --out a && test -s a/report.html", 0, "8 ok");
    table t = trials_of(state, "a");
    assert_int_equal(t.rows, SMALL_TRIALS);
    for (slong column = 0; column <= COLUMN_LOSS; column++)
        assert_int_equal(count_rows(&t, column_name(column), ""), 0);
    assert_int_equal(count_rows(&t, "experiment", "=e"), SMALL_TRIALS);
    assert_int_equal(count_rows(&t, "pair", cell(&t, 0, "pair")), 2);
    test_outcome again = test_run(NULL, "tatebench generate %s | tatebench %s",
                                  cell(&t, 5, "instance"), cell(&t, 5, "command"));
    problem *basis = test_problem("%s", again.out);
    assert_int_equal(answer_of(basis, PRECISION_EXACT).digest,
                     answer_read(cell(&t, 5, "answer")).digest);
    problem_free(basis);
    test_outcome_clear(&again);
    table_clear(&t);
}

static void jobs_and_shards_do_not_change_results(void **state)
{
    expect(state, RUN "--out a --jobs 1 && " RUN "--out b --jobs 3", 0, "");
    assert_same_results(state, "a", "b");
    expect(state, "for i in 1 2 3; do " RUN "--out s$i --shard $i/3 || exit; done", 0, "");
    expect(state, "tatebench merge s1 s2 --out m", 0, "trials are missing");
    expect(state, "tatebench merge s3 s1 --out m && " RUN "--out m", 0, "8 of 8 trials are done");
    assert_same_results(state, "a", "m");
    expect(state, RUN "--out s1 --shard 2/3", 2, "the shard has changed");
    expect(state, RUN "--out s4 --shard 4/3", 2, "--shard: expected I/N");
}

static void a_damaged_table_is_resumed(void **state)
{
    expect(state, RUN "--out a && mkdir b && cp a/run.json b", 0, "");
    static const char *const cases[][2] = {
        {"head -c -30 a/trials.csv", "7 of 8"},
        {"head -c -1 a/trials.csv", "8 of 8"},
        {"head -n 4 a/trials.csv; tail -n 1 a/trials.csv | cut -c 1-120", "3 of 8"},
        {"head -n 6 a/trials.csv; head -c 99 /dev/zero", "5 of 8"},
        {"head -c 40 a/trials.csv", "Running 8"},
        {"head -n 7 a/trials.csv | sed 's/\"//g; s/,/;/g; s/0;0 /0,0 /; s/\\./,/g; s/$/;mine\\r/'",
         "6 of 8"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *command = test_format("{ %s; } > b/trials.csv && " RUN "--out b", cases[i][0]);
        expect(state, command, 0, cases[i][1]);
        assert_same_results(state, "a", "b");
        free(command);
    }
    table t = trials_of(state, "b");
    assert_int_equal(count_rows(&t, "mine", "mine"), 6);
    table_clear(&t);
}

static void a_full_disk_loses_no_row(void **state)
{
    expect(state, RUN "--out a && (ulimit -f 5 && " RUN "--out b)", 2, "make room");
    expect(state, "cp b/trials.csv kept && " RUN "--out b", 0, "Resuming");
    expect(state, "head -c $(wc -c < kept) b/trials.csv | cmp - kept", 0, "");
    assert_same_results(state, "a", "b");
}

static void another_run_is_refused(void **state)
{
    expect(state, RUN "--out a && cp a/trials.csv kept", 0, "");
    expect(state, "flock a/.lock sh -c '\"$0\" run e.ini --out a' '" TATEBENCH_PROGRAM "'", 2,
           "another process is writing");
    expect(state, RUN "--out e.ini/a", 2, "cannot write");
    expect(state, "cp -r a b && sed -i 's/\"digest\": \"b/&0/' b/run.json && " RUN "--out b", 2,
           "the build has changed");
    expect(state, "tatebench merge a b --out m", 2, "the build has changed");
    expect(state, "echo 'title = New' >> e.ini && " RUN "--out a && grep -q New a/run.json", 0, "");
    expect(state, "echo 'prec = 9' >> e.ini && " RUN "--out a", 2, "'=e' has changed in `prec`");
    expect(state, "cmp kept a/trials.csv", 0, "");
}

/* Signals the run once its trial has started, and then waits for the trial to be gone. */
static void expect_no_orphan(void **state, const char *signal, int status)
{
    char *command = test_format(
        "'" TATEBENCH_PROGRAM "' run e.ini --out a --jobs 1 & run=$!\n"
        "find_child() { child=$(grep -als -e \"--paren[t]=$run[^0-9]\" /proc/[0-9]*/cmdline); }\n"
        "n=0; until find_child; [ -n \"$child\" ]; do\n"
        "  [ $((n += 1)) -lt 600 ] || exit 99; sleep 0.1; done\n"
        "kill -%s $run; wait $run; status=$?\n"
        "n=0; while find_child; [ -n \"$child\" ]; do\n"
        "  [ $((n += 1)) -lt 100 ] || exit 98; sleep 0.1; done\n"
        "exit $status",
        signal);
    expect(state, command, status, "");
    free(command);
    table t = trials_of(state, "a");
    assert_int_equal(t.rows, 0);
    table_clear(&t);
}

static void signals_leave_no_child_and_no_false_row(void **state)
{
    test_write(*state, "e.ini", SLOW_STAGE "prec = 50000\n");
    expect_no_orphan(state, "KILL", 128 + 9);
    expect_no_orphan(state, "INT", 128 + 2);
}

static void a_timeout_is_a_bound_and_skips_larger_sizes(void **state)
{
    test_write(*state, "e.ini", SLOW_STAGE "prec = 40000, 20000, 30000\ntimeout = 0.05\n");
    expect(state, RUN "--out a --jobs 1 && " RUN "--out b --jobs 3", 0, "1 timeout, 2 skipped");
    assert_same_results(state, "a", "b");
    table t = trials_of(state, "a");
    assert_string_equal(cell(&t, 0, "prec"), "20000");
    assert_string_equal(cell(&t, 0, "seconds"), "0.05");
    assert_int_equal(count_rows(&t, "delta", "9"), 3);
    table_clear(&t);
}

/* Whether a stage that only sleeps, for longer than its timeout, gets to its end. */
static bool sleeper_finishes(int threads)
{
    enum { FINISHED = 42 };
    pid_t child = fork();
    if (child == 0) {
        failure why;
        close(STDOUT_FILENO);
        guard_start(0, (trial_limits){.timeout = 0.05, .threads = threads}, true, &why);
        guard_enter_stage(0);
        for (int i = 0; i < 6; i++)
            usleep(50000);
        _exit(FINISHED);
    }
    int ended = 0;
    assert_int_equal(waitpid(child, &ended, 0), child);
    return WEXITSTATUS(ended) == FINISHED;
}

static void waiting_spends_no_timeout_on_one_thread(void **state)
{
    (void)state;
    assert_true(sleeper_finishes(1));
    assert_false(sleeper_finishes(2));
}

static void limits_and_refusals_cost_one_row(void **state)
{
    test_write(*state, "e.ini",
               "[experiment infinite]\nfamily = cyclic\nvariables = 4\nmin_time = 0\n"
               "[experiment needless]\nfamily = random\nstage = slopes\nstrategies = kernel, auto\n"
#ifndef TATEBENCH_SANITIZE
               "[experiment large]\nfamily = random\ndegree = 12\nprec = 20000\nmemory = 8\n"
#endif
               "[experiment own]\nfamily = file\npath = my system.ms\np = 5\n");
    test_write(*state, "my system.ms", "x,y\n0\nx^2-y,\ny^2-3\n");
    expect(state, RUN "--out a --jobs 1", 0, "2 refused, 1 skipped");
    table t = trials_of(state, "a");
    assert_int_equal(count_rows(&t, "status", "memory"), count_rows(&t, "experiment", "large"));
    assert_string_equal(cell(&t, t.rows - 1, "delta_out"), "4");
    assert_true(strtol(cell(&t, t.rows - 1, "timed_runs"), NULL, 10) >= 1);
    table_clear(&t);
    expect(state, "echo >> 'my system.ms' && " RUN "--out a", 2, "a problem file has changed");
}

static void unproved_results_are_measured_and_marked(void **state)
{
    test_write(*state, "e.ini",
               "[experiment e]\nfamily = file\npath = proved.tate, surplus.tate\nmin_time = 0\n");
#define INEXACT "field: Qp(2)\nvariables: x\nlog-radii: 0\nprecision: 10\nx^2 - x"
    test_write(*state, "proved.tate", INEXACT);
    test_write(*state, "surplus.tate", INEXACT ", x^3 - x");
    expect(state, RUN "--out a --jobs 1", 0, "2 ok");
    table t = trials_of(state, "a");
    assert_string_equal(cell(&t, 0, "assumed"), "no");
    assert_string_equal(cell(&t, 1, "assumed"), "yes");
    assert_null(strstr(cell(&t, 0, "command"), "--assume"));
    assert_contains(cell(&t, 1, "command"), " --assume");
    table_clear(&t);
    expect(state, "cp -r a b && sed -i s/,no,/,yes,/ b/trials.csv && tatebench compare a b >&2", 1,
           "no → yes");
}

/* A stand-in for an older build: this one, with its arguments edited. */
static void write_old_build(void **state, const char *edit)
{
    char *script = test_format("#!/bin/sh\n[ \"$2\" = --describe ] || { %s; }\n"
                               "exec '" TATEBENCH_PROGRAM "' \"$@\"\n",
                               edit);
    test_write(*state, "old", script);
    expect(state, "chmod +x old", 0, "");
    free(script);
}

static void answers_are_compared_at_the_common_precision(void **state)
{
    write_old_build(state, "set -- \"$@\" --cut=7");
    expect(state, RUN "--out a --against old", 0, "16 ok");
    table t = trials_of(state, "a");
    assert_int_equal(count_rows(&t, "build", "old"), SMALL_TRIALS);
    assert_int_equal(count_rows(&t, "yardstick_seconds", ""), 0);
    assert_int_equal(count_rows(&t, "note", ""), t.rows);
    table_clear(&t);
    write_old_build(state, "set -- $(echo \"$@\" | sed s/seed=2/seed=3/) --cut=7");
    expect(state, RUN "--out b --against old", 1, "8 ok, 8 mismatch");
    expect(state, "tatebench compare b >&2", 1, "iterative  answer");
    t = trials_of(state, "b");
    for (slong row = 0; row < t.rows; row++)
        assert_string_equal(cell(&t, row, "status"),
                            *cell(&t, row, "seed") == '2' ? "mismatch" : "ok");
    table_clear(&t);
    write_old_build(state, "echo status=ok; echo 'it broke' >&2; kill -ABRT $$");
    expect(state, RUN "--out c --against old", 1, "8 ok, 8 crash");
    expect(state, "grep -q 'signal 6: it broke' c/trials.csv", 0, "");
}

static void losses_are_measured_by_stage(void **state)
{
    test_write(*state, "e.ini",
               "[experiment l]\nfamily = points\np = 2\ndelta = 8\nradii = 1\nradii_out = 0\n"
               "prec = 60\nfield = Qp, laurent\ninstances = 2\nlosses = yes\nmin_time = 0\n");
    expect(state, RUN "--out a", 0, "4 ok");
    table t = trials_of(state, "a");
    for (slong row = 0; row < t.rows; row++) {
        double proved = table_number(&t, row, COLUMN_LOSS);
        assert_true(table_number(&t, row, COLUMN_LOSS_OBSERVED) <= proved);
        assert_true(table_number(&t, row, COLUMN_LOSS_UNAVOIDABLE) <= proved);
        assert_string_equal(cell(&t, row, "loss_observed_matrices"), "0");
    }
    assert_true(count_rows(&t, "loss_unavoidable", "0") < t.rows);
    table_clear(&t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(rows_are_complete_and_can_be_redone),
        IN_FOLDER(jobs_and_shards_do_not_change_results),
        IN_FOLDER(a_damaged_table_is_resumed),
        IN_FOLDER(a_full_disk_loses_no_row),
        IN_FOLDER(another_run_is_refused),
        IN_FOLDER(signals_leave_no_child_and_no_false_row),
        IN_FOLDER(a_timeout_is_a_bound_and_skips_larger_sizes),
        cmocka_unit_test(waiting_spends_no_timeout_on_one_thread),
        IN_FOLDER(limits_and_refusals_cost_one_row),
        IN_FOLDER(unproved_results_are_measured_and_marked),
        IN_FOLDER(answers_are_compared_at_the_common_precision),
        IN_FOLDER(losses_are_measured_by_stage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

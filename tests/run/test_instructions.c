/* Counts of instructions. Valgrind cannot run a program that was built with AddressSanitizer. */

#include <math.h>

#include "tests/run/runs.h"

#define VALGRIND "TATEBENCH_COUNTER=valgrind "
#define COUNTED                                                                                    \
    "[experiment e]\nfamily = random\nvariables = 2\ndegree = 3\norder_out = lex\n"                \
    "use = matrices=iterative\nmin_time = 0\ninstructions = yes\n"

static void skip_if_sanitized(void)
{
#ifdef TATEBENCH_SANITIZE
    skip();
#endif
}

static double count_of(void **state, const char *folder)
{
    table t = trials_of(state, folder);
    double count = number_from_text(cell(&t, 0, "instructions"));
    table_clear(&t);
    return count;
}

/* With whichever source the machine has. */
static void the_stage_alone_is_counted_the_same_each_time(void **state)
{
    skip_if_sanitized();
    test_write(*state, "e.ini", COUNTED "stage = matrices\n");
    expect(state, RUN "--out a && " RUN "--out b --set min_time=0.01 --set memory=50", 0, "1 ok");
    expect(state, RUN "--out whole --set stage=pipeline", 0, "1 ok");
    double count = count_of(state, "a");
    assert_true(count > 1000 && fabs(count_of(state, "b") / count - 1) < 0.005);
    assert_true(count_of(state, "whole") > 1.1 * count);
    expect(state, "tatebench compare a b --no-time >&2", 0, "Instructions were counted by");
    expect(state,
           "tatebench report a && grep -q 'instructions executed' a/charts/e-instructions.gp", 0,
           "");
    expect(state, RUN "--out a --set instructions=no", 2, "has changed in `instructions`");
}

static void only_the_first_trial_need_be_counted(void **state)
{
    skip_if_sanitized();
    test_write(*state, "e.ini", COUNTED "instances = 2\nrepeats = 2\n");
    expect(state, VALGRIND RUN "--out a --set instructions=first", 0, "4 ok");
    assert_int_equal(rows_with(state, "a", "instructions_source", "valgrind"), 1);
    assert_int_equal(rows_with(state, "a", "instructions", ""), 3);
}

#define MOCK "PATH=$PWD:$PATH " VALGRIND RUN

static void a_count_that_fails_says_why(void **state)
{
    test_write(*state, "e.ini", COUNTED);
    expect(state, RUN "--out a --set instructions=all", 2, "expected yes, no or first");
    expect(state, "TATEBENCH_COUNTER=valgrid " RUN "--out a", 2, "did you mean 'valgrind'?");
    expect(state, "env PATH=/nonexistent " VALGRIND TATEBENCH_PROGRAM " run e.ini --out a", 2,
           "needs hardware counters or valgrind");
    write_script(state, "valgrind", "echo 'unknown option' >&2; exit 2");
    expect(state, "test ! -e a && " MOCK "--out a", 0,
           "ok: instructions not counted by valgrind: exit status 2: unknown option");
    write_script(state, "valgrind", "echo status=timeout; echo note=late; echo summary: 5");
    expect(state, MOCK "--out b", 0, "ok: instructions not counted by valgrind: late");
    write_script(state, "valgrind", "kill -ILL $$");
    expect(state, MOCK "--out c", 1,
           "crash: instructions not counted by valgrind: ended by signal 4");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(the_stage_alone_is_counted_the_same_each_time),
        IN_FOLDER(only_the_first_trial_need_be_counted),
        IN_FOLDER(a_count_that_fails_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

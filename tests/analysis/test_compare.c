#include "tests/analysis/synthetic.h"

static void slow_machine(made_trial *t)
{
    t->seconds *= 1.7;
}

static void slow_two(made_trial *t)
{
    t->seconds *= made_by(t, "two") ? 1.5 : 1;
}

static void slow_both(made_trial *t)
{
    slow_machine(t);
    slow_two(t);
}

static void noise_raises_no_alarm(void **state)
{
    made_folder(*state, "old", (made_run){.noise = 0.2});
    for (uint64_t seed = 1; seed <= 20; seed++) {
        made_folder(*state, "new", (made_run){.noise = 0.2, .seed = seed});
        expect(*state, "tatebench compare old new", 0, "No regression");
        made_folder(*state, "both", (made_run){.noise = 0.1, .seed = seed, .two_builds = true});
        expect(*state, "tatebench compare both", 0, "No regression");
    }
}

static void slow_strategy_is_told_from_slow_machine(void **state)
{
    made_folder(*state, "old", (made_run){.noise = 0.1});
    made_folder(*state, "new", (made_run){.cpu = "slide rule", .alter = slow_machine});
    expect(*state, "tatebench compare old new", 0, "\"abacus\" → \"slide rule\"");
    made_folder(*state, "new", (made_run){.noise = 0.1, .seed = 1, .alter = slow_both});
    expect(*state, "tatebench compare old new | sed -n '/^Regressions/,$p'", 0, "two       time");
    expect(*state, "tatebench compare old new", 1, "1 regression.");
    expect(*state, "tatebench compare new old", 0, "Improvements");
    expect(*state, "tatebench compare old new --no-time", 0, "No regression");
    expect(*state, "tatebench compare old new --least-effect 60%", 0, "No regression");
    expect(*state, "tatebench compare old new --least-effect much", 2, "percentage");
    expect(*state, "tatebench compare old", 2, "two builds");
}

static void slow_new_build(made_trial *t)
{
    t->seconds *= strcmp(t->build, "new") == 0 ? 1.1 : 1;
}

static void interleaving_needs_no_allowance(void **state)
{
    made_folder(*state, "both",
                (made_run){.noise = 0.04, .two_builds = true, .alter = slow_new_build});
    expect(*state, "tatebench compare both", 1, "3 regressions");
}

static int fault;

static void inject_fault(made_trial *t)
{
    if (!made_by(t, "one") || t->delta != 16 || t->prec != 64 || t->seed != 2)
        return;
    t->status = fault == 0 ? "timeout" : "ok";
    t->answer = fault == 1 ? "abd@9" : fault == 2 ? "abd@8" : t->answer;
    t->loss = fault == 2;
    t->operations *= fault == 3 ? 1.03 : 1.01;
    t->seconds = fault == 4 ? NAN : t->seconds;
}

static void one_trial_is_enough(void **state)
{
    static const struct {
        int forwards, backwards;
        const char *says;
    } cases[] = {{1, 0, "ok → timeout"},
                 {1, 1, "abc@9 → abd@9"},
                 {1, 0, "0 → 1"},
                 {1, 0, "16384 → 16876"},
                 {0, 0, "t57"}};
    made_folder(*state, "old", (made_run){0});
    for (fault = 0; fault < 5; fault++) {
        made_folder(*state, "new", (made_run){.alter = inject_fault});
        expect(*state, "tatebench compare old new --no-time", cases[fault].forwards,
               cases[fault].says);
        expect(*state, "tatebench compare new old --format json", cases[fault].backwards,
               "\"regressions\"");
    }
    expect(*state, "sed -i 's/^t\\([0-9]\\)/u\\1/' new/trials.csv; tatebench compare old new", 2,
           "no trial in common");
}

static void history_marks_the_step(void **state)
{
    made_folder(*state, "first", (made_run){.date = "2026-01-01T12:00:00+09:00"});
    made_folder(*state, "second",
                (made_run){.date = "2026-01-01T08:00:00Z", .alter = slow_machine});
    made_folder(*state, "third", (made_run){.date = "2026-01-02T00:00:00Z", .alter = slow_two});
    expect(*state, "tatebench history third second first --out h", 0,
           "third   e           two       time  worse");
    expect(*state, "cat h/charts/e-time.dat", 0,
           "2 1 NaN NaN NaN NaN NaN NaN\n3 1.5 NaN NaN NaN NaN NaN 1.5\n");
    expect(*state, "tatebench history first second", 0, "No steps");
    expect(*state, "tatebench history first nowhere", 2, "nowhere");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        folder_test(noise_raises_no_alarm),
        folder_test(slow_strategy_is_told_from_slow_machine),
        folder_test(interleaving_needs_no_allowance),
        folder_test(one_trial_is_enough),
        folder_test(history_marks_the_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

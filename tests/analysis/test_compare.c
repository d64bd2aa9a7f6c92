#include "harness/support/words.h"
#include "tests/analysis/synthetic.h"

/* How the next folder is made. */
typedef struct {
    double machine, one, two, all; /* factors of the CPU time, unless they are 0 */
    double waiting;                /* the same, of the wall-clock time alone */
    double counted;                /* of the instructions of "two" */
    const char *counter;
    bool no_yardstick, crashes;
} conditions;

static conditions now;

static double factor(double value)
{
    return value > 0 ? value : 1;
}

static void apply_conditions(made_trial *t)
{
    bool is_new = strcmp(t->build, "old") != 0;
    double own = made_by(t, "one") ? now.one : made_by(t, "two") ? now.two : 0;
    t->cpu_seconds =
        t->seconds * factor(now.machine) * (is_new ? factor(own) * factor(now.all) : 1);
    t->seconds = t->cpu_seconds * (is_new ? factor(now.waiting) : 1);
    t->yardstick = now.no_yardstick ? 0 : 1e-4 * factor(now.machine);
    t->counter = now.counter ? now.counter : "";
    t->instructions =
        now.counter ? 100 * t->operations * (made_by(t, "two") ? factor(now.counted) : 1) : 0;
    t->status = now.crashes ? "crash" : "ok";
}

static void make(void **state, const char *name, conditions given, made_run run)
{
    now = given;
    run.alter = apply_conditions;
    made_folder(*state, name, run);
}

/* A regression is STRATEGY:MEASURE, and an improvement is "better STRATEGY". */
static void expect_changes(void **state, const char *arguments, const char *changes)
{
    test_outcome run =
        test_run(NULL, "cd '%s' && tatebench compare %s --format json", (char *)*state, arguments);
    json_t *root = json_loads(run.out, 0, NULL), *found;
    char *all = string_format("%s", "");
    size_t i;
    json_array_foreach(json_object_get(root, "regressions"), i, found)
        text_append(&all, " ", "%s:%s", json_string_value(json_object_get(found, "strategy")),
                    json_string_value(json_object_get(found, "in")));
    assert_int_equal(run.status, *all != '\0');
    json_array_foreach(json_object_get(root, "improvements"), i, found)
        text_append(&all, " ", "better %s", json_string_value(json_object_get(found, "strategy")));
    assert_string_equal(all, changes);
    flint_free(all);
    json_decref(root);
    test_outcome_clear(&run);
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
    const made_run noisy = {.noise = 0.1, .seed = 1};
    make(state, "old", (conditions){0}, (made_run){.noise = 0.1});
    make(state, "new", (conditions){.machine = 1.7, .waiting = 3}, noisy);
    expect_changes(state, "old new", "");
    expect(*state, "tatebench compare old new", 0, "The yardstick took 1.70 times as long");
    make(state, "new", (conditions){.machine = 1.5, .two = 1.5}, noisy);
    expect_changes(state, "old new", "two:time");
    expect_changes(state, "new old", "better two");
    expect_changes(state, "old new --no-time", "");
    expect_changes(state, "old new --least-effect 60%", "");
    expect(*state, "tatebench compare old new", 1, "1 regression.");
    expect(*state, "tatebench compare old new --least-effect much", 2, "percentage");
    expect(*state, "tatebench compare old", 2, "two builds");
}

static void the_code_under_test_does_not_move_the_factor(void **state)
{
    make(state, "old", (conditions){0}, (made_run){0});
    make(state, "new", (conditions){.one = 3, .two = 3}, (made_run){0});
    expect_changes(state, "old new", "one:time two:time");
    expect(*state, "tatebench history old new | grep -c better", 1, "0");
    make(state, "new", (conditions){.all = 1.5}, (made_run){0});
    expect_changes(state, "old new", "auto:time one:time two:time");
    make(state, "new", (conditions){.one = 3, .two = 3, .no_yardstick = true}, (made_run){0});
    expect_changes(state, "old new", "one:time two:time");
    expect(*state, "tatebench compare old new", 1, "no yardstick, so these are plain times");
}

static void unlike_conditions_are_no_change(void **state)
{
    make(state, "old", (conditions){.counter = "valgrind"}, (made_run){0});
    make(state, "new", (conditions){.two = 2, .counter = "valgrind", .counted = 2},
         (made_run){.cpu = "slide rule"});
    expect_changes(state, "old new", "");
    expect_changes(state, "old new --least-effect 50", "two:time");
    expect(*state, "tatebench compare old new", 0, "\"abacus\" → \"slide rule\"");
    expect(*state, "tatebench compare old new", 0, "time is not tested across CPUs");

    const made_run threads = {.sections = "threads = 2\n"};
    make(state, "old", (conditions){0}, threads);
    make(state, "new", (conditions){.waiting = 1.5}, threads);
    expect_changes(state, "old new", "auto:time one:time two:time");
    make(state, "new", (conditions){.machine = 2, .waiting = 5}, threads);
    expect_changes(state, "old new", "");
    expect(*state, "tatebench compare old new", 0, "the load differed too much");
}

static void interleaving_needs_no_allowance(void **state)
{
    const made_run both = {.noise = 0.04, .two_builds = true};
    make(state, "both", (conditions){.all = 1.1, .waiting = 0.5}, both);
    expect_changes(state, "both", "auto:time one:time two:time");
    make(state, "both", (conditions){.waiting = 2}, both);
    expect_changes(state, "both", "");
}

static void mix_counters(made_trial *t)
{
    t->counter = t->delta < 64 ? "valgrind" : "hardware";
    t->instructions = t->operations * (t->delta < 64 ? 1 : 1000);
}

static void instructions_meet_only_their_own_source(void **state)
{
    make(state, "old", (conditions){.counter = "valgrind"}, (made_run){0});
    make(state, "new", (conditions){.counter = "valgrind", .counted = 1.005}, (made_run){0});
    expect_changes(state, "old new", "");
    make(state, "new", (conditions){.counter = "valgrind", .counted = 1.03}, (made_run){0});
    expect_changes(state, "old new --no-time", "two:instructions");
    expect(*state, "tatebench history old new --out h && cat h/charts/e-instructions.dat", 0,
           "2 1.03 NaN NaN NaN NaN NaN 1.03\n");
    make(state, "new", (conditions){.counter = "hardware", .counted = 2}, (made_run){0});
    expect_changes(state, "old new", "");
    expect(*state, "tatebench compare old new", 0,
           "their source was valgrind, and is now hardware");
    make(state, "new", (conditions){0}, (made_run){0});
    expect(*state, "tatebench compare old new", 0, "the new run has none");
    expect(*state, "tatebench compare old new", 0, "3 of 3 strategies could not be fully tested");

    made_folder(
        *state, "r",
        (made_run){
            .alter = mix_counters,
            .sections =
                "[claim c]\nstrategy = one\nmeasure = instructions\nbound = delta^2 * prec\n"});
    expect(*state, "tatebench claims r --strict", 0, "54 counts of instructions are left out");
    expect(*state, "tatebench fit r/trials.csv --y instructions --x delta", 0,
           "2 values of instructions_source");
}

static void two_waits_longest(made_trial *t)
{
    t->cpu_seconds = t->seconds * (made_by(t, "two") ? 0.5 : 1);
    t->seconds *= made_by(t, "two") ? 4 : 1;
}

static void waiting_loses_no_race(void **state)
{
#define CLAIM "[claim c]\nstrategy = two\nfaster_than = one\n[chart none]\nkind = none\n"
    made_folder(*state, "r",
                (made_run){.alter = two_waits_longest, .instances = 6, .sections = CLAIM});
    expect(*state, "tatebench claims r --strict", 0, "in CPU time");
    expect(*state, "tatebench report r", 0, "two over one");
    made_folder(
        *state, "r",
        (made_run){.alter = two_waits_longest, .instances = 6, .sections = "threads = 2\n" CLAIM});
    expect(*state, "tatebench claims r --strict", 1, "inconsistent");
}

static void names_stay_text_in_each_format(void **state)
{
    const made_run odd = {.third = "<b>|@me #1 [a](www.b) `*_&]]>"};
    make(state, "old", (conditions){0}, odd);
    make(state, "new", (conditions){.all = 2}, odd);
    expect(*state, "tatebench compare old new --format markdown", 1, "### 3 regressions.\n");
    expect(*state, "tatebench compare old new --format markdown", 1,
           "|---|---|---|--:|---|\n| e | &lt;b&gt;\\|@&#8288;me \\#&#8288;1 \\[a](w&#8288;ww.b) "
           "\\`\\*\\_&amp;]]&gt; | time | 45 | ×2.00");
    expect(*state, "tatebench compare old new --format junit", 1,
           "tests=\"3\" failures=\"3\" errors=\"0\"");
    expect(*state, "tatebench compare old new --format junit", 1,
           "name=\"&lt;b&gt;|@me #1 [a](www.b) `*_&amp;]]&gt;\"><failure message=\"time in 45 "
           "trials: ×2.00");
    expect(*state, "tatebench compare old old --format junit", 0, "name=\"one\"></testcase>");
    expect(*state, "tatebench compare old new --format junt", 2, "did you mean 'junit'?");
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
    make(state, "first", (conditions){0}, (made_run){.date = "2026-01-01T12:00:00+09:00"});
    make(state, "second", (conditions){.machine = 1.2}, (made_run){.date = "2026-01-01T08:00:00Z"});
    make(state, "broken", (conditions){.crashes = true},
         (made_run){.date = "2026-01-01T09:00:00Z"});
    make(state, "third", (conditions){.two = 1.5},
         (made_run){.date = "2026-01-02T00:00:00Z", .subject = "Use <two>"});
    expect(*state, "tatebench history third second broken first --out h | tr -s ' '", 0,
           "third Use <two> e two time worse");
    expect(*state, "cat h/charts/e-time.dat", 0,
           "2 1 NaN NaN NaN NaN NaN NaN\n4 1.5 NaN NaN NaN NaN NaN 1.5\n");
    expect(*state, "cat h/history.html", 0, "Drift is the time of the yardstick");
    /* At the middle point, δ = 32 and prec = 64. */
    expect(*state, "sed 's/<[^>]*>/ /g' h/history.html | tr -s ' '", 0,
           "third Use &lt;two&gt; two 45 of 45 0.0983 0.0983 65536");
    expect(*state, "tatebench history first second", 0, "No steps");
    expect(*state, "tatebench history first nowhere", 2, "nowhere");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        folder_test(noise_raises_no_alarm),
        folder_test(slow_strategy_is_told_from_slow_machine),
        folder_test(interleaving_needs_no_allowance),
        folder_test(the_code_under_test_does_not_move_the_factor),
        folder_test(unlike_conditions_are_no_change),
        folder_test(instructions_meet_only_their_own_source),
        folder_test(waiting_loses_no_race),
        folder_test(names_stay_text_in_each_format),
        folder_test(one_trial_is_enough),
        folder_test(history_marks_the_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

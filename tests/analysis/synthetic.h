/* Result folders with made-up trials, whose true laws the tests know. */
#pragma once

#include <jansson.h>
#include <math.h>
#include <sys/stat.h>

#include "generators/random.h"
#include "harness/support/table.h"
#include "tests/support/support.h"

typedef struct {
    const char *strategy, *status, *build, *answer, *used;
    slong delta, prec, seed, loss;
    double seconds, operations;                  /* NaN seconds leave the trial out */
    double cpu_seconds, yardstick, instructions; /* 0 for an empty cell */
    const char *counter;
} made_trial;

/* Strategies "one", "two" and `third`, each with δ = 8 to 128, prec = 16 to 256, and some seeds. */
typedef struct {
    const char *sections; /* after the experiment */
    const char *third;    /* default: "auto" */
    const char *cpu, *date, *subject;
    bool two_builds;
    int instances; /* default: 3 */
    double noise;  /* of log seconds */
    uint64_t seed;
    void (*alter)(made_trial *); /* of δ²·prec operations at 1 µs each */
} made_run;

static inline double made_normal(random_state *rng)
{
    double sum = -6;
    for (int i = 0; i < 12; i++)
        sum += (double)(random_word(rng) >> 11) * 0x1p-53;
    return sum;
}

static inline void made_suite(const char *folder, const char *text, const made_run *run)
{
    json_t *record =
        json_pack("{s:i, s:s, s:{s:s, s:s, s:s*}, s:{s:s}, s:[{s:s, s:s}]}", "format", 1, "suite",
                  "made", "build", "commit", strrchr(folder, '/') + 1, "date",
                  run->date ? run->date : "", "subject", run->subject, "machine", "cpu",
                  run->cpu ? run->cpu : "abacus", "files", "name", "made.ini", "text", text);
    char *dump = json_dumps(record, 0);
    test_write(folder, "run.json", dump);
    free(dump);
    json_decref(record);
}

static inline void made_manifest(const char *folder, const made_run *run, const char *third)
{
    char *text = test_format("[experiment e]\nfamily = random\nstage = matrices\n"
                             "strategies = one: iterative, two: recursive, %s: auto\n"
                             "prec = 16..256 x4\ndelta = 8..128 x2\ninstances = %d\n%s",
                             third, run->instances, run->sections ? run->sections : "");
    made_suite(folder, text, run);
    free(text);
}

static inline void made_row(FILE *out, const made_trial *t, int number)
{
    fprintf(out, "t%d,e,random,matrices,%ld,%ld,%ld,%ld,%.9g,%.0f,%ld,%ld,", number, t->delta,
            2 * t->delta, t->prec, t->seed, t->seconds, t->operations, t->prec - t->loss, t->loss);
    const double optional[] = {t->cpu_seconds, t->yardstick, t->instructions};
    for (int i = 0; i < 3; i++)
        fprintf(out, optional[i] > 0 ? "%.12g," : ",", optional[i]);
    table_write_row(
        out, (const char *[]){t->counter, t->strategy, t->status, t->build, t->answer, t->used}, 6);
}

/* Writes PARENT/NAME. */
static inline void made_folder(const char *parent, const char *name, made_run run)
{
    char *folder = test_format("%s/%s", parent, name), *path = test_format("%s/trials.csv", folder);
    mkdir(folder, 0777);
    const char *strategies[] = {"one", "two", run.third ? run.third : "auto"};
    run.instances = run.instances ? run.instances : 3;
    made_manifest(folder, &run, strategies[2]);
    FILE *out = fopen(path, "w");
    assert_non_null(out);
    fputs("trial,experiment,family,stage,delta,border,prec,seed,seconds,operations,precision_out,"
          "loss,cpu_seconds,yardstick_seconds,instructions,instructions_source,strategy,status,"
          "build,answer,used\r\n",
          out);
    random_state rng = random_seeded(run.seed);
    int per_point = 3 * run.instances, trials = 15 * per_point;
    for (int n = 0; n < trials * (1 + run.two_builds); n++) {
        int i = n % trials, point = i / per_point;
        made_trial t = {.strategy = strategies[i % 3],
                        .status = "ok",
                        .build = "",
                        .counter = "",
                        .answer = "abc@9",
                        .used = "matrices=iterative",
                        .delta = 8 << point % 5,
                        .prec = 16 << point / 5 * 2,
                        .seed = 1 + i / 3 % run.instances};
        if (run.two_builds)
            t.build = n < trials ? "old" : "new";
        t.operations = (double)(t.delta * t.delta * t.prec);
        t.seconds = t.operations * 1e-6 * exp(run.noise * made_normal(&rng));
        if (run.alter)
            run.alter(&t);
        if (!isnan(t.seconds))
            made_row(out, &t, i);
    }
    assert_int_equal(fclose(out), 0);
    free(path);
    free(folder);
}

static inline bool made_by(const made_trial *t, const char *strategy_name)
{
    return strcmp(t->strategy, strategy_name) == 0;
}

/* Runs a command in the folder, and checks its status and a part of all that it prints. */
static inline void expect(const char *folder, const char *command, int exit_status,
                          const char *part)
{
    test_outcome outcome = test_run(NULL, "cd '%s' && { %s; } 2>&1", folder, command);
    assert_contains(outcome.out, part);
    assert_int_equal(outcome.status, exit_status);
    test_outcome_clear(&outcome);
}

static inline int folder_up(void **state)
{
    *state = test_folder_new();
    return 0;
}

static inline int folder_down(void **state)
{
    test_folder_remove(*state);
    return 0;
}

#define folder_test(function) cmocka_unit_test_setup_teardown(function, folder_up, folder_down)

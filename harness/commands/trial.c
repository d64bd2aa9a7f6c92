/* tatebench trial. Another build may start it, so flags may be added but never changed. */
#include "harness/trial/trial.h"
#include "algorithms/text/values.h"
#include "harness/commands/commands.h"
#include "harness/store/provenance.h"
#include "harness/support/options.h"
#include "harness/support/table.h"
#include "harness/trial/findings.h"
#include "harness/trial/guard.h"
#include "harness/trial/outside.h"
#include "harness/trial/stopwatch.h"

static int describe_build(void)
{
    json_t *build = provenance_build();
    json_dumpf(build, stdout, JSON_COMPACT);
    json_decref(build);
    return 0;
}

static slong whole_number(const char *text)
{
    return strtol(text, NULL, 10);
}

int command_trial(int argc, char **argv)
{
    const char *describe = NULL, *parent = "0", *timed = "pipeline", *uses[2 * STAGE_COUNT];
    const char *timeout = "60", *memory = "0", *min_time = "0", *threads = "1", *samples = "0";
    const char *cut = NULL, *command = NULL, *folder = ".", *startup = "0", *count = NULL;
    const char *kind = "0", *msolve = NULL, *made = NULL;
    int use_count = 0;
    const cli_flag flags[] = {
        {"--describe", NULL, "print the provenance of this build", .value = &describe},
        {"--parent", "PID", "end when this process does", .value = &parent},
        {"--stage", "NAME", "the stage to time", .value = &timed},
        {"--use", "STAGE=NAME", "a strategy", uses, &use_count, 2 * STAGE_COUNT},
        {"--timeout", "SECONDS", "for the stage", .value = &timeout},
        {"--memory", "MIB", "the most to allocate", .value = &memory},
        {"--min-time", "SECONDS", "repeat a shorter stage", .value = &min_time},
        {"--threads", "K", "threads to use", .value = &threads},
        {"--losses", "K", "perturbed inputs to measure losses on", .value = &samples},
        {"--cut", "N", "digest the answers at this precision", .value = &cut},
        {"--count", "SOURCE", "count the instructions of the stage", .value = &count},
        {"--command", "WORDS", "run this outside program", .value = &command},
        {"--folder", "DIR", "where it runs", .value = &folder},
        {"--startup", "SECONDS", "that it may take beyond the timeout", .value = &startup},
        {"--answer", "KIND", "that it prints, as a number", .value = &kind},
        {"--msolve", NULL, "it reads that format", .value = &msolve},
        {"--make", "FILE", "it is a family, whose instance goes here", .value = &made},
        {0}};
    const cli_usage usage = {"FAMILY [KEY=VALUE]...",
                             0,
                             -1,
                             "Runs one trial for `tatebench run`.",
                             flags,
                             "tatebench trial --stage matrices random degree=4"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED || describe)
        return early != CLI_PROCEED ? early : describe_build();

    trial_setup t = {.timed = WHOLE_PIPELINE,
                     .options.threads = (int)whole_number(threads),
                     .min_time = number_from_text(min_time),
                     .loss_samples = whole_number(samples),
                     .cut = cut ? whole_number(cut) : PRECISION_EXACT};
    const trial_limits limits = {number_from_text(timeout), t.min_time, whole_number(memory),
                                 t.options.threads};
    failure why;
    status result = guard_start((pid_t)whole_number(parent), limits, command != NULL, &why);
    const outside_call call = {command, folder, number_from_text(startup),
                               (answer_kind)whole_number(kind), msolve != NULL};
    if (!result && !made)
        result = recipe_read(&t.recipe, argc > 1 ? argv[1] : "", (const char *const *)argv + 2,
                             argc - 2, &why);
    if (!result && strcmp(timed, "pipeline") != 0)
        result = stage_read(&t.timed, timed, &why);
    for (int i = 0; i < use_count && !result; i++)
        result = strategy_choice_read(t.options.chosen, uses[i], &why);
    counter_source source;
    if (!result && count && !(result = counter_source_read(&source, count, &why)))
        result = counter_open(&t.counter, source, &why);
    if (!result && command)
        result = made ? outside_make(made, &(word_list){argv + 1, argc - 1, 0}, &call, limits, &why)
                      : outside_run(&t, &call, limits, &why);
    else if (!result)
        result = trial_run(&t, &why);
    if (result)
        print_status(TRIAL_REFUSED, why.message);
    recipe_clear(&t.recipe);
    return 0;
}

#include "algorithms/commands/any_field.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/commands/commands.h"
#include "harness/commands/flags.h"
#include "harness/commands/monitor.h"
#include "harness/support/files.h"
#include "harness/support/options.h"
#include "harness/support/solve_result.h"

static status verify_file(slong *digits, const problem *input, const char *path, int threads,
                          observer follower, failure *why)
{
    char *text = NULL;
    problem *result = NULL;
    status code = file_read_text(&text, path, why);
    code = code ? code : result_read(&result, text, file_name(path), input, why);
    if (!code && any_field_verify(input, result, threads, follower, why))
        code = failure_locate(why, "%s", file_name(path));
    *digits = result ? result->ideal.precision : 0;
    problem_free(result);
    flint_free(text);
    return code;
}

int command_verify(int argc, char **argv)
{
    const char *threads_value = NULL;
    input_flags given = {0};
    monitor_flags limits = {0};
    const cli_flag flags[] = {
        FLAGS_INPUT(&given), FLAG_THREADS(&threads_value), FLAG_TIMEOUT(&limits), {0}};
    const cli_usage usage = {
        "FILE RESULT",
        2,
        2,
        "Checks every digit that RESULT, in the tate or the JSON format, claims for the problem\n"
        "in FILE. Exits 0 if it is right, 1 if it is wrong, and 3 if that cannot be decided.",
        flags,
        "tatebench verify system.tate result.tate\n"
        "tatebench solve system.tate --format json | tatebench verify system.tate -"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    failure why;
    problem *input = NULL;
    int threads = 1;
    status code = STATUS_OK;
    if (threads_value && threads_read(&threads, threads_value, &why))
        code = failure_locate(&why, "--threads");
    if (strcmp(argv[1], "-") == 0 && strcmp(argv[2], "-") == 0)
        code = failure_set(&why, STATUS_BAD_INPUT, "only one file can be standard input");
    monitor *clock = NULL;
    observer follower = {0};
    slong digits = 0;
    code = code ? code : monitor_start(&clock, &follower, &limits, &why);
    code = code ? code : flag_problem(&input, argv[1], &given, &why);
    code = code ? code : verify_file(&digits, input, argv[2], threads, follower, &why);
    monitor_stop(clock);
    if (!code && digits >= PRECISION_EXACT)
        printf("verified: the result is exact\n");
    else if (!code)
        printf("verified: all %ld digits are right\n", digits);
    problem_free(input);
    return code ? cli_fail(&why) : 0;
}

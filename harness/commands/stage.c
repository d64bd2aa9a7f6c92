/* tatebench stage */
#include "algorithms/commands/answer.h"
#include "algorithms/text/decode.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/commands/commands.h"
#include "harness/commands/question.h"
#include "harness/support/files.h"
#include "harness/support/json_values.h"
#include "harness/support/module_json.h"
#include "harness/support/options.h"
#include "harness/support/solve_result.h"

/* A problem may also be the JSON of an earlier stage. */
static status read_input(question *q, explicit_module *given, stage which, const char *path,
                         failure *why)
{
    char *text;
    const char *name = file_name(path);
    status code = file_read_text(&text, path, why);
    if (!code && stage_takes_module(which))
        code = module_json_read(given, text, name, NULL, why);
    else if (!code)
        code = result_read(&q->problem, text, name, NULL, why);
    flint_free(text);
    problem *P = given->space ? given->space : q->problem;
    if (!code && P->ideal.assumed && !P->assumption)
        P->assumption = text_copy(ASSUMED_WARNING, strlen(ASSUMED_WARNING));
    return code;
}

static int run_stage(stage which, const char *path, const question_flags *flags)
{
    failure why;
    question q;
    explicit_module given = {0};
    stage_output out = {0};
    status code = question_start(&q, flags, &why);
    code = code ? code : read_input(&q, &given, which, path, &why);
    if (!code && request_stage(&out, which, q.problem, &given, &q.request, &why))
        code = failure_locate(&why, "%s", file_name(path));
    slong wanted = q.request.options.precision;
    int threads = q.request.options.threads;
    char *text = code                        ? NULL
                 : stage_gives_module(which) ? explicit_text(&out.module)
                                             : solution_text(&out.solved, FORMAT_JSON, threads);
    question_clear(&q);
    if (!code) {
        const problem *space = stage_output_space(&out);
        answer_print(text, space, space->ideal.precision, wanted);
    }
    stage_output_clear(&out);
    explicit_clear(&given);
    return code ? cli_fail(&why) : 0;
}

int command_stage(int argc, char **argv)
{
    question_flags given = {0};
    const cli_flag flags[] = {
        {"--log-radii", "U", "those of the end result (default: the input's)",
         .value = &given.radii},
        {"--order", "O", "that of the end result (default: the input's)", .value = &given.order},
        {"--prec", "N", "digits wanted of the end result", .value = &given.precision},
        {"--use", "STAGE=NAME", "a strategy from 'tatebench list'; may be repeated", given.choices,
         &given.choice_count, MOST_CHOICES},
        {"--assume", NULL, "print what cannot be proved, marked as assumed",
         .value = &given.assume},
        FLAG_THREADS(&given.threads),
        FLAG_TIMEOUT(&given.monitor),
        {0}};
    const cli_usage usage = {
        "STAGE FILE",
        2,
        2,
        "Runs one stage of solve, and prints JSON. basis, interreduce and matrices read a\n"
        "problem; slopes, saturate and lift read a module, as matrices prints it. FILE may be -.\n"
        "Give every stage of a pipe the same flags.",
        flags,
        "tatebench stage matrices basis.tate\n"
        "tatebench stage matrices basis.tate | tatebench stage lift - --order lex"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    stage which;
    failure why;
    return stage_read(&which, argv[1], &why) ? cli_fail(&why) : run_stage(which, argv[2], &given);
}

/* tatebench compare */
#include "harness/commands/commands.h"
#include "harness/report/compared.h"
#include "harness/support/options.h"
#include "harness/support/words.h"

static status read_percent(double *out, const char *text, const char *flag, failure *why)
{
    if (!text)
        return STATUS_OK;
    char *number =
        string_format("%.*s", (int)strlen(text) - (*text && text[strlen(text) - 1] == '%'), text);
    *out = number_from_text(number) / 100;
    flint_free(number);
    if (*out >= 0)
        return STATUS_OK;
    return failure_set(why, STATUS_BAD_INPUT, "%s takes a percentage, not '%s'", flag, text);
}

static bool holds_two_builds(const study *s)
{
    for (slong row = 0; row < s->trials->rows; row++)
        if (study_is_old(s, row))
            return true;
    return false;
}

int command_compare(int argc, char **argv)
{
    const char *no_time = NULL, *counts = NULL, *effect = NULL, *format = "text";
    const cli_flag flags[] = {
        {"--no-time", NULL, "compare only results, statuses, precision and counts", &no_time, NULL,
         0},
        {"--count-slack", "PERCENT", "the change allowed in a count (default 2)", &counts, NULL, 0},
        {"--least-effect", "PERCENT", "the change allowed in time (default 20; interleaved, 5)",
         &effect, NULL, 0},
        {"--format", "F", "text, json, markdown or junit (default: text)", &format, NULL, 0},
        {0}};
    const cli_usage usage = {
        "OLD NEW | DIR",
        1,
        2,
        "Compares two runs of a suite, or the two builds that one folder interleaves. Exits 1 on "
        "a\n"
        "regression in results, statuses, precision, counts, instructions or time, and 2 if\n"
        "nothing could be compared.",
        flags,
        "tatebench compare out/before out/after\n"
        "tatebench compare results/quick out/quick --no-time --format markdown\n"
        "tatebench run quick --against old/tatebench --out out/both && tatebench compare out/both"};
    int exit_status = cli_parse(&argc, argv, &usage);
    if (exit_status != CLI_PROCEED)
        return exit_status;

    failure why;
    comparison_printer *print = NULL;
    compare_rules rules = COMPARE_DEFAULTS;
    rules.time = !no_time;
    study old = {0}, new = {0};
    comparison c = {0};
    bool failed = comparison_printer_read(&print, format, &why) ||
                  read_percent(&rules.count_slack, counts, "--count-slack", &why) ||
                  read_percent(&rules.least_effect, effect, "--least-effect", &why) ||
                  study_read(&old, argv[1], &why);
    bool one = argc == 2 || (!failed && strcmp(argv[1], argv[2]) == 0 && holds_two_builds(&old));
    if (failed || (!one && study_read(&new, argv[2], &why)) ||
        comparison_new(&c, &old, one ? &old : &new, rules, &why)) {
        exit_status = cli_fail(&why);
    } else {
        print(&c);
        failure_set(&why, STATUS_BAD_INPUT,
                    "nothing could be compared, as none of the %ld trials is ok; the column `note` "
                    "says why",
                    c.matched);
        exit_status = comparison_is_void(&c) ? cli_fail(&why) : comparison_count(&c, true) > 0;
    }
    comparison_clear(&c);
    study_clear(&old);
    study_clear(&new);
    return exit_status;
}

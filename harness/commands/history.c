/* tatebench history */
#include "harness/report/history.h"

#include <stdio.h>

#include "harness/commands/commands.h"
#include "harness/support/options.h"

int command_history(int argc, char **argv)
{
    const char *out = "history", *repository = NULL;
    const cli_flag flags[] = {
        {"--out", "DIR", "where the page and its charts go (default: history)", .value = &out},
        {"--repo", "DIR", "a Git repository, for the subjects that runs did not record",
         .value = &repository},
        {0}};
    const cli_usage usage = {
        "DIR...",
        1,
        -1,
        "Charts runs of one suite by commit, and marks the steps that `compare` finds from each "
        "to\n"
        "the next. Runs are ordered by the dates of their commits, and otherwise as given.",
        flags,
        "tatebench history out/nightly-* --out out/history"};
    int exit_status = cli_parse(&argc, argv, &usage);
    if (exit_status != CLI_PROCEED)
        return exit_status;

    failure why;
    if (history_write(out, argv + 1, argc - 1, repository, &why))
        return cli_fail(&why);
    if (argc == 2)
        cli_warn("one run has no history to chart");
    fprintf(stderr, "History: %s/history.html\n", out);
    return 0;
}

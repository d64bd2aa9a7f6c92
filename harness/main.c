#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>

#include "algorithms/text/suggest.h"
#include "harness/commands/commands.h"
#include "harness/support/built_in.h"
#include "harness/support/memory.h"
#include "harness/support/options.h"

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary; /* null for a command that only the program itself calls */
} commands[] = {
    {"solve", command_solve, "print the reduced basis of an ideal on a polydisc"},
    {"basis", command_basis, "the same for an ideal of any dimension"},
    {"reduce", command_reduce, "print normal forms, and so decide membership"},
    {"points", command_points, "print the rational points of an ideal, and the valuations of all"},
    {"verify", command_verify, "check a result against its problem"},
    {"stage", command_stage, "run one stage of solve, such as the multiplication matrices"},
    {"generate", command_generate, "print an instance of a family of ideals"},
    {"list", command_list, "list strategies, families and shipped experiments"},
    {"report", command_report, "write the page, charts and tables of a result folder"},
    {"claims", command_claims, "judge the complexity claims of a result folder"},
    {"fit", command_fit, "fit a power law to columns of a CSV file"},
    {"compare", command_compare, "look for regressions between two runs or builds"},
    {"history", command_history, "chart runs by commit, and mark the steps"},
    {"track", command_track, "build a range of commits, run a suite on each, and chart them"},
    {"run", command_run, "run a suite of experiments, or resume or grow it"},
    {"merge", command_merge, "join the shards of a run"},
    {"trial", command_trial, NULL},
};

enum { COMMAND_COUNT = sizeof commands / sizeof *commands };

static void print_help(FILE *stream)
{
    (void)fputs("Usage: tatebench COMMAND [ARGUMENT]...\n\n"
                "Runs and measures FGLM algorithms over Tate algebras.\n\nCommands:\n",
                stream);
    for (int i = 0; i < COMMAND_COUNT; i++)
        if (commands[i].summary)
            (void)fprintf(stream, "  %-10s %s\n", commands[i].name, commands[i].summary);
    (void)fputs(
        "\nExamples:\n"
        "  tatebench run quick --out quick-results\n"
        "  tatebench solve system.tate --order lex --prec 50\n"
        "  tatebench solve --help\n"
        "  tatebench --version\n\n"
        "Exit status: 0 done; 1 a failed check, a crashed trial or a regression; 2 bad usage, bad\n"
        "input or output that cannot be written; 3 valid input that cannot be answered.\n",
        stream);
}

static int run_command(int argc, char **argv)
{
    const char *names[COMMAND_COUNT];
    slong shown = 0;
    for (int i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(argv[0], commands[i].name) == 0)
            return commands[i].run(argc, argv);
        if (commands[i].summary)
            names[shown++] = commands[i].name;
    }
    failure why;
    failure_unknown(&why, "command", argv[0], names, shown);
    return cli_fail(&why);
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return 2;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("tatebench %s (commit %s, FLINT %s, GMP %s)\n", this_build.version,
               this_build.commit, FLINT_VERSION, gmp_version);
        return 0;
    }
    if (strcmp(argv[1], "help") == 0 && argc > 2)
        return run_command(2, (char *[]){argv[2], "--help", NULL});
    if (strcmp(argv[1], "help") == 0 || strcmp(argv[1], "--help") == 0 ||
        strcmp(argv[1], "-h") == 0) {
        print_help(stdout);
        return 0;
    }
    return run_command(argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* a limit on the size of files is then an error like a full disk */
    gsl_set_error_handler_off(); /* it would abort; a function that fails now gives NaN */
    memory_on_exhaustion(NULL);
    memory_catch_runtime_exit(true);
    int exit_status = dispatch(argc, argv);
    memory_catch_runtime_exit(false);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        (void)fprintf(stderr, "tatebench: cannot write to standard output: %s\n", strerror(errno));
        exit_status = exit_status ? exit_status : 2;
    }
    flint_cleanup();
    return exit_status;
}

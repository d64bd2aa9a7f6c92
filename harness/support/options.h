/* The command line of one command: flags, operands, --help, and how failures are reported. */
#pragma once

#include "algorithms/core/failure.h"

typedef struct {
    const char *name;       /* with its dashes */
    const char *value_name; /* as in "--prec N"; null for a switch, whose value is its name */
    const char *help;
    const char **value; /* left alone if the flag is absent, so it may hold a default */
    /* For a flag that may be repeated: `value` has room for `most` values, and *count gets their
     * number. Any other flag is refused the second time. */
    int *count;
    int most;
} cli_flag;

typedef struct {
    const char *operands; /* as in "FILE RESULT" */
    int least, most;      /* operands; a negative `most` sets no bound */
    const char *about;
    const cli_flag *flags; /* ends with a zeroed row; may be null */
    const char *examples;  /* lines, each of which the help indents */
} cli_usage;

enum { CLI_PROCEED = -1 };

/* argv[0] is the command's name, and argv[*argc] is null. On CLI_PROCEED the flags have their
 * values, and the operands are argv[1] to argv[*argc - 1]. Anything else is the exit status, after
 * help or a message. */
int cli_parse(int *argc, char **argv, const cli_usage *usage);

/* Prints "tatebench: MESSAGE" to standard error, and returns the exit status of the failure. */
int cli_fail(const failure *why);
/* Prints "tatebench: warning: MESSAGE" to standard error. */
void cli_warn(const char *format, ...) __attribute__((format(printf, 1, 2)));

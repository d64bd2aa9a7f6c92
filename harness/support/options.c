#include "harness/support/options.h"

#include <getopt.h>
#include <stdarg.h>

#include "algorithms/text/characters.h"
#include "algorithms/text/suggest.h"

enum { MOST_FLAGS = 63, FIRST_FLAG = 256 /* above the letters that getopt_long returns */ };

int cli_fail(const failure *why)
{
    (void)fprintf(stderr, "tatebench: %s\n", why->message);
    return status_exit_code(why->code);
}

void cli_warn(const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "tatebench: warning: %s\n", message);
}

static int flag_count(const cli_usage *usage)
{
    int count = 0;
    while (usage->flags && count < MOST_FLAGS && usage->flags[count].name)
        count++;
    return count;
}

static void print_synopsis(FILE *stream, const char *command, const cli_usage *usage)
{
    const char *operands = usage->operands ? usage->operands : "";
    (void)fprintf(stream, "Usage: tatebench %s%s%s%s\n", command, *operands ? " " : "", operands,
                  flag_count(usage) > 0 ? " [OPTION]..." : "");
}

static void print_help(const char *command, const cli_usage *usage)
{
    print_synopsis(stdout, command, usage);
    printf("\n%s\n\nOptions:\n", usage->about);
    for (int i = 0; i < flag_count(usage); i++) {
        const cli_flag *flag = usage->flags + i;
        char left[64];
        (void)snprintf(left, sizeof left, "%s %s", flag->name,
                       flag->value_name ? flag->value_name : "");
        printf("  %-20s %s\n", left, flag->help);
    }
    printf("  %-20s %s\n", "-h, --help", "show this help");
    if (usage->examples)
        printf("\nExamples:\n");
    for (const char *line = usage->examples; line && *line;) {
        int length = (int)strcspn(line, "\n");
        printf("  %.*s\n", length, line);
        line += length + (line[length] == '\n');
    }
}

static status unknown_flag(const char *argument, const cli_usage *usage, failure *why)
{
    char word[64];
    (void)snprintf(word, sizeof word, "%.*s", (int)strcspn(argument, "="), argument);
    const char *names[MOST_FLAGS + 1];
    int count = flag_count(usage);
    for (int i = 0; i < count; i++)
        names[i] = usage->flags[i].name;
    names[count] = "--help";
    return failure_unknown(why, "option", word, names, count + 1);
}

/* Reads the flag in argv[1], and sets optind to the word after it. An abbreviation is refused,
 * since a flag that is added later would change its meaning. */
static status read_flag(int argc, char **argv, int *seen, const cli_usage *usage, failure *why)
{
    struct option options[MOST_FLAGS + 1] = {0};
    for (int i = 0; i < flag_count(usage); i++)
        options[i] = (struct option){usage->flags[i].name + strlen("--"),
                                     usage->flags[i].value_name != NULL, NULL, FIRST_FLAG + i};
    optind = 0;
    int found = getopt_long(argc, argv, "+:", options, NULL);
    int index = (found >= FIRST_FLAG ? found : optopt) - FIRST_FLAG;
    if (index < 0 || strcspn(argv[1], "=") != strlen(usage->flags[index].name))
        return unknown_flag(argv[1], usage, why);
    const cli_flag *flag = usage->flags + index;
    if (found == '?')
        return failure_set(why, STATUS_BAD_INPUT, "%s takes no value", flag->name);
    if (found == ':' || (optind > 2 && strncmp(optarg, "--", 2) == 0))
        return failure_set(why, STATUS_BAD_INPUT, "%s needs a value: %s %s", flag->name, flag->name,
                           flag->value_name);
    if (seen[index] == (flag->count ? flag->most : 1))
        return failure_set(why, STATUS_BAD_INPUT, "%s is given %s", flag->name,
                           flag->count ? "too often" : "twice");
    flag->value[seen[index]++] = flag->value_name ? optarg : flag->name;
    if (flag->count)
        *flag->count = seen[index];
    return STATUS_OK;
}

/* A negative number is an operand, and so is a polynomial like -x + 1. getopt_long would take them
 * for short options, so it is shown one flag at a time. */
static bool is_flag(const char *argument)
{
    if (argument[0] != '-' || !argument[1])
        return false;
    return argument[1] == '-' || (!is_digit(argument[1]) && !strpbrk(argument + 1, " +-*/^("));
}

static bool asks_for_help(int argc, char **argv)
{
    for (int at = 1; at < argc && strcmp(argv[at], "--") != 0; at++)
        if (strcmp(argv[at], "--help") == 0 || strcmp(argv[at], "-h") == 0)
            return true;
    return false;
}

static status read_arguments(int *argc, char **argv, const cli_usage *usage, failure *why)
{
    int seen[MOST_FLAGS] = {0}, operands = 0;
    bool flags_ended = false;
    for (int at = 1; at < *argc; at++) {
        if (flags_ended || !is_flag(argv[at])) {
            argv[++operands] = argv[at];
        } else if (strcmp(argv[at], "--") == 0) {
            flags_ended = true;
        } else {
            if (read_flag(*argc - at + 1, argv + at - 1, seen, usage, why))
                return STATUS_BAD_INPUT;
            at += optind - 2;
        }
    }
    *argc = operands + 1;
    if (operands < usage->least)
        return failure_set(why, STATUS_BAD_INPUT, "%s needs %s", argv[0], usage->operands);
    if (usage->most >= 0 && operands > usage->most)
        return failure_set(why, STATUS_BAD_INPUT, "unexpected argument '%s'",
                           argv[usage->most + 1]);
    return STATUS_OK;
}

int cli_parse(int *argc, char **argv, const cli_usage *usage)
{
    if (asks_for_help(*argc, argv)) {
        print_help(argv[0], usage);
        return 0;
    }
    failure why;
    if (read_arguments(argc, argv, usage, &why) == STATUS_OK)
        return CLI_PROCEED;
    int exit_status = cli_fail(&why);
    print_synopsis(stderr, argv[0], usage);
    (void)fprintf(stderr, "See 'tatebench %s --help'.\n", argv[0]);
    return exit_status;
}

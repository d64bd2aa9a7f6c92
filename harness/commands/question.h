/* What solve, basis, reduce and points share: their flags, and the way from those to a problem and
 * a request. */
#pragma once

#include "algorithms/commands/answer.h"
#include "algorithms/text/write.h"
#include "harness/commands/flags.h"
#include "harness/commands/monitor.h"

enum { MOST_CHOICES = 64 };

/* A null value stands for an absent flag. */
typedef struct {
    const char *radii, *order, *precision, *threads, *format, *assume, *eliminated;
    const char *choices[MOST_CHOICES];
    int choice_count;
    input_flags input;
    monitor_flags monitor;
} question_flags;

// clang-format off
#define FLAGS_QUESTION(given) FLAGS_QUESTION_IN(given, "tate, json or sage (default: tate)")
#define FLAGS_QUESTION_IN(given, formats)                                                          \
    {"--log-radii", "U", "one each or one for all (default: the file's, or 0 for inf)",            \
     .value = &(given)->radii},                                                                    \
    {"--order", "O", "lex, deglex or degrevlex (default: the file's)", .value = &(given)->order},  \
    {"--prec", "N", "digits wanted (default: the file's, or 20 if it is exact)",                   \
     .value = &(given)->precision},                                                                \
    {"--use", "STAGE=NAME", "a strategy from 'tatebench list'; may be repeated",                   \
     (given)->choices, &(given)->choice_count, MOST_CHOICES},                                      \
    {"--assume", NULL, "print a result that cannot be proved, marked as assumed",                  \
     .value = &(given)->assume},                                                                   \
    {"--format", "F", formats, .value = &(given)->format},                                         \
    FLAGS_INPUT(&(given)->input),                                                                  \
    FLAG_THREADS(&(given)->threads),                                                               \
    FLAG_TIMEOUT(&(given)->monitor),                                                               \
    FLAG_VERBOSE(&(given)->monitor)
// clang-format on

typedef struct {
    problem *problem;
    request request;
    result_format format;
    monitor *monitor;
} question;

/* Starts the clock. `out` is to be cleared whatever the status. */
status question_start(question *out, const question_flags *flags, failure *why);
/* The same, and reads the file. */
status question_read(question *out, const char *path, const question_flags *flags, failure *why);
/* Stops the clock. Call it once the text is made, and before printing anything. */
void question_clear(question *q);

/* Prints a text and frees it, after a warning if the result is assumed or lacks digits. */
void answer_print(char *text, const problem *result, slong proved, slong wanted);

/* Prints the basis of the file's ideal, and returns the exit status. */
int answer_basis(const char *path, const question_flags *flags, basis_form form);

/* Helpers for tests. Each fails the running test if it cannot do its job. */
#pragma once

#include "algorithms/poly/ideal.h"
#include "tests/support/check.h"

/* Reads the text of a problem, made as by printf; problem_free it. */
problem *test_problem(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Reads tests/cases/NAME.tate. */
problem *test_case_problem(const char *name);

/* Strings to free. */
char *test_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *test_read(const char *folder, const char *name);

/* A new empty folder, and its removal with all that it holds, which also frees the path. */
char *test_folder_new(void);
void test_folder_remove(char *folder);
void test_write(const char *folder, const char *name, const char *text);

typedef struct {
    int status; /* 128 plus the signal, if one ended it */
    char *out, *err;
} test_outcome;

/* Runs a shell command made as by printf, with `input`, or nothing if it is null, on standard
 * input. In the command, `tatebench` is the program under test. */
test_outcome test_run(const char *input, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void test_outcome_clear(test_outcome *outcome);

#define assert_contains(text, part) test_assert_contains(text, part, __FILE__, __LINE__)
void test_assert_contains(const char *text, const char *part, const char *file, int line);

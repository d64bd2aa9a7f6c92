/* Assertions about what the reader makes of a text. */
#pragma once

#include "algorithms/text/read.h"
#include "algorithms/text/write.h"
#include "tests/support/support.h"

#define Q2 "field: Qp(2)\nvariables: x, y\n"
#define Q3 "field: Qp(3)\nvariables: x, y\n"
#define Q7 "field: Qp(7)\nvariables: x, y\n"
#define F5 "field: Fp(5)((t))\nvariables: x, y\n"
#define COUNT(array) (sizeof(array) / sizeof *(array))

static inline problem *read_with(const char *bytes, size_t size, read_options options)
{
    problem *P = NULL;
    failure why;
    if (problem_read(&P, bytes, size, &options, &why))
        fail_msg("%s\nin: %.200s", why.message, bytes);
    return P;
}

static inline char *normal_text(const char *bytes, size_t size, const field *k)
{
    problem *P = read_with(bytes, size, (read_options){.field = k});
    char *text = problem_text(P);
    problem_free(P);
    return text;
}

/* The text reads, its normal form ends as expected, and that form reads back. */
static inline void assert_reads_as(const char *text, const char *expected)
{
    char *got = normal_text(text, strlen(text), NULL);
    size_t length = strlen(got), wanted = strlen(expected);
    assert_string_equal(got + length - FLINT_MIN(length, wanted), expected);
    char *again = normal_text(got, length, NULL);
    assert_string_equal(again, got);
    flint_free(again);
    flint_free(got);
}

static inline void assert_refused(const char *text, status code, const char *message)
{
    problem *P = NULL;
    failure why = {0};
    if (problem_read(&P, text, strlen(text), &(read_options){.name = "f"}, &why) != code)
        fail_msg("status %d (%s), not %d, for: %.200s", why.code, why.message, code, text);
    assert_null(P);
    assert_contains(why.message, message);
}

/* A position in decoded text, and failures that name it. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/text/buffer.h"
#include "algorithms/text/characters.h"

typedef struct {
    const char *name; /* null for messages with no place */
    const char *text;
    char *at;
    failure *why;
} source;

/* Passes space and comments, and returns the next character. */
static inline char source_peek(source *s)
{
    for (;; s->at++) {
        if (*s->at == '#')
            while (s->at[1] && s->at[1] != '\n')
                s->at++;
        else if (!is_space(*s->at))
            return *s->at;
    }
}

/* Passes the next character if it is `c`. */
static inline bool source_take(source *s, char c)
{
    bool found = source_peek(s) == c;
    s->at += found;
    return found;
}

/* Puts NAME:LINE:COLUMN of `at` before the message, unless `code` is STATUS_OK. Returns `code`. */
status source_locate(const source *s, const char *at, status code);

/* STATUS_BAD_INPUT at `at`. */
status source_refuse(const source *s, const char *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* STATUS_BAD_INPUT with "expected WANTED, found" and what comes next. */
status source_expected(source *s, const char *wanted);

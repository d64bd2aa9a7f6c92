/* An INI file as a list of sections, with the line of everything in it. */
#pragma once

#include "algorithms/core/compat.h"
#include "algorithms/core/failure.h"

typedef struct {
    char *key; /* in lower case, with '_' for '-'; unique in its section */
    char *value;
    slong line;
} setting;

/* [KIND NAME] */
typedef struct {
    char *kind; /* in lower case */
    char *name; /* empty if there is none */
    const char *file;
    slong line;
    setting *settings;
    slong count;
    const char *experiment; /* the name of the nearest experiment above it in its file, or null */
} section;

typedef struct {
    section *items;
    slong count;
} section_list;

/* Appends the sections of a decoded text. They borrow `file`. */
status sections_parse(section_list *out, const char *text, const char *file, failure *why);
void section_list_clear(section_list *list);

/* Null if the key is not set. */
const setting *section_find(const section *s, const char *key);
const char *section_value(const section *s, const char *key, const char *fallback);

/* STATUS_BAD_INPUT with "FILE:LINE: " before the message: the line of `at`, or of the section's
 * header if `at` is null. */
status section_fail(failure *why, const section *s, const setting *at, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Fails on the first key that is not in the null-terminated `known`, and suggests the nearest. */
status section_check_keys(const section *s, const char *const *known, failure *why);

/* Owned strings. A zeroed struct is the empty list. */
typedef struct {
    char **items;
    slong count;
} word_list;

/* Appends the trimmed, non-empty pieces between any of `separators`. */
void words_split(word_list *out, const char *text, const char *separators);
void words_append(word_list *list, const char *word);
/* The index of `word`, or -1. */
slong words_find(const word_list *list, const char *word);
void words_clear(word_list *list);

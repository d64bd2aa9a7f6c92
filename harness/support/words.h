/* Owned strings, and lists of them. */
#pragma once

#include "algorithms/core/array.h"

/* Strings to flint_free. */
char *string_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *string_trimmed(const char *text, size_t length);
/* One word for a POSIX shell, whatever it holds. */
char *string_for_shell(const char *word);

/* So that a terminal shows the text, and does not obey it. */
void string_blank_controls(char *text);

/* Appends `word` to an owned string that may be null, after `separator` if it is not empty. */
void string_append(char **text, const char *separator, const char *word);
/* string_append, as by printf. */
void text_append(char **text, const char *separator, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A zeroed struct is the empty list. Once it has items, a null pointer follows them. */
typedef struct {
    char **items;
    slong count, capacity;
} word_list;

void words_append(word_list *list, const char *word);
/* The same for a string to flint_free, which the list takes over. */
void words_take(word_list *list, char *word);
void words_extend(word_list *list, const word_list *more);
/* Appends the trimmed, non-empty pieces between any of `separators`. */
void words_split(word_list *out, const char *text, const char *separators);
/* The index of `word`, or -1. */
slong words_find(const word_list *list, const char *word);
void words_clear(word_list *list);

/* Appends the words between blanks. Quotes and backslashes group and escape as in a shell, and
 * nothing is expanded. False if a quote is left open. */
bool words_split_quoted(word_list *out, const char *text);
/* A string to flint_free, in linear time. */
char *words_join(const word_list *list, const char *separator);

void words_sort(word_list *list);
bool words_has_sorted(const word_list *sorted, const char *word);

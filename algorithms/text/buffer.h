/* A string that grows. A zeroed struct is empty. */
#pragma once

#include "algorithms/core/array.h"

typedef struct {
    char *text;
    size_t length, capacity;
} text_buffer;

/* The end of the text, with room for `size` more bytes and a NUL. */
char *buffer_reserve(text_buffer *b, size_t size);

void buffer_add_bytes(text_buffer *b, const char *bytes, size_t size);
void buffer_add(text_buffer *b, const char *text);
/* Adds a string from flint_malloc, and frees it. */
void buffer_add_owned(text_buffer *b, char *text);
void buffer_add_integer(text_buffer *b, slong value);
void buffer_add_fmpz(text_buffer *b, const fmpz_t value);
void buffer_format(text_buffer *b, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The first `length` bytes as a string, to flint_free. */
char *text_copy(const char *text, size_t length);

/* Hands over the string, to flint_free, and leaves the buffer empty. */
char *buffer_finish(text_buffer *b);

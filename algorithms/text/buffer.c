#include "algorithms/text/buffer.h"

#include <stdarg.h>

char *buffer_reserve(text_buffer *b, size_t size)
{
    if (!b->text || b->length + size >= b->capacity) {
        b->capacity = FLINT_MAX(2 * b->capacity, b->length + size + 64);
        b->text = flint_realloc(b->text, b->capacity);
    }
    return b->text + b->length;
}

void buffer_add_bytes(text_buffer *b, const char *bytes, size_t size)
{
    memcpy(buffer_reserve(b, size), bytes, size);
    b->length += size;
}

void buffer_add(text_buffer *b, const char *text)
{
    buffer_add_bytes(b, text, strlen(text));
}

void buffer_add_owned(text_buffer *b, char *text)
{
    buffer_add(b, text);
    flint_free(text);
}

void buffer_add_integer(text_buffer *b, slong value)
{
    char digits[24];
    size_t start = sizeof digits;
    ulong rest = value < 0 ? -(ulong)value : (ulong)value;
    do {
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0)
        digits[--start] = '-';
    buffer_add_bytes(b, digits + start, sizeof digits - start);
}

void buffer_add_fmpz(text_buffer *b, const fmpz_t value)
{
    b->length += strlen(fmpz_get_str(buffer_reserve(b, fmpz_sizeinbase(value, 10) + 2), 10, value));
}

void buffer_format(text_buffer *b, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (size <= 0)
        return;
    va_start(arguments, format);
    (void)vsnprintf(buffer_reserve(b, (size_t)size), (size_t)size + 1, format, arguments);
    va_end(arguments);
    b->length += (size_t)size;
}

char *buffer_finish(text_buffer *b)
{
    *buffer_reserve(b, 0) = '\0';
    char *text = b->text;
    *b = (text_buffer){0};
    return text;
}

char *text_copy(const char *text, size_t length)
{
    return memcpy(array_new((slong)length + 1, 1), text, length);
}

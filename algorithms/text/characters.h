/* Classes of ASCII characters. Unlike <ctype.h>, these do not follow the locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static inline bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* A byte of UTF-8 that does not start a character. */
static inline bool is_continuation(char c)
{
    return ((unsigned char)c & 0xC0) == 0x80;
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline size_t digits_length(const char *text)
{
    size_t length = 0;
    while (is_digit(text[length]))
        length++;
    return length;
}

/* The length of a number such as 12, 2., .5 or 9.0E+00 that starts the text, or 0. */
static inline size_t decimal_length(const char *text)
{
    size_t whole = digits_length(text), length = whole;
    if (text[whole] == '.' && (whole > 0 || is_digit(text[1])))
        length += 1 + digits_length(text + whole + 1);
    if (length == 0 || lower_case(text[length]) != 'e')
        return length;
    size_t start = length + 1 + (text[length + 1] == '+' || text[length + 1] == '-');
    return is_digit(text[start]) ? start + digits_length(text + start) : length;
}

/* The length of the name that starts the text, or 0. */
static inline size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_letter(text[length]) || (length > 0 && is_digit(text[length])))
        length++;
    return length;
}

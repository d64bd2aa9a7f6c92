#include "algorithms/text/decode.h"

#include <uniconv.h>
#include <unictype.h>
#include <unistr.h>

#include "algorithms/text/buffer.h"

#define BYTE_ORDER_MARK "\uFEFF"
enum { END_OF_FILE_MARK = 0x1A };

/* Stops at a NUL. */
static void plain_line_ends(char *text)
{
    char *out = text;
    const char *at = text + (strncmp(text, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0);
    for (; *at && (*at != END_OF_FILE_MARK || at[1]); at++) {
        char c = *at;
        at += c == '\r' && at[1] == '\n';
        *out++ = (char)(c == '\r' ? '\n' : c);
    }
    *out = '\0';
}

status text_decode(char **out, const char *bytes, size_t size, const char *name, failure *why)
{
    bool is_marked = size >= 2 && (!memcmp(bytes, "\xFF\xFE", 2) || !memcmp(bytes, "\xFE\xFF", 2));
    size_t length = 0;
    uint8_t *decoded =
        u8_conv_from_encoding(is_marked ? "UTF-16" : "autodetect_utf8", iconveh_question_mark,
                              bytes, size, NULL, NULL, &length);
    *out = decoded ? text_copy((char *)decoded, length) : NULL;
    free(decoded);
    if (!*out)
        return failure_set(why, STATUS_BAD_INPUT, "%s: this is not a text file", name);
    bool has_nul = strlen(*out) < length;
    plain_line_ends(*out);
    if (!has_nul)
        return STATUS_OK;
    size_t line = 1;
    for (const char *c = *out; *c; c++)
        line += *c == '\n';
    flint_free(*out);
    *out = NULL;
    return failure_set(why, STATUS_BAD_INPUT,
                       "%s:%zu: a NUL byte; this is not a text file, or it is UTF-16 with no "
                       "byte-order mark",
                       name, line);
}

/* The ASCII form of a character, or 0. */
static char plain_sign(ucs4_t c)
{
    if (uc_is_property_dash(c))
        return '-';
    if (uc_is_property_white_space(c) || uc_is_property_zero_width(c))
        return ' ';
    if (u8_strchr((const uint8_t *)"·×∗⋅", c))
        return '*';
    return (char)(c == U'⟨' ? '<' : c == U'⟩' ? '>' : 0);
}

void text_plain_signs(char *text)
{
    for (char *out = text; (*out = *text); out++) {
        ucs4_t c = 0;
        int length = (unsigned char)*text < 0x80 ? 0 : u8_strmbtouc(&c, (const uint8_t *)text);
        bool is_sign = length > 0 && plain_sign(c);
        *out = (char)(is_sign ? plain_sign(c) : *text);
        text += is_sign ? length : 1;
    }
}

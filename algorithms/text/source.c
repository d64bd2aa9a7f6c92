#include "algorithms/text/source.h"

#include <stdarg.h>

#include "algorithms/text/suggest.h"

status source_locate(const source *s, const char *at, status code)
{
    if (code == STATUS_OK || !s->name)
        return code;
    size_t line = 1, column = 1;
    for (const char *c = s->text; c < at; c++) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + !is_continuation(*c);
    }
    failure_locate(s->why, "%s:%zu:%zu", s->name, line, column);
    return code;
}

status source_refuse(const source *s, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(s->why->message, sizeof s->why->message, format, arguments);
    va_end(arguments);
    s->why->code = STATUS_BAD_INPUT;
    return source_locate(s, at, STATUS_BAD_INPUT);
}

status source_expected(source *s, const char *wanted)
{
    char next = source_peek(s);
    const char *at = s->at;
    if (next == '\0') {
        while (at > s->text && is_space(at[-1]))
            at--;
        return source_refuse(s, at, "expected %s, found the end of the text", wanted);
    }
    if ((unsigned char)next < ' ' || next == 0x7F)
        return source_refuse(s, at, "expected %s, found the control character %d", wanted, next);
    size_t length = FLINT_MAX(name_length(at), digits_length(at));
    if (length == 0)
        for (length = 1; is_continuation(at[length]);)
            length++;
    return source_refuse(s, at, "expected %s, found '%.*s'", wanted, (int)FLINT_MIN(length, 32),
                         at);
}

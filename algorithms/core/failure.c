#include "algorithms/core/failure.h"

#include <stdarg.h>
#include <stdio.h>

status failure_set(failure *why, status code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(why->message, sizeof why->message, format, arguments);
    va_end(arguments);
    why->code = code;
    return code;
}

int status_exit_code(status code)
{
    switch (code) {
    case STATUS_OK:
        return 0;
    case STATUS_CHECK_FAILED:
        return 1;
    case STATUS_BAD_INPUT:
        return 2;
    default:
        return 3;
    }
}

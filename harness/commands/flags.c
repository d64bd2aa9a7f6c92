#include "harness/commands/flags.h"

#include "algorithms/text/buffer.h"
#include "algorithms/text/characters.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/support/files.h"

/* A bare prime means Q_p, and needs no quotes in a shell. */
static status flag_field(field *out, const char *value, failure *why)
{
    text_buffer name = {0};
    bool bare = is_digit(*value) && !value[digits_length(value)];
    buffer_format(&name, bare ? "Qp(%s)" : "%s", value);
    char *text = buffer_finish(&name);
    status code = field_read(out, text, why);
    flint_free(text);
    return code ? failure_locate(why, "--field") : STATUS_OK;
}

status flag_problem(problem **out, const char *path, const input_flags *flags, failure *why)
{
    field k = {0};
    read_options options = {.field = flags->field ? &k : NULL, .variables = flags->variables};
    status code = flags->field ? flag_field(&k, flags->field, why) : STATUS_OK;
    code = code ? code : file_read_problem(out, path, options, why);
    field_clear(&k);
    return code;
}

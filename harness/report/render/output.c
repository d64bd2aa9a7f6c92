#include "harness/report/render/output.h"

#include <errno.h>
#include <sys/stat.h>

#include "algorithms/core/array.h"
#include "harness/support/words.h"

static status cannot_write(failure *why, const char *path)
{
    return failure_set(why, STATUS_BAD_INPUT, "cannot write %s: %s", path, strerror(errno));
}

status output_folder(const char *path, failure *why)
{
    char *partial = string_format("%s/", path);
    status code = STATUS_OK;
    for (char *end = strchr(partial + 1, '/'); end && !code; end = strchr(end + 1, '/')) {
        *end = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            code = cannot_write(why, partial);
        *end = '/';
    }
    flint_free(partial);
    return code;
}

status output_open(output *out, const char *folder, const char *name, const char *extension,
                   failure *why)
{
    out->path = string_format("%s/%s%s", folder, name, extension);
    out->stream = fopen(out->path, "we");
    if (out->stream)
        return STATUS_OK;
    cannot_write(why, out->path);
    flint_free(out->path);
    return STATUS_BAD_INPUT;
}

status output_close(output *file, failure *why)
{
    bool failed = ferror(file->stream);
    failed |= fclose(file->stream) != 0;
    status code = failed ? cannot_write(why, file->path) : STATUS_OK;
    flint_free(file->path);
    return code;
}

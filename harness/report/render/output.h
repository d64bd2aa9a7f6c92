/* Writing the files of a report, with every error noticed. */
#pragma once

#include <stdio.h>

#include "algorithms/core/failure.h"

typedef struct {
    FILE *stream;
    char *path;
} output;

/* Makes the folder, and those above it, if they are missing. */
status output_folder(const char *path, failure *why);

/* Creates FOLDER/NAME + EXTENSION. Close it only after a success. */
status output_open(output *out, const char *folder, const char *name, const char *extension,
                   failure *why);
status output_close(output *file, failure *why);

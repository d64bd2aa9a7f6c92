/* What the build puts into the program: shipped files, and where the build came from. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *path; /* from the root of the repository, as in "harness/experiments/quick.ini" */
    const char *text;
} shipped_file;

/* Every file in harness/experiments/, harness/programs/ and plots/templates/, sorted by path, so
 * that the program needs no file beside it. Ends with a zeroed row. */
extern const shipped_file shipped_files[];

/* The folder that shipped declarations of programs, and their scripts, are said to be in. */
#define SHIPPED_PROGRAMS "<shipped>/"
#define SHIPPED_PROGRAMS_SOURCE "harness/programs/"

/* The text of a shipped file, or null. */
const char *shipped_text(const char *path);

typedef struct {
    const char *version;
    const char *commit;  /* a full hash, with "-dirty" after edits; "unknown" outside git */
    const char *date;    /* of that commit, ISO 8601; empty outside git */
    const char *subject; /* likewise */
    const char *compiler;
    const char *build_type;
    const char *flags;
} build_provenance;

extern const build_provenance this_build;

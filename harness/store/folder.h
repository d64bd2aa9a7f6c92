/* Writing to a result folder, so that a failure at any moment leaves every file whole. */
#pragma once

#include "algorithms/core/array.h"
#include "algorithms/core/failure.h"

/* A zeroed struct is not open. */
typedef struct {
    const char *path;
    char *lock_path;
    int lock;
} folder;

/* Makes the folder and its parents. */
status folder_make(const char *path, failure *why);
/* Makes it, and locks out other writers until folder_close or the end of the process. */
status folder_open(folder *out, const char *path, failure *why);
void folder_close(folder *f);
bool folder_has(const char *path, const char *name);
/* A file that is not there is no failure. */
status folder_remove(const folder *f, const char *name, failure *why);

/* A new version of a file, which takes the place of the old one only once it is all on disk. */
typedef struct {
    FILE *stream;
    char *path, *temporary;
} replacement;

#define DRAFT_SUFFIX ".new"

/* Takes over `path`. After a success, finish or abandon it. */
status replacement_begin(replacement *out, char *path, failure *why);
status replacement_finish(replacement *r, failure *why);
void replacement_abandon(replacement *r);
status folder_write(const folder *f, const char *name, const char *text, failure *why);

/* The failure for an errno met while writing `path`. */
status failure_writing(failure *why, const char *path, int error);

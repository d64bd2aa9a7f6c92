/* Builds the commits of a Git repository in a clone of it, so that its work tree is never touched.
 */
#pragma once

#include "algorithms/core/failure.h"
#include "harness/support/words.h"

typedef struct {
    const char *repository;
    const char *out; /* holds work/, builds/ and logs/ */
    const char *const *cmake_options;
    int cmake_option_count;
} commit_builder;

/* Appends full hashes, oldest first, along first parents. A range A..B starts with the commit
 * before its first, to compare that with. A single commit stands for itself. */
status commits_list(word_list *out, const char *repository, const char *range, failure *why);

/* The first line of its message, or empty if the repository lacks it. To flint_free. */
char *commit_subject(const char *repository, const char *commit);

/* Fails if the folder has builds with other options, or a work/ that is someone else's. */
status commits_take_folder(const commit_builder *b, failure *why);

/* Sets *program to the path of that commit's tatebench, or to null if it does not build. Either is
 * remembered. *log is the path of what the build printed. flint_free both, whatever the status.
 * A signal ends the build, and is left as a request to stop. */
status commit_build(char **program, char **log, const commit_builder *b, const char *commit,
                    failure *why);

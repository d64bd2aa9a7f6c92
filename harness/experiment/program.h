/* An outside program: a [program NAME] section, which races as a strategy, or a [family NAME]
 * section, which prints instances. */
#pragma once

#include "harness/experiment/section.h"

/* What a strategy prints: its stage's output, the number of all solutions, or anything. */
typedef enum { ANSWER_BASIS, ANSWER_DIMENSION, ANSWER_NONE } answer_kind;

typedef struct {
    const section *source;
    const char *name, *command;
    word_list words;    /* of the command; at least one */
    char *folder;       /* where it runs; ends with a slash */
    double startup;     /* seconds that it may take beyond the timeout, if it times itself */
    bool is_optional;   /* where it is not installed, its trials are left out */
    const char *digest; /* see program_digest; empty if it is skipped, or no run has recorded it */
    word_list version;  /* the words of a command that prints it; may be empty */

    const char *stage; /* of a strategy: its name, or "pipeline" */
    answer_kind answer;
    bool reads_msolve; /* its input is in that format */
    bool by_cpu;       /* its CPU time is all seen, and so may decide a race */

    word_list parameters; /* of a family */
} outside_program;

#define KEY_PROGRAM_DIGEST "#digest"
#define KEY_PROGRAM_VERSION "#version"

static inline bool section_is_program(const section *s)
{
    return strcmp(s->kind, "program") == 0 || strcmp(s->kind, "family") == 0;
}

/* The key `stage`: the name of a stage, or by default "pipeline". */
status section_read_stage(const char **out, const section *s, failure *why);

/* Borrows `source`, and touches no file. Clear `out` whatever the status. */
status program_read(outside_program *out, const section *source, failure *why);
void program_clear(outside_program *p);

/* The first word of its command, or of `version`, if that cannot be started; or else null. */
const char *program_missing(const outside_program *p);

static inline bool program_is_installed(const outside_program *p)
{
    return !program_missing(p);
}

/* The first line that its `version` prints, to flint_free; or null. */
char *program_version(const outside_program *p);
/* Tells versions apart: it covers the command, the programs and scripts that its words name, and
 * the version that is recorded, but not what those load in turn. To flint_free. */
char *program_digest(const outside_program *p);

/* The instance of a group whose family is a script. The script runs once, in a process of its own,
 * and every trial of the group reads what it printed as a `file`. */
#pragma once

#include "harness/run/process.h"
#include "harness/store/roster.h"

typedef struct {
    int file; /* in memory, so that nothing is left behind; 0 before script_open */
    char *path;
} script_output;

status script_open(script_output *out, failure *why);
/* Also safe on a zeroed struct. */
void script_close(script_output *s);

/* Appends the words KEY=VALUE that the script gets. */
void script_words(word_list *out, group g);
/* Appends the arguments of `generate` for what it has printed. */
void script_file_words(word_list *out, group g, const script_output *s);

/* Refuses keys that the script's family lacks, and values that are ours to read. */
status script_check(const experiment *e, failure *why);
/* Refuses an instance over another prime than the group asks for. */
status script_check_prime(const recipe *r, group g, failure *why);

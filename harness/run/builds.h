/* The tatebench programs that a run starts its trials from. */
#pragma once

#include <jansson.h>

#include "harness/trial/counter.h"

/* Paths of descriptors that stay open, so a rebuild during the run changes nothing. A zeroed struct
 * holds none. */
typedef struct {
    char *own;              /* this program, which also minds outside programs */
    char *measured[2];      /* the new build, and the old one if there is one */
    counter_source counter; /* of instructions, if any are counted */
    int files[3], file_count;
} build_paths;

/* A null `new_path` is this program, and a null `old_path` is none. Sets "build" and "old_build" of
 * run.json for those that are given. Clear `out` whatever the status. */
status builds_hold(build_paths *out, json_t *run, const char *new_path, const char *old_path,
                   failure *why);
/* Sets `counter`: the one that TATEBENCH_COUNTER names, or else the hardware's if it counts, or
 * else valgrind. Fails if that is not there. */
status builds_choose_counter(build_paths *b, failure *why);
void builds_clear(build_paths *b);

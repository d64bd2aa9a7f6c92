/* Follows a job for the person who waits for it: --timeout, --verbose, and a line of progress when
 * standard error is a terminal. */
#pragma once

#include "algorithms/stage/stage.h"

typedef struct {
    const char *timeout, *verbose; /* null if absent */
} monitor_flags;

#define FLAG_TIMEOUT(flags)                                                                        \
    {                                                                                              \
        "--timeout", "T", "give up after this long, as in 30, 500ms, 10min or 2h",                 \
            .value = &(flags)->timeout                                                             \
    }
#define FLAG_VERBOSE(flags)                                                                        \
    {                                                                                              \
        "--verbose", NULL, "print the routes, their fates and each stage's time",                  \
            .value = &(flags)->verbose                                                             \
    }

typedef struct monitor monitor;

/* Starts the clock, so call it before reading the input, and sets the observer to give the job.
 * When the time is up, the process says where it was and exits 3. */
status monitor_start(monitor **out, observer *follower, const monitor_flags *flags, failure *why);
/* Call it before printing anything. Also safe on null. */
void monitor_stop(monitor *m);

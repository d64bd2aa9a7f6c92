/* A bar with the time left and the running trials on a terminal, and a line now and then anywhere
 * else. For one thread at a time. */
#pragma once

#include "algorithms/core/array.h"

typedef struct {
    slong total, done, done_before;
    double started, last_shown;
    bool on_terminal;
    char **running; /* the name of each worker's trial, or null */
    int workers;
} progress;

void progress_start(progress *p, slong total, slong done);
/* Takes over `name`. */
void progress_begin_trial(progress *p, int worker, char *name);
/* Also for a trial that was skipped, and never began. */
void progress_end_trial(progress *p, int worker);
/* Call it several times a second. It draws only when that is due. */
void progress_show(progress *p);
void progress_end(progress *p);

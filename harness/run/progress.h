/* A bar with the time left on a terminal, and a line now and then anywhere else. */
#pragma once

#include "algorithms/core/compat.h"

typedef struct {
    slong total, done, done_before;
    double started, last_shown;
    bool on_terminal;
} progress;

void progress_start(progress *p, slong total, slong done);
/* One more trial is done, in the experiment of that name. */
void progress_step(progress *p, const char *name);
void progress_end(const progress *p);

/* A copy of a ring for each thread, since a ring and its meter serve one. */
#pragma once

#include "algorithms/field/ring.h"

typedef struct {
    const ring *like;
    slong count;
    ring *rings; /* of the members, and then `like` itself */
    meter *meters;
} crew;

/* As many as `like` has threads, but at most `most` and at least one. */
void crew_init(crew *C, slong most, const ring *like);
void crew_clear(crew *C);

/* Calls run(context, i) for each member i, and then passes their counts on. `cycles` is roughly
 * the cost of all the calls. A member's ticks neither report nor stop, except in jobs_run. */
void crew_run(const crew *C, void (*run)(void *context, slong member), void *context,
              double cycles);

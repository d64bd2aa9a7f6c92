/* The one place where the library starts threads. They stay in one OpenMP region for a whole
 * computation, since to open a region costs as much as many a step modulo p. */
#pragma once

#include "algorithms/core/compat.h"

/* Calls lead(context) on this thread, with up to threads - 1 others waiting for team_run. Inside
 * such a call it keeps the team that is there. */
void team_lead(int threads, void (*lead)(void *context), void *context);

/* Calls run(context, i) for each i < parts, and returns when all have ended. Part i goes to the
 * same thread each time, which so finds its data in the cache, unless that thread is late: the
 * caller then takes it. So no part may wait for another. */
void team_run(void (*run)(void *context, slong part), void *context, slong parts);

/* Bytes that two threads should not both write to: a cache line, and the one fetched with it. */
enum { TEAM_LINE_BYTES = 128 };

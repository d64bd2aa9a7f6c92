/* What `auto` decides. The race that carries it out is in race.c. */
#pragma once

#include "algorithms/fglm/matrices/recurrence.h"
#include "algorithms/plan/route.h"

enum { PLAN_MOST_ROUTES = 16 };

typedef struct {
    route route;
    int parts; /* of the work; 0 to wait until the routes above it have passed */
} entrant;

typedef struct {
    entrant entrants[PLAN_MOST_ROUTES];
    int count;     /* at least one */
    uint64_t turn; /* the work that a route does at a time */
} plan;

plan plan_for(const job *J);

/* The work on which to try to interreduce by division, to so many digits, before the matrices; or
 * 0.
 */
uint64_t plan_division_budget(const recurrence *eq, slong digits);

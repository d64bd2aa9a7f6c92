/* From a survey to the routes to try. Everything that `auto` decides is in plan.c. */
#pragma once

#include "algorithms/matrices/recurrence.h"
#include "algorithms/pipeline/survey.h"

enum { STAND_IN_ROUNDS = 3 };

/* The budget on which a route is tried, with no look, before a step of this much work that an
 * earlier route foresees; or 0. In each round, the last route goes first. */
typedef uint64_t stand_in_function(const survey *S, long_step step, int round, uint64_t work);

/* A way to a Gröbner basis. The stages that this basis still needs follow from what it is. */
typedef struct {
    const strategy *strategy; /* of the stage basis; null takes the elements as they stand */
    const char *reason;
    bool (*look)(survey *S); /* a dearer look, taken when its turn comes; false skips the route */
    /* If not 0, it also races the routes before it, on 1/share of their work: it starts afresh each
     * time that their work has doubled. */
    int share;
    /* If not 0, its share instead once it has reached its matrices before the leader has a basis at
     * the target radii. */
    int finishing_share;
    stand_in_function *stand_in; /* or null */
    int probation;   /* if not 0, it must reach meter_expect_last on 1/probation of that budget */
    int least_share; /* if not 0, only rivals with at least 1/least_share race it */
    uint64_t budget; /* if not 0, it declines past this much work on its basis, or past any limit */
} route;

enum { PLAN_MOST_ROUTES = 24 };

typedef struct {
    route
        routes[PLAN_MOST_ROUTES]; /* each runs if those before it decline; there is at least one */
    int count;
} plan;

plan plan_new(const survey *S);

/* The work on which `auto` tries to interreduce by division, before matrices of this much work; or
 * 0. */
uint64_t plan_division_budget(const recurrence *eq, double matrices_work);

static inline const char *route_name(const route *r)
{
    return r->strategy ? r->strategy->name : "given";
}

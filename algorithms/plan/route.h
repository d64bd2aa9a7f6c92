/* One way from a job's input to its goal. */
#pragma once

#include "algorithms/plan/job.h"

typedef enum {
    ROUTE_WHOLE,   /* from the input to the goal */
    ROUTE_FINDS,   /* from the input to the exact polynomial basis, which is its result's basis */
    ROUTE_FOLLOWS, /* from job.exact to the goal */
} route_role;

/* The stages that its basis still needs follow from what that basis is. */
typedef struct {
    const strategy *strategy; /* of the stage basis; null takes the elements as they stand */
    uint64_t limit;           /* if not 0, it declines past this much work on its basis */
    route_role role;
} route;

static inline const char *route_name(route way)
{
    return way.strategy ? way.strategy->name : way.role == ROUTE_FOLLOWS ? "exact" : "given";
}

/* Sets *passes if it fails for a reason of its own, which another route may not have. `out` starts
 * as a zeroed struct, and is to be cleared whatever the status. */
status route_follow(job_result *out, bool *passes, route way, job *J);

/* The route that drops redundant generators, and races again on those that are left. The others go
 * on meanwhile, since a redundant generator can also be a help. */
#pragma once

#include "algorithms/plan/route.h"

/* It only names the route, and is no row of the table. */
extern const strategy fewer_strategy;

/* As route_follow. The limit is on the search for such generators. */
status fewer_follow(job_result *out, bool *passes, route way, job *J);

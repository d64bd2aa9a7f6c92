/* The way from a problem to its quotient at the new radii, which solve and verify share. */
#pragma once

#include "algorithms/matrices/recurrence.h"

typedef struct {
    context ctx;
    log_radii target;
    slong precision; /* asked for */

    ideal basis;  /* monic, with a finite staircase */
    bool claimed; /* only the problem file says that it is a basis */
    recurrence equations;
    slong dimension_in, border_size;
    problem *border; /* if not null, gets the relations of the border */
} route;

/* Checks the request, and finds the basis. The route is to be cleared whatever the status. */
status route_start(route *R, const problem *input);
void route_clear(route *R);

static inline bool route_changes_radii(const route *R)
{
    return !log_radii_equal(&R->basis.algebra.radii, &R->target, R->basis.algebra.variables);
}

/* Naming a strategy for the change of radii asks for one plain run of those stages. */
static inline bool route_names_change_of_radii(const route *R)
{
    return R->ctx.chosen[STAGE_SLOPES] || R->ctx.chosen[STAGE_SATURATE];
}

/* The reduced basis at the basis's own radii, with at least `wanted` digits if it has them. */
status route_interreduce(ideal *out, route *R, slong wanted);

/* The quotient at the new radii, in a basis of its unit ball, with the digits asked for or as many
 * as can be proved. At unchanged radii that basis is the staircase, and `reduced`, unless it is
 * null, gets the elements of the reduced basis. */
status route_unit_ball(module *out, poly_list *reduced, route *R);

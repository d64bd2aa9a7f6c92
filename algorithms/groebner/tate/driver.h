/* The stage basis, by any method of search. */
#pragma once

#include "algorithms/groebner/tate/search.h"

status driver_run(ideal *out, search_function *method, const ideal *generators,
                  const log_radii *target, slong precision, context *ctx);

/* The method of the strategy that the context names, or else Buchberger's. */
search_function *driver_method(const context *ctx);

/* Its parts. Each goes on from a search, and may replace that by a deeper one. */

/* A basis, or a refusal if the staircase stays infinite. */
status driver_finish_finite(ideal *out, search *s, slong precision, context *ctx);

/* Searches until the staircase is finite, or the search is complete, or it has looked at every
 * digit that a result to `precision` digits depends on and at those beyond that come cheap. */
status driver_explore(search *s, slong precision, context *ctx);

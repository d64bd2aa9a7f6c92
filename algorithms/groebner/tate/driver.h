/* The stage basis, by any method of search. */
#pragma once

#include "algorithms/groebner/tate/search.h"

status driver_run(ideal *out, search_function *method, const ideal *generators,
                  const log_radii *target, slong precision, context *ctx);

/* The method of the strategy that the context names, or else Buchberger's. */
search_function *driver_method(const context *ctx);

/* From a search, which it may replace by a deeper one: a basis, or a refusal if the staircase stays
 * infinite. */
status driver_finish_finite(ideal *out, search *s, slong precision, context *ctx);

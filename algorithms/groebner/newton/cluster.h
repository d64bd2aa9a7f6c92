/* Newton's iteration on the direct factors of the quotient that no linear form generates. */
#pragma once

#include "algorithms/fglm/module/module.h"

/* A local factor of that kind, as at a zero that is multiple in two directions. */
typedef struct {
    ideal residual; /* its reduced lex basis modulo π */
    module lifted;
} cluster_factor;

/* Finds each factor's module, to the digits of R, for scaled generators. STATUS_CHECK_FAILED if a
 * basis is not that of a local factor, and STATUS_PAST_LIMIT if one is too large. Neither need have
 * a message. */
status clusters_lift(cluster_factor *list, slong count, const ideal *scaled, const ring *R,
                     context *ctx);

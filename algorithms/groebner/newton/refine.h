/* Newton's iteration on monogenic factors. */
#pragma once

#include "algorithms/groebner/newton/monogenic.h"
#include "algorithms/poly/ideal.h"

/* Takes each monogenic factor from one digit to the ring R, which must have more, for scaled
 * generators. STATUS_CHECK_FAILED if one is not a direct factor of the quotient modulo π, and
 * STATUS_PAST_LIMIT if one is too large. Neither has a message. */
status monogenic_refine_all(monogenic_list *monogenics, const ideal *scaled, const ring *R);

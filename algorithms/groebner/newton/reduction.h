/* The quotient modulo π. */
#pragma once

#include "algorithms/fglm/module/module.h"

/* For scaled generators, over `residues`, which is F_p((t)) at one digit. The dimension is at least
 * the true one, and almost surely equal. STATUS_NOT_ZERO_DIMENSIONAL if the staircase is infinite,
 * STATUS_PAST_LIMIT if it is too large, and STATUS_DECLINED if F4 passes a limit before it is
 * known. */
status reduction_quotient(module *out, const ideal *scaled, const field *mod_pi, context *ctx);

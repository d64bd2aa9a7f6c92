/* From the lifted factors of a quotient to its reduced basis. */
#pragma once

#include "algorithms/groebner/newton/split.h"
#include "algorithms/stage/stage.h"

/* At the radii of A, in the order ctx->order. STATUS_TOO_FEW_DIGITS if two factors overlap. */
status assemble_basis(ideal *out, const factors *F, const algebra *A, const ring *R, context *ctx);

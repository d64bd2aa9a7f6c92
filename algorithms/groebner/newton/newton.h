/* A basis by Newton's method, from the zeros modulo π. The proof is in docs/proofs/newton.md. */
#pragma once

#include "algorithms/stage/stage.h"

/* The reduced basis at whole target radii, in the order ctx->order, with no digit lost. It takes as
 * many generators as variables, with finitely many zeros modulo π, and any generators with none.
 * It declines others. */
basis_function basis_newton;

/* Gröbner bases computed in the Tate algebra. They come at the target radii, for degrevlex.
 * The generators may be exact or not, at any radii that hold the target; a basis will do too. */
#pragma once

#include "algorithms/stage/stage.h"

/* For as many non-zero generators as variables, with finitely many common zeros modulo π, and for
 * any generators with none. It declines others. The basis is minimal but not reduced. */
basis_function basis_residue;

/* For any generators. The basis is minimal, and reduced if its staircase is finite and the context
 * names an interreduction. An infinite staircase needs ctx->any_dimension. */
basis_function basis_buchberger, basis_pote, basis_vapote;

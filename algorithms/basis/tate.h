/* Gröbner bases computed in the Tate algebra. They come at the target radii, for degrevlex.
 * The generators may be exact or not, at any radii that hold the target; a basis will do too. */
#pragma once

#include "algorithms/stage/stage.h"

/* For as many non-zero generators as variables, with finitely many common zeros modulo π, and for
 * any generators with none. Others get STATUS_BAD_INPUT. The basis is minimal but not reduced. */
basis_function basis_residue;

/* For any generators. The basis is minimal, and reduced if its staircase is finite and the context
 * names an interreduction. An infinite staircase needs ctx->any_dimension. */
basis_function basis_buchberger, basis_pote, basis_vapote;

/* What a look at the first digits says of basis_residue and basis_buchberger. */
typedef struct {
    bool residue;    /* basis_residue applies */
    bool buchberger; /* basis_buchberger has a proof within those digits, as it has if `residue` */

    bool complete; /* the search has a proof within those digits, whatever the dimension */

    /* If `buchberger` holds: */
    slong dimension; /* of the quotient at the target radii */
    slong loss;      /* digits, beyond what the change of radii costs */
    slong degree;    /* bounds the degree of the basis before interreduction */
    double terms;    /* bounds its number of terms */
} basis_forecast;

/* Looks at up to `digits` digits, of which the first decides `residue`. If that takes more than
 * `budget` one-word operations (0 for no bound) it gives up, and says that neither holds. */
basis_forecast basis_foresee(const ideal *generators, const log_radii *target, slong digits,
                             uint64_t budget, meter *cost);

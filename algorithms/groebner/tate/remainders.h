/* The test of a candidate basis with a finite staircase, by the interreduce stage. */
#pragma once

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/stage/stage.h"

/* `basis` is minimal, by increasing lead, with a finite staircase, and is used up. `out` gets its
 * interreduction. The generators and the S-polynomials are reduced too. If they all vanish to the
 * precision of the basis, *known is 0. Otherwise the largest of their remainders are appended to
 * `out`, and *known is the level to which those are known. */
status remainders_find(ideal *out, slong *known, ideal *basis, const tate_generators *F,
                       context *ctx);

/* The proof of a cut, and the smaller module that it leaves. */
#pragma once

#include "algorithms/fglm/slopes/slopes.h"

/* Restricts the matrices, or their transposes, to the span of the cut's rows. Returns the digits to
 * which that span is invariant under the cut's variable. Fills `out` only if it is proved that the
 * true module has such a summand, and that the rest has only big eigenvalues. */
slong deflate(module *out, cut *c, bool transposed);

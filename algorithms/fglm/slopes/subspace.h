/* The small eigenspace of a matrix, by power iteration. */
#pragma once

#include "algorithms/fglm/slopes/spectrum.h"

/* Sets the cut's ring, and its rows to a basis of the small eigenspace of the transposed matrix.
 * They have `digits` digits if `margin` more cover the conditioning. The ring and the rows are to
 * be cleared, also if it returns false. */
bool subspace_find(cut *c, const spectrum *s, slong digits, slong margin);

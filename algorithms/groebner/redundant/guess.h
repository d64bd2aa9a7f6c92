/* Sparse elimination in a finite field, to guess which multiples add up to a generator. */
#pragma once

#include "algorithms/groebner/redundant/image.h"
#include "algorithms/groebner/redundant/multiples.h"

/* False unless the image of row 0 is a combination of the others. Otherwise only the rows of that
 * combination stay, and they are independent on the columns pivots[1], pivots[2], ... */
bool guess_relation(slong *pivots, multiple_matrix *M, const image_field *F, meter *cost);

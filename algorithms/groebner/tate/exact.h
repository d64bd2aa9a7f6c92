/* Two cases in which exact arithmetic proves that surplus generators add nothing. */
#pragma once

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/stage/stage.h"

/* If exact generators span a vector space whose dimension is at most the number of variables, keeps
 * a basis of it. */
void exact_drop_dependent(tate_generators *F);

/* Whether a reduced basis of elements of the ideal of the exact F is proved to be a Gröbner basis,
 * because its coefficients are short fractions that pass an exact test. */
bool exact_confirms(const ideal *basis, const tate_generators *F, context *ctx);

/* A basis on a polydisc wider than the unit one, for exact generators that have all their points in
 * the unit polydisc. It declines others, and log-radii that are not all the same. */
#pragma once

#include "algorithms/stage/stage.h"

basis_function basis_graded;

static inline bool graded_takes_radii(const log_radii *radii, slong variables)
{
    bool takes = !radii->infinite && radii->numerators[0] > 0;
    for (slong i = 1; i < variables; i++)
        takes = takes && radii->numerators[i] == radii->numerators[0];
    return takes;
}

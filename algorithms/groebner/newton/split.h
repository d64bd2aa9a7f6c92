/* Splits a quotient over F_p into direct factors. */
#pragma once

#include "algorithms/groebner/newton/cluster.h"
#include "algorithms/groebner/newton/monogenic.h"

/* A zeroed struct has none. */
typedef struct {
    monogenic_list monogenics;
    cluster_factor *clusters;
    slong cluster_count;
} factors;

void factors_clear(factors *F);

/* The last variable is the form wherever it can be. STATUS_CHECK_FAILED unless the factors'
 * dimensions add up to that of M, as they do if its matrices commute. */
status split_quotient(factors *out, const module *M);

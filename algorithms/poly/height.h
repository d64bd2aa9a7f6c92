/* The height, or codimension, of an ideal that monomials span. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/monomial.h"

/* A bit for each variable of m. */
static inline uint64_t monomial_support(const exponent *m, slong variables)
{
    uint64_t support = 0;
    for (slong v = 0; v < variables; v++)
        support |= (uint64_t)(m[v] > 0) << v;
    return support;
}

/* The height, or a lower bound if that is too hard to find. The unit ideal has the number of
 * variables plus one. */
slong height_at_least(const uint64_t *supports, slong count, slong variables);

/* That of the quotient by an ideal with these leading monomials; -1 for the unit ideal. */
status krull_dimension(slong *out, const monomial_table *leads, failure *why);

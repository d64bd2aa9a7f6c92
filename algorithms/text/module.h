/* A module as users see it: whole matrices over the field, with no scaling. */
#pragma once

#include "algorithms/poly/ideal.h"

/* With r the log-radii and w the valuations of the basis, entry (j, k) of matrix i has a valuation
 * of at least w_j - w_k - r_i, and its error `precision` more. */
typedef struct {
    problem *space; /* the field, names, radii, order, precision and mark; it has no elements */
    slong dimension;
    scalar *one, *entries;
    slong *valuations;   /* of the basis vectors, times the denominator of the radii */
    exponent *staircase; /* the monomials that the basis vectors are; may be null */
} explicit_module;

/* Takes over `space`. All entries and valuations start as zero. */
void explicit_init(explicit_module *E, problem *space, slong dimension);
/* Also safe on a zeroed struct. */
void explicit_clear(explicit_module *E);

static inline scalar *explicit_row(const explicit_module *E, slong variable, slong row)
{
    return E->entries + (variable * E->dimension + row) * E->dimension;
}

/* The JSON, to flint_free. */
char *explicit_text(const explicit_module *E);

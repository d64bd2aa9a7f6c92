/* The critical pairs of a growing list of leading monomials, with Gebauer and Möller's criteria. */
#pragma once

#include "algorithms/poly/monomial.h"

typedef struct {
    slong first, second;
} lead_pair;

/* Leads are numbered from 0 as they join. */
typedef struct {
    monomial_table leads;
    bool *minimal;   /* no later lead divides it */
    uint64_t *masks; /* of the leads; see mask_of */
    slong capacity;
    lead_pair *pairs; /* those left to reduce; the caller removes the ones that it takes */
    slong pair_count, pair_capacity;
} pair_set;

void pair_set_init(pair_set *P, slong variables);
void pair_set_clear(pair_set *P);

/* No earlier lead may divide the new one. */
void pair_set_join(pair_set *P, const exponent *lead);
/* Whether a lead divides m. */
bool pair_set_covers(const pair_set *P, const exponent *m);
/* Returns its degree. */
slong pair_set_lcm(exponent *out, const pair_set *P, lead_pair pair);

/* Of the ideal that the leads span; see height_at_least. */
slong pair_set_height(const pair_set *P);

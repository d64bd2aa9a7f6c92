/* Finds the monomials of a Macaulay matrix's terms. Each thread numbers those of its own rows in
 * its own table, and the new ones are then merged into the first thread's. They come in the order
 * in which one thread would meet them. */
#pragma once

#include "algorithms/groebner/f4/keys.h"
#include "algorithms/groebner/f4/macaulay.h"

typedef struct numbering_share numbering_share;

typedef struct {
    macaulay *matrix;
    const polynomial_system *system;
    slong capacity; /* of the matrix's monomials */
    monomial_keys keys;
    uint64_t *system_keys; /* of the system's monomials */
    numbering_share *shares;
    slong share_count;
    monomial_table table; /* in place of all those, where keys do not serve */
} numbering;

/* Under degrevlex, no monomial of the matrix has a degree above the given one. */
void numbering_init(numbering *N, macaulay *M, slong degree, const polynomial_system *S);
void numbering_clear(numbering *N);

/* The number of a monomial among the matrix's, which it joins if it is new. */
slong numbering_add(numbering *N, const exponent *m);
/* Gives the rows their places, as numbers known only here. */
void numbering_add_rows(numbering *N, multiple *rows, slong count, slong terms);

/* Sorts the matrix's monomials, and turns all places into columns. */
void numbering_finish(numbering *N);

/* A growing subspace over the residue field, which tells whether a vector is new. */
#pragma once

#include "algorithms/ring/matrix.h"

/* Rows come in blocks, each with minus the identity at its own pivots and zero at earlier ones,
 * so that one panel product reduces a vector by a whole block. */
typedef struct {
    panel *rows;
    slong skip; /* the columns before this are earlier pivots, and are not stored */
} span_block;

typedef struct {
    ring ring;
    slong size, rank;
    span_block *blocks;
    /* The last block, until it is full, is only triangular at its pivots: its rows, and their
     * entries at the later ones. */
    matrix open, triangle;
    slong *pivots;
    bool *is_pivot;
    limb *vector, *multipliers;
} span_mod_pi;

void span_mod_pi_init(span_mod_pi *S, slong size, const ring *like);
void span_mod_pi_clear(span_mod_pi *S);

/* Adds the entries first, ..., last - 1 of v modulo π, with zero elsewhere. False if that vector
 * is in the span already. */
bool span_mod_pi_add(span_mod_pi *S, const limb *v, slong first, slong last, const ring *R);
/* The same vector with the span's pivots cleared, good until the next call. The pivot of an added
 * vector is the first entry that this leaves non-zero. */
limb *span_mod_pi_sift(span_mod_pi *S, const limb *v, slong first, slong last, const ring *R);
/* Sifts each row of a matrix of one digit in place, which is faster than one by one. To sift or add
 * such a row then costs only what has been added since. */
void span_mod_pi_sift_rows(matrix *vectors, const span_mod_pi *S);

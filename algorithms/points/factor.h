/* Factors of a monic polynomial that are coprime modulo π. By Hensel's lemma they have as many
 * digits as the polynomial. Coefficients come lowest first. */
#pragma once

#include "algorithms/ring/matrix.h"

/* Modulo π, a power of an irreducible polynomial that does not divide the cofactor. */
typedef struct {
    slong degree;
    limb *factor, *cofactor; /* monic */
    bool linear;             /* the irreducible polynomial has degree 1 */
    bool irreducible;        /* the power is 1 */
    bool nilpotent;          /* it is y */
} local_factor;

typedef struct {
    slong count;
    local_factor *items;
} factor_list;

/* All the local factors of f. */
void factor_list_init(factor_list *out, const limb *f, slong degree, const ring *R);
/* Those that are linear, or share a root modulo π with a row of `witnesses`. */
void factor_list_init_some(factor_list *out, const limb *f, slong degree, const matrix *witnesses,
                           const ring *R);
void factor_list_clear(factor_list *list);

/* Divides a, of length ≥ degree, by the monic polynomial g. The remainder takes the place of the
 * lowest `degree` coefficients, and the quotient that of the others. */
void monic_divide(limb *a, slong length, const limb *g, slong degree, const ring *R);

/* A quotient in which every variable is a polynomial in one linear form. Its digits are carried by
 * those polynomials, and only its small factors get matrices. */
#pragma once

#include "algorithms/groebner/newton/monogenic.h"
#include "algorithms/points/piece.h"

/* Whether the staircase is 1, y, y², ..., for the last variable y, and the radii are whole. */
bool shape_fits(const ideal *basis, slong dimension);
/* Initialises `out` from such a reduced lex basis. */
void shape_read(monogenic *out, const ideal *basis, const ring *R);

/* The local factors that are rational modulo π, or on which a variable is not a unit. */
void shape_factors(factor_list *out, const monogenic *Q, const ring *R);

/* A row for each variable: its polynomial in the form. */
void shape_init_coordinates(matrix *out, const monogenic *Q, const ring *R);

/* Gives a piece the maps of such rows, which are in its ring, modulo a monic g of its size. */
void shape_set_maps(piece *P, const matrix *coordinates, const limb *g);

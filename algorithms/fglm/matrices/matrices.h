/* The matrices stage: from a Gröbner basis to the multiplication matrices on its staircase. */
#pragma once

#include "algorithms/fglm/matrices/recurrence.h"

matrices_function matrices_iterative;
matrices_function matrices_recursive;
matrices_function matrices_relaxed;

/* For loaded equations: a module with a zero row for each node. */
void module_init_on_staircase(module *M, const recurrence *eq);

/* At finite radii, with the strategy that the context names. The module has a row per node, and
 * loses no digit: changing the coefficients by O(π^N) changes the solution by as much. */
status matrices_run(module *out, recurrence *eq, slong precision, context *ctx);

/* As matrices_run for equations loaded modulo π, where one sweep is all that it takes. It is not
 * recorded as a stage. */
status matrices_mod_pi(module *out, const recurrence *eq);

/* At infinite radii the equations are triangular, and one classical pass replaces the strategies.
 * Gives a plain module, scaled for use at the radii `target`, with `precision` digits or as many
 * as the basis allows. */
status matrices_polynomial(module *out, const recurrence *eq, const log_radii *target,
                           slong precision, context *ctx);

/* Appends m - NF(m) for the corners, or for the whole border, from the module of matrices_run. */
void matrices_corner_relations(poly_list *out, const module *M, const recurrence *eq);
void matrices_border_relations(poly_list *out, const module *M, const recurrence *eq);

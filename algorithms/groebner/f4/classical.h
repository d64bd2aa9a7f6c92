/* Exact Gröbner bases of polynomial ideals, over Q and F_p(t). */
#pragma once

#include "algorithms/stage/stage.h"

/* The reduced monic degrevlex basis of the polynomial ideal, of any dimension, at infinite radii
 * and by increasing lead. The generators must be exact; their radii play no part. The target
 * plays none either, and may be null. */
basis_function basis_classical;

/* STATUS_BAD_INPUT, for a strategy that needs exact generators. */
status classical_refuse_inexact(const char *name, failure *why);

/* Whether a candidate with a finite staircase is a basis of an ideal that holds the generators. It
 * leaves no message. */
bool classical_confirms(const ideal *candidate, const poly_list *generators, context *ctx);

/* Decides whether exact polynomials are a Gröbner basis for their own order. If so, `reduced` gets
 * the reduced monic basis; if not, STATUS_BAD_INPUT names an offending pair. */
status classical_check_basis(ideal *reduced, const ideal *claimed, context *ctx);

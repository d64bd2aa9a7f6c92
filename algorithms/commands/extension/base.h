/* A problem over an extension whose coefficients lie in the base field. Its reduced basis is the
 * one over that field; see docs/proofs/extensions.md. */
#pragma once

#include "algorithms/poly/flat.h"

bool base_has_coefficients(const ideal *I);

/* The same polydisc and order, with radii in powers of the uniformizer of the base field. */
algebra base_algebra(const algebra *A);

/* The problem over the base field, with its precision rounded down to whole digits there. */
problem *base_problem(const problem *input);

/* Writes a series over the base field in blocks of A, to `precision` digits of the extension. */
void base_embed(poly *out, const poly *f, slong precision, const algebra *A);

/* Exact polynomials at and around a point. */
#pragma once

#include "algorithms/core/meter.h"
#include "algorithms/poly/poly.h"

bool poly_vanishes_at(const poly *f, const scalar *point, const algebra *A);

/* f(X) becomes f(X + c) in one variable. It is left unfinished if the meter stops. */
void poly_translate(poly *f, slong variable, const scalar *c, const algebra *A, meter *cost);

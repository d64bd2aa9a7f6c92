/* Newton's method, from a zero modulo the uniformizer of an extension at which a Jacobian has full
 * rank. It loses no digit. */
#pragma once

#include "algorithms/core/meter.h"
#include "algorithms/poly/ideal.h"

typedef struct lifter lifter;

/* The ideals are flat and integral on the unit polydisc, with their precision in digits of the
 * extension. */
typedef struct {
    const ideal *basis;
    const ideal *generators; /* may be null; they are mostly far shorter, and are tried first */
    slong digits;            /* wanted; the basis has them */
    meter *cost;
    lifter *by_generators, *test, *by_basis; /* null until they are first used */
} simple_zeros;

void simple_zeros_clear(simple_zeros *Z);

/* Appends the coordinates of the one point above a zero of the basis. False, with none, if the zero
 * is multiple. */
bool simple_lift(poly_list *out, const poly *zero, simple_zeros *Z);

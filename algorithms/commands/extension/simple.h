/* Newton's method, from a zero modulo the uniformizer of an extension at which the Jacobian of a
 * basis has full rank. It loses no digit. */
#pragma once

#include "algorithms/commands/extension/number.h"

typedef struct {
    const ideal *basis;
    numbers numbers;
    monomial_table monomials; /* each but 1 is variables[k] times the earlier parents[k] */
    slong *parents, *variables;
    /* A row for each monomial. For each element, a column for each derivative and one for itself.
     */
    panel *coefficients;
} simple_lifter;

/* For a flat basis on the unit polydisc, with its precision in digits of the extension. It never
 * moves, and the basis must outlive it. */
void simple_lifter_init(simple_lifter *L, const ideal *basis, slong digits, meter *cost);
void simple_lifter_clear(simple_lifter *L);

/* Appends the coordinates of the one point above a zero. False, with none, if the zero is multiple.
 */
bool simple_lift(poly_list *out, const poly *zero, simple_lifter *L);

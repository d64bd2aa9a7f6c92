/* Long division by one basis, of one polynomial after another. A space keeps every monomial that it
 * has met, so it is renewed once most of them have been cancelled. */
#pragma once

#include "algorithms/poly/division/dividend.h"
#include "algorithms/poly/ideal.h"

typedef struct {
    const ideal *basis;
    dividend work;
    divisor_list divisors;
    slong most_terms; /* that a dividend has held when its space was renewed */
} divider;

void divider_init(divider *D, const ideal *basis, slong digits, meter *cost);
void divider_clear(divider *D);

/* The scaled Gauss valuation of the error of a remainder of g. */
slong divider_error(const divider *D, const poly *g);
/* Replaces g by its remainder, up to an error that is no finer than that. It is unfinished if the
 * space overflows. */
void divider_reduce(poly *g, slong error, divider *D);

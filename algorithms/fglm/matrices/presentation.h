/* The algebra that a reduced basis presents, as a function of its tails.
 *
 * A variable that leads an element is a sum of the staircase's monomials. The other variables are
 * the core. Only their normal forms need one another, and so a sweep for each digit, and they are
 * few. The matrices of the rest follow in one pass. */
#pragma once

#include "algorithms/fglm/matrices/multiples.h"
#include "algorithms/fglm/matrices/recurrence.h"

typedef struct {
    slong variables;
    bool in_core[LIMIT_VARIABLES];
    ideal leads;     /* those in the core, on its variables alone */
    recurrence core; /* of those leads */
    /* In the core's ring: minus the scaled tail of each corner, and then of each other variable. */
    matrix tails;
} presentation;

/* For a reduced basis at whole radii with more than one monomial under it. Variables are scaled to
 * the unit polydisc. Clear it whatever the status. */
status presentation_init(presentation *P, const ideal *basis, slong precision, context *ctx);
void presentation_clear(presentation *P);

/* For tails that agree with the basis modulo π: the algebra with the variables of the core, and
 * from that the algebra with all. */
void presentation_core(module *out, const matrix *tails, const ring *R, const presentation *P);
void presentation_extend(module *out, const module *core, const matrix *tails,
                         const presentation *P);
/* Both steps, where the core is not wanted. */
void presentation_whole(module *out, const matrix *tails, const ring *R, const presentation *P);

/* As matrices_run for such a basis, but not as a stage. */
status presentation_module(module *out, const ideal *basis, slong precision, context *ctx);

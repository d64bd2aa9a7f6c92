/* The lift stage, Algorithm 6: from the matrices on the unit ball to the basis in a new order. */
#pragma once

#include "algorithms/fglm/module/module.h"

/* A strategy replaces `corners` by corners·stairs^-1. The square matrix `stairs` is unimodular. */
struct lift_system {
    const ring *ring;
    matrix stairs, corners; /* the vectors of the new staircase, and of its corners */
};

lift_function lift_gauss;
lift_function lift_dixon;

/* The reduced basis at the module's radii, with all the module's digits. STATUS_TOO_FEW_DIGITS if
 * `one` does not generate the module modulo π. */
status lift_run(ideal *out, const module *M, monomial_order order, context *ctx);

/* For a module at whole radii that stores no rows: out = the variable times v. */
typedef struct {
    void (*apply)(limb *out, const limb *v, slong variable, void *data);
    void *data;
    slong costs[LIMIT_VARIABLES]; /* of a product by each, in any unit */
} lift_multiplier;

status lift_run_by(ideal *out, const module *M, const lift_multiplier *outside,
                   monomial_order order, context *ctx);

/* The reduced basis of the ideal that kills a vector, in a module of one digit at whole radii. It
 * is not recorded as a stage. `times` has the module's rows, and threads may share it. */
void lift_annihilator(ideal *out, const module *M, const multiplier *times, const limb *v,
                      monomial_order order);

/* The precision that a result really lost, and that any method must lose. */
#pragma once

#include "algorithms/commands/solve.h"
#include "generators/recipe.h"

/* In digits below the recipe's precision; -1 if not measured. */
typedef struct {
    slong observed;    /* against the same ideal at a much higher precision */
    slong unavoidable; /* the most that a sampled perturbation of the input moved */
    bool overclaims;   /* one of those ideals disagrees with a digit that the result promises */
} loss;

typedef struct {
    loss basis, border;
} losses;

/* Solves the recipe's instance with `options`, and then finer ones. Fails if the instance cannot be
 * had, or solved, at a higher precision. */
status losses_measure(losses *out, const recipe *r, solve_options options, slong samples,
                      failure *why);

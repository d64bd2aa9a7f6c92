/* From a problem over an extension to one over the base field, and back.
 *
 * The flat problem has the modulus as one more element, the last. Its quotient is the same ring, so
 * its basis is the one over the extension, and the modulus. Where base.h applies, its problem takes
 * the place of the flat one. See docs/proofs/extensions.md. */
#pragma once

#include "algorithms/commands/solve.h"
#include "algorithms/poly/flat.h"

/* The flat problem, over the base field. Its precision is rounded down to whole digits of that
 * field, and may be 0. */
problem *descend_problem(const problem *input);

/* Whether the base field's answer to this question holds for all that the input stands for. */
bool descent_needs_no_generator(const problem *input, basis_form form);

/* A question about the flat problem. It points into itself, so it never moves. */
typedef struct {
    const problem *input;
    algebra target; /* of the result, over the extension */
    slong wanted;   /* digits of the extension */
    slong spare;    /* those of the input that the flat problem has dropped */
    slong copies;   /* of each point in the flat problem: the degree, or 1 without the generator */
    problem *flat;
    problem *unscaled; /* for the integer ring, since a flat basis is monic; or null */
    algebra flat_target;
    solve_options options;
} descent;

/* Checks the options. `out` is to be cleared whatever the status. */
status descent_init(descent *out, const problem *input, const solve_options *options, bool in_base,
                    failure *why);
void descent_clear(descent *d);

/* Over the base field: solve, or general_basis if the options ask for any dimension. */
status descent_solve(solution *out, const problem *input, const solve_options *options,
                     failure *why);

/* STATUS_TOO_FEW_DIGITS unless the flat problem has a digit. */
status descent_check_digits(const descent *d, failure *why);
/* Adds to the message of a failure of the flat problem how it counts. Returns `code`. */
status descent_explain(status code, const descent *d, failure *why);

/* The basis over the extension, to `precision` digits, from the flat one. With `integral`, leading
 * coefficients are powers of the uniformizer. */
problem *ascend_basis(const problem *flat, const problem *input, const log_radii *radii,
                      slong precision, bool integral);

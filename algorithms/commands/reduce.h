/* Normal forms of polynomials, and so membership in an ideal. */
#pragma once

#include "algorithms/commands/solve.h"

/* A polynomial, up to an error of this scaled Gauss valuation at the target radii. */
typedef struct {
    poly known;
    slong error; /* or VALUATION_INFINITE */
} dividend_input;

/* A basis needs a digit more for each that a polynomial has in its denominators. */
slong reduce_basis_digits(const dividend_input *polynomials, slong count, slong wanted,
                          const algebra *A);

/* The precision of the options is here a Gauss valuation, and not relative. `out` is zeroed first,
 * and is to be cleared whatever the status. */
status general_reduce(reduction *out, const problem *input, const dividend_input *polynomials,
                      slong count, const solve_options *options, failure *why);

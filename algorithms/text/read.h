/* Reads a problem: a .tate file, or one of msolve or PHCpack, with polynomials as other programs
 * print them. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/ideal.h"

/* A zeroed struct asks for the defaults. */
typedef struct {
    const char *name;   /* of the file, for messages; default: "input" */
    const field *field; /* for a text that names none; a text that names another is refused */
    /* A list with commas: the order of the variables, and their names if the text has none. */
    const char *variables;
} read_options;

/* The bytes are in any encoding that text_decode reads, and the format is told from the content.
 * Messages start with NAME:LINE:COLUMN. *out is null after a failure. `options` may be null.
 * Each polynomial has its terms by decreasing monomial; zero polynomials are kept. A text that
 * could mean two things is refused. */
status problem_read(problem **out, const char *bytes, size_t size, const read_options *options,
                    failure *why);

/* Reads one polynomial or series in the variables of P, with its terms by decreasing monomial.
 * *error is the scaled Gauss valuation of its O terms at `radii`, or VALUATION_INFINITE. `out`
 * starts as a zeroed struct, and is to be cleared whatever the status. Messages name no place.
 * Over an extension, both are in the flat algebra. */
status polynomial_read(poly *out, slong *error, const char *text, const problem *P,
                       const log_radii *radii, failure *why);

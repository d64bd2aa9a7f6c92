/* Reads a problem: a .tate file, an msolve .ms file, or either with text pasted from SageMath. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/series/ideal.h"

/* A zeroed struct asks for the defaults. */
typedef struct {
    const char *name;   /* of the file, for messages; default: "input" */
    const field *field; /* for a text that names none; a text that names another is refused */
} read_options;

/* The bytes are in any encoding that text_decode reads, and the format is told from the content.
 * Messages start with NAME:LINE:COLUMN. *out is null after a failure. `options` may be null.
 * Each polynomial has its terms by decreasing monomial; zero polynomials are kept. */
status problem_read(problem **out, const char *bytes, size_t size, const read_options *options,
                    failure *why);

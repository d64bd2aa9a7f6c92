/* The grammar of one polynomial:
 *
 *     element = sum [("=" | "==") sum]
 *     sum     = product {("+" | "-") product}
 *     product = factor {("*" | "/" | "//") factor}
 *     factor  = {"+" | "-"} atom [("^" | "**") integer]
 *     atom    = number | variable | "t" | "(" sum ")" | "O(" sum ")" | "<" radii ">" | "..." digits
 *
 * The last three are how SageMath prints errors; tail.h has those of power series. Singular's 3x2y
 * is a product too. */
#pragma once

#include "algorithms/text/clues.h"
#include "algorithms/text/expand.h"
#include "algorithms/text/header.h"

typedef struct {
    source *source;
    expander expander;        /* its algebra is flat, and at log-radii 0 in place of inf */
    const algebra *given;     /* as the header has it */
    const char *const *names; /* with the generator of an extension */
    const log_radii *radii;   /* at which errors count */
    const char *tail;         /* the bound of a 'tail:' line, or null */
    stated_settings stated;
    bool takes_decimals;
    text_clues clues;
    int depth;
    bool in_error; /* inside O(...) */
} parser;

/* Reads an element, and stops at what cannot continue it. It is flat, and not reduced. `out` starts
 * as a zeroed struct, and is to be cleared whatever the status. */
status expression_read(expansion *out, parser *p);

/* Reads "^" and an exponent, or gives 1 if neither comes next. */
status exponent_read(slong *out, source *s);

/* Reads a whole text as a polynomial with no O term, over a base field. `out` starts as a zeroed
 * struct, and is to be cleared whatever the status. */
status exact_polynomial_read(poly *out, const char *text, const algebra *A,
                             const char *const *names, bool takes_decimals, slong *budget,
                             failure *why);

/* Reads a whole text as an exact constant of the base field, at a cost to *budget; see
 * expansion_budget. */
status constant_read(scalar *out, const char *text, const field *k, slong *budget, failure *why);

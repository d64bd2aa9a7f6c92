/* The grammar of one polynomial:
 *
 *     sum     = product {("+" | "-") product}
 *     product = factor {("*" | "/") factor}
 *     factor  = {"+" | "-"} atom [("^" | "**") integer]
 *     atom    = number | variable | "t" | "(" sum ")" | "O(" sum ")" | "<" radii ">" | "..." digits
 *
 * The last three are how SageMath prints errors. */
#pragma once

#include "algorithms/series/ideal.h"
#include "algorithms/text/expand.h"
#include "algorithms/text/source.h"

typedef struct {
    source *source;
    expander expander;
    const char *const *names;
    log_radii *radii; /* set by "<...>", which must agree with it once radii_known */
    bool radii_known;
    int depth;
    bool in_error; /* inside O(...) */
} parser;

/* Reads a sum, and stops at what cannot continue it. `out` starts as a zeroed struct, and is to be
 * cleared whatever the status. */
status expression_read(expansion *out, parser *p);

/* Reads "^" and an exponent, or gives 1 if neither comes next. */
status exponent_read(slong *out, source *s);

/* Reads a whole text as an exact constant, at a cost to *budget; see expansion_budget. */
status constant_read(scalar *out, const char *text, const field *k, slong *budget, failure *why);

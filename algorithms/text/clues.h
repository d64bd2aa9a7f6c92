/* What the parser notes about a text, since some of SageMath's output can only be understood as a
 * whole. Zeroed structs have noted nothing. Places are those of the first case, or null. */
#pragma once

#include "algorithms/poly/algebra.h"

/* The signs with which <x/2> can be read: log-radius 1 up to SageMath 10.7, and -1 from 10.8. */
enum { SIGN_OLD, SIGN_NEW, SIGN_COUNT };

typedef struct {
    const char *place;
    log_radii printed; /* with the old sign */
    bool closes;       /* the series being read ends in O(π^closing * <...>) */
    slong closing;
    /* Under each sign: a term that is out of order or inside the closing O, and a coefficient with
     * digits inside it. */
    bool misplaced[SIGN_COUNT], overlong[SIGN_COUNT];
} radii_clues;

/* Consecutive terms of a sum that could be the digits of one number, as in 3 + 5 + 2*5^3. */
typedef struct {
    const char *place;
    slong length, shift;
    const char *literal; /* the last term, if it is a bare number */
} digit_run;

typedef struct {
    radii_clues radii;
    bool has_bars, has_errors; /* the text has a '|'; a coefficient has an O term or dots */
    digit_run longest;         /* of the runs with no O term */

    /* Of the numbers that an O term follows: one that is too large to be decimal, and whether one
     * cannot be in base p. */
    const char *only_base_p;
    bool only_decimal;

    const char *several;     /* a number other than p with several digits */
    const char *short_power; /* an x2 that was read as x^2 */
    bool has_caret;
    bool looks_typed; /* it subtracts, and is no list in brackets, as SageMath would print it */
} text_clues;

/* An ideal, given by generators or a basis, and a problem: an ideal with its field and names. */
#pragma once

#include "algorithms/poly/poly.h"

/* Above every finite precision. */
#define PRECISION_EXACT (WORD(1) << 36)

typedef struct {
    algebra algebra;
    poly_list elements;
    slong precision; /* each f is known up to an error of Gauss valuation val(f) + precision */
    bool assumed;    /* it rests on something unproved; see problem_assumption */
} ideal;

/* Whether no element has a constant term. */
bool ideal_vanishes_at_origin(const ideal *I);

/* A copy with each element made monic. Zero elements keep their places. */
void ideal_set_monic(ideal *out, const ideal *in);

/* The number of digits to which two reduced monic bases of one algebra agree, whatever precision
 * they claim: PRECISION_EXACT if they are equal, and -1 if their leading monomials differ. */
slong ideal_agreement(const ideal *a, const ideal *b);

/* Lowers the precision of a monic basis at finite radii to `precision`, and drops the digits that
 * are then unknown. Equal bases at equal precision end with equal coefficients. */
void ideal_truncate(ideal *basis, slong precision);

typedef struct {
    field field; /* ideal.algebra borrows it, so a problem never moves */
    char **names;
    ideal ideal;
    bool is_basis;
    /* Null, or the digits that each element has beyond ideal.precision; PRECISION_EXACT if it is
     * exact. Only at finite radii. To ignore them is safe, and copies do. The precision is 0 if a
     * generator has no known digit, which only `points` can do without. */
    slong *extra_digits;
    char *tail;       /* the bound of its 'tail:' line; may be null */
    char *assumption; /* of the assumed result that it was read from; may be null */
} problem;

/* A problem with no polynomials and the defaults of the file format. Names are copied. */
problem *problem_new(field_kind kind, const fmpz_t p, slong variables, const char *const *names);
/* The same over any field. */
problem *problem_new_over(const field *k, slong variables, const char *const *names);
/* An exact problem with no polynomials, in the algebra of `source` and under its assumption. */
problem *problem_like(const problem *source);
problem *problem_copy(const problem *source);
void problem_free(problem *P); /* also safe on NULL */

/* Gives each element its own precision, in an array that the problem takes over. */
void problem_set_digits(problem *P, slong *digits);
/* The precision of the best inexact element. */
slong problem_most_digits(const problem *P);

#define ASSUMED_WARNING "this result rests on a series that vanishes only to the working precision"

/* What an assumed problem, or an assumed result of it, rests on. */
static inline const char *problem_assumption(const problem *P)
{
    return P->assumption ? P->assumption : ASSUMED_WARNING;
}

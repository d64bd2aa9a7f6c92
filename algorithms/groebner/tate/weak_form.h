/* Mora's weak normal form: a division of polynomials that ends, at the price of a unit factor.
 *
 * Coefficients are in Z or F_p[t], and a polynomial stands for its multiples by constants. */
#pragma once

#include "algorithms/groebner/f4/row.h"
#include "algorithms/stage/stage.h"

typedef struct {
    row terms;   /* the leading term first, and the others in no order */
    slong level; /* η^level times its monic multiple is in the generators' integral ideal */
    slong ecart; /* its degree, less that of its lead */
} mora_poly;

/* A zeroed struct is the empty list. */
typedef struct {
    mora_poly *items;
    slong count, capacity;
} mora_list;

/* Takes over f. */
void mora_list_push(mora_list *list, mora_poly f);
void mora_list_clear(mora_list *list);

typedef struct {
    algebra algebra;
    domain domain;
    context *ctx;
    slong cutoff;     /* the level at which digits are dropped, or VALUATION_INFINITE */
    slong last_level; /* a remainder above it is known to give zero */
    monomial_table monomials;
    int32_t *place; /* scratch, by monomial: where it may be in the polynomial at hand */
    slong place_capacity;
    mpz_t uniformizer, modulus;
    slong modulus_digits;
    slong words;   /* that the polynomials in lists fill */
    bool overflow; /* a degree or the memory is past its limit */
} mora_space;

void mora_space_init(mora_space *S, const algebra *A, slong cutoff, context *ctx);
void mora_space_clear(mora_space *S);
status mora_space_status(const mora_space *S);

static inline bool mora_must_stop(const mora_space *S)
{
    return S->overflow || S->ctx->meter.stop != STATUS_OK;
}

/* It moves when a monomial is added. */
static inline const exponent *mora_lead(const mora_poly *f, const mora_space *S)
{
    return monomial_table_at(&S->monomials, f->terms.places[0]);
}

/* Counts f against the limit of memory, for as long as the space lasts. */
void mora_hold(const mora_poly *f, mora_space *S);

/* A generator, at level 0. */
mora_poly mora_from_poly(const poly *f, mora_space *S);
/* The S-polynomial, from multiples of f and g that are both at this level. */
mora_poly mora_s_polynomial(const mora_poly *f, const mora_poly *g, slong level, mora_space *S);

/* Replaces h by u·h minus a combination of the basis, where u is a unit of the Tate algebra, so
 * that h is 0, or past the last level, or no lead of the basis divides its own. No element may have
 * a level above that of h.
 */
void mora_weak_form(mora_poly *h, const mora_list *basis, mora_space *S);

/* Tate series to N digits, at any rational radii.
 *
 * A series has an origin: a scaled Gauss valuation that none of its terms is below. The coefficient
 * of X^m is stored against π^⌈(origin + weight(m))/D⌉, so that working modulo π^N is exactly
 * working up to an error of scaled Gauss valuation origin + D·N. The "level" of a term is its
 * scaled Gauss valuation minus the origin. In effect the series is divided by η^origin, where
 * η^D = π, and η itself never appears. */
#pragma once

#include "algorithms/poly/poly.h"
#include "algorithms/ring/ring.h"

/* What is known of a monomial. The last five belong to dividend.c. */
typedef struct {
    slong weight, degree;
    uint64_t key; /* a larger key means a larger monomial; equal keys say nothing */
    slong place;  /* see series_index */
    slong divisor, divisors_tried;
    slong row_owner, row_length;
    int32_t *row;
} monomial_facts;

/* The ring and the numbered monomials that some series share. */
typedef struct {
    algebra algebra;
    ring ring;
    monomial_table monomials;
    monomial_facts *facts;
    slong capacity;
    bool overflow; /* a monomial is past LIMIT_DEGREE, or there are too many to hold */
} series_space;

void space_init(series_space *S, const algebra *A, slong precision, meter *cost);
void space_clear(series_space *S);
/* The number of m, which must not point into the table. */
slong space_number(series_space *S, const exponent *m);

/* It moves when a monomial is added. */
static inline const exponent *space_monomial(const series_space *S, slong m)
{
    return monomial_table_at(&S->monomials, m);
}

static inline int space_compare(const series_space *S, slong a, slong b)
{
    if (S->facts[a].key != S->facts[b].key)
        return S->facts[a].key < S->facts[b].key ? -1 : 1;
    return monomial_compare(space_monomial(S, a), space_monomial(S, b), S->algebra.variables,
                            S->algebra.order);
}

/* The level, in [0, D), of a term at monomial m whose stored coefficient is a unit. */
static inline slong space_offset(const series_space *S, slong origin, slong m)
{
    slong D = S->algebra.radii.denominator, sum = origin + S->facts[m].weight;
    return D == 1 ? 0 : D * ceil_div(sum, D) - sum;
}

/* VALUATION_INFINITE for a zero coefficient. */
slong space_level(const series_space *S, slong origin, slong m, const limb *c);

/* Distinct monomials, in no set order. A zeroed struct is 0. */
typedef struct {
    slong origin;
    slong length, capacity;
    int32_t *monomials;
    limb *coefficients;
} series;

void series_clear(series *f);
void series_push(series *f, slong m, const limb *c, const series_space *S);
/* Notes where each term of f is. That lasts until another series with its monomial is indexed. */
void series_index(series_space *S, const series *f);
/* The coefficient of m in an indexed series, which gets a zero term if it has none. */
limb *series_term(series *f, slong m, series_space *S);

/* The least level of a term, and the greatest degree (0 if there is none). */
slong series_level(const series *f, const series_space *S);
slong series_degree(const series *f, const series_space *S);

/* Adds the terms of f, which must not be below out->origin, to an empty series. */
void series_from_poly(series *out, const poly *f, series_space *S);
/* Appends the terms of π^shift·f. */
void series_to_poly(poly *out, const series *f, slong shift, const series_space *S);

/* The monic series X^lead + tail. The origin of the tail is the valuation of X^lead. */
typedef struct {
    slong lead;
    slong rank; /* among those that divide a monomial, one of the least rank is used */
    series tail;
    /* Null, or the valuation of each coefficient of the tail, which is sorted by them. */
    int32_t *depths;
} divisor;

static inline bool divisor_is_better(const divisor *g, const divisor *other)
{
    return g->rank != other->rank ? g->rank < other->rank : g->tail.length < other->tail.length;
}

/* Takes over f and divides it by its term at monomial `lead`, which has its least level ℓ. The
 * error of f is at level D·N, so that of the result is at level D·N - ℓ. */
void divisor_from_series(divisor *out, series *f, slong lead, const series_space *S);
/* The same for g ≠ 0, with no loss. */
void divisor_from_poly(divisor *out, const poly *g, series_space *S);
/* Appends its terms, lead first. */
void divisor_to_poly(poly *out, const divisor *g, const series_space *S);

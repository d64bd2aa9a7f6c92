/* A series that is being divided.
 *
 * Division goes in sweeps over the monomials, from the largest down. Cancelling a term of level ℓ
 * adds terms of level ℓ on smaller monomials, which the same sweep still meets, and terms of higher
 * level anywhere. So one sweep clears the lowest level of all that the divisors can cancel. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/division/heap.h"

/* The work of gathering and scattering a word of a term. */
enum { DIVIDEND_TERM_WORK = 4 };

typedef struct {
    int32_t *items;
    slong count, capacity;
} number_list;

static inline void number_list_push(number_list *list, slong m)
{
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof *list->items);
    list->items[list->count++] = (int32_t)m;
}

typedef struct {
    series_space space;
    slong origin;
    limb *sum; /* by monomial number */
    bool *listed;
    slong capacity;
    monomial_heap ahead; /* what this sweep has yet to meet */
    number_list behind;  /* the rest */
    slong cursor;        /* the monomial that a sweep is at, or -1 */

    slong row_entries; /* of all the rows that are kept */
    number_list spare_row;
    const int32_t *last_row; /* the monomials that the last products went to, in the tail's order */
    limb *buffer;
    slong buffer_length;
} dividend;

/* The divisors that go with a dividend. The list may grow, and so may each tail, at its end. */
typedef struct {
    divisor *items;
    slong count, capacity;
} divisor_list;

void divisor_list_clear(divisor_list *list);
void divisor_list_push(divisor_list *list, divisor g);

/* It starts as 0. */
void dividend_init(dividend *f, const algebra *A, slong precision, meter *cost);
void dividend_clear(dividend *f);
/* STATUS_PAST_LIMIT once the space has overflowed, or the status of a meter that has stopped, which
 * counts as an overflow. Sweeps end early from then on. */
status dividend_status(const dividend *f, failure *why);

/* Takes over the terms and the origin of a series, when f is 0. */
void dividend_load(dividend *f, series *terms);
/* Moves the terms of f to an empty series. */
void dividend_unload(series *out, dividend *f);

/* It moves when f changes. */
static inline limb *dividend_at(const dividend *f, slong m)
{
    return vec_at(f->sum, m, &f->space.ring);
}

static inline slong dividend_level_at(const dividend *f, slong m)
{
    return space_level(&f->space, f->origin, m, dividend_at(f, m));
}

/* The next monomial of the sweep that has a non-zero coefficient. At the end it is -1, and the
 * call after that starts another sweep. */
slong dividend_next(dividend *f);

/* The index of a divisor whose lead divides m, or -1. */
slong dividend_find_divisor(dividend *f, slong m, const divisor_list *list);

/* A term, stored against the origin of a dividend, and the divisor that is to match it. */
typedef struct {
    slong monomial, divisor;
    const limb *coefficient; /* not inside the dividend */
} quotient_term;

/* f -= (term/lead)·tail, where `tail` holds coefficients for the monomials of the divisor's tail.
 * If the term has level ℓ, an error at level e in the tail gives one at level ℓ + e. Returns the
 * number of products. */
slong dividend_submul(dividend *f, quotient_term term, const divisor_list *list, const limb *tail);
/* Cancels the term of f at m with a multiple of a divisor. */
slong dividend_cancel(dividend *f, slong m, const divisor_list *list, slong index);

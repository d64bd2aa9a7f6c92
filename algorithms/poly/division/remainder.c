/* Each term has a floor: a lower bound on its level, from the depths of the tails that led to it.
 * It is cancelled when its floor is the lowest. By then all that lands on it at that level has
 * arrived, and a term whose turn is still far is not even looked at. Going by true levels would be
 * worse, as a chance zero digit makes a term late, and all that it leads to must then be cancelled
 * again. */
#include "algorithms/poly/division/remainder.h"

#include "algorithms/core/thresholds.h"

enum { NO_TERM = INT32_MAX, STAYS = -1, QUEUED = -2 };

typedef struct {
    dividend *f;
    const divisor_list *divisors;
    /* By monomial: a lower bound on the valuation of its coefficient, or one of the marks above.
     * Every monomial outside the staircase that has a term is in `open`. */
    int32_t *floors;
    slong covered;
    number_list open;
    monomial_heap queue;
    slong digit, offset; /* of the level under way */
    slong next_review;   /* the size of the space at which it is next looked at */
    bool paused;
} division;

static void cover(division *d)
{
    const series_space *S = &d->f->space;
    if (d->covered >= S->monomials.count)
        return;
    d->floors = flint_realloc(d->floors, (size_t)S->capacity * sizeof *d->floors);
    for (; d->covered < S->capacity; d->covered++)
        d->floors[d->covered] = NO_TERM;
}

/* A monomial whose level in this digit is past can only have a term in a later one. */
static void enqueue(division *d, slong m)
{
    slong offset = space_offset(&d->f->space, d->f->origin, m);
    d->floors[m] = offset < d->offset ? (int32_t)d->digit + 1 : QUEUED;
    if (d->floors[m] == QUEUED)
        heap_push(&d->queue, m, offset, &d->f->space);
}

/* The coefficient of m has gained a multiple of π^depth, with depth below its floor. */
static void lower_floor(division *d, slong m, slong depth)
{
    if (d->floors[m] == NO_TERM && dividend_find_divisor(d->f, m, d->divisors) < 0) {
        d->floors[m] = STAYS;
        return;
    }
    if (d->floors[m] == NO_TERM)
        number_list_push(&d->open, m);
    d->floors[m] = (int32_t)depth;
    if (depth == d->digit)
        enqueue(d, m);
}

static void cancel(division *d, slong m)
{
    slong j = dividend_find_divisor(d->f, m, d->divisors);
    slong length = dividend_cancel(d->f, m, d->divisors, j);
    const int32_t *depths = d->divisors->items[j].depths, *row = d->f->last_row;
    cover(d);
    for (slong t = 0; t < length; t++) {
        slong depth = d->digit + (depths ? depths[t] : 0);
        if (depth < d->floors[row[t]])
            lower_floor(d, row[t], depth);
    }
}

/* Only the first digit can pause. A new start would lose the floors of the later ones. */
static bool pauses(division *d)
{
    const dividend *f = d->f;
    if (f->space.monomials.count < d->next_review || d->digit > 0)
        return false;
    slong terms = 0;
    for (slong k = 0; k < f->behind.count; k++)
        terms += !vec_is_zero(dividend_at(f, f->behind.items[k]), 1, &f->space.ring);
    d->next_review = 2 * f->space.monomials.count;
    return d->paused = terms * MONOMIALS_FOR_A_TERM < f->space.monomials.count;
}

static void clear_digit(division *d)
{
    dividend *f = d->f;
    slong N = f->space.ring.precision;
    while (d->queue.count > 0 && !f->space.overflow && !pauses(d)) {
        d->offset = d->queue.items[0].turn;
        slong m = heap_pop(&d->queue, &f->space);
        d->floors[m] = (int32_t)N;
        if (!vec_is_zero(dividend_at(f, m), 1, &f->space.ring))
            cancel(d, m);
    }
}

/* Moves on to the lowest digit that a term may have, and queues the terms that may. Returns whether
 * there is one. */
static bool start_digit(division *d)
{
    series_space *S = &d->f->space;
    d->digit = S->ring.precision;
    d->offset = 0;
    for (slong k = 0; k < d->open.count; k++)
        d->digit = FLINT_MIN(d->digit, d->floors[d->open.items[k]]);
    if (meter_tick(S->ring.meter, (uint64_t)d->open.count, d->digit, S->ring.precision))
        S->overflow = true;
    if (d->digit == S->ring.precision || S->overflow)
        return false;
    for (slong k = 0; k < d->open.count; k++)
        if (d->floors[d->open.items[k]] == d->digit)
            enqueue(d, d->open.items[k]);
    return true;
}

static bool divide(series *out, dividend *f, const poly *g, const divisor_list *divisors,
                   slong first_review)
{
    division d = {.f = f,
                  .divisors = divisors,
                  .floors = array_new(1, sizeof(int32_t)),
                  .digit = -1,
                  .next_review = first_review};
    series terms = {.origin = poly_valuation(g, &f->space.algebra)};
    series_from_poly(&terms, g, &f->space);
    cover(&d);
    for (slong t = 0; t < terms.length; t++)
        lower_floor(&d, terms.monomials[t], 0);
    dividend_load(f, &terms);
    while (!d.paused && start_digit(&d))
        clear_digit(&d);
    dividend_unload(out, f);
    flint_free(d.floors);
    flint_free(d.open.items);
    flint_free(d.queue.items);
    return !d.paused;
}

void remainder_find(series *out, dividend *f, const poly *g, const divisor_list *divisors)
{
    divide(out, f, g, divisors, WORD_MAX);
}

/* The space must grow before a pause, so that a new start gets further. */
bool remainder_find_some(series *out, dividend *f, const poly *g, const divisor_list *divisors)
{
    return divide(out, f, g, divisors,
                  f->space.monomials.count + g->length + FIRST_REVIEW_MONOMIALS);
}

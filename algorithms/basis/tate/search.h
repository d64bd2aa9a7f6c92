/* Buchberger's algorithm on a few digits, to find the leading monomials and how to reach them.
 *
 * Scale the generators to Gauss valuation 0, and let J be the ideal that they span over the
 * integers of the algebra. The search goes level by level: at level ℓ it completes a classical
 * basis of (J : η^ℓ) modulo η. A series that cancels at that level is not reduced further, but
 * waits for the level of what is left of it. So a member g found at level ℓ has η^ℓ·g in J, which
 * makes ℓ its loss of precision, and the least loss that any element with its lead can have. It
 * only divides terms of level ℓ or more, so all the work is exact modulo π^digits.
 *
 * When to stop. Let the leads of s generators have height s - e after level 0, and height s after
 * level k. Then no lead appears after level e·k. For, modulo any power of η, the Koszul homology
 * H_q of the generators is zero for q > e, and is killed by η^k·P, where P is spanned by the
 * members up to level k. So η^k kills H_q/Γ_P(H_q) and the higher local cohomology of H_q along P.
 * As P has depth s, the spectral sequence of local cohomology filters Γ_P(H_1) by subquotients of
 * H^q_P(H_q) for 2 ≤ q ≤ e. Hence η^(e·k) kills H_1, which maps onto the η-torsion modulo J. */
#pragma once

#include "algorithms/basis/pairs.h"
#include "algorithms/basis/tate/generators.h"
#include "algorithms/division/dividend.h"

enum { NO_GENERATOR = -1 };
#define LEVEL_UNKNOWN VALUATION_INFINITE

typedef struct {
    int32_t monomial, member;
} division_step;

/* How a series was made: from a generator or an S-polynomial, by cancelling terms. */
typedef struct {
    slong generator;
    lead_pair pair;
    slong first_level;
    division_step *steps;
    slong step_count, step_capacity;
} recipe;

typedef struct {
    recipe recipe;
    series value; /* while it waits */
    slong level, lead;
    slong sugar;  /* bounds its degree at any precision */
    double terms; /* bounds its length at any precision */
    bool flat;    /* of a member: no term in sight has a higher degree than the lead */
} candidate;

typedef struct {
    candidate *items;
    slong count, capacity;
} candidate_list;

typedef struct {
    slong digits;
    slong last_level; /* to look at; it is also bounded by the digits */
    uint64_t budget;  /* of effort; 0 for no bound */
} search_limits;

typedef struct {
    const tate_generators *generators;
    search_limits limits;
    dividend work;
    pair_set pairs; /* these three are in step */
    divisor_list divisors;
    candidate_list members;
    candidate_list waiting;
    uint64_t effort; /* of the sweeps, roughly in operations on one word */
    slong limbs;     /* held by members and waiting series */

    slong first_height, height; /* of the leads after level 0, and after the last whole level */
    slong horizon;              /* no lead appears after this level; or LEVEL_UNKNOWN */
    bool exhausted;             /* the budget ran out */
} search;

/* `out` is to be cleared whatever the status. */
status search_run(search *out, const tate_generators *F, search_limits limits, meter *cost,
                  failure *why);
void search_clear(search *s);

static inline bool search_is_unit(const search *s)
{
    return s->height > s->generators->algebra.variables;
}

/* Whether the members are proved to be a Gröbner basis of the ideal of the generators as written.
 */
bool search_is_complete(const search *s);
/* The level of the last member. */
slong search_loss(const search *s);

/* Puts the series that a recipe starts from in a dividend that is 0. The recipe's pair is looked up
 * in `divisors`. */
void recipe_start(dividend *f, const recipe *r, const tate_generators *F,
                  const divisor_list *divisors);

/* Makes the members with minimal leads again, to `precision` digits, by increasing lead. */
status search_replay(ideal *out, const search *s, slong precision, failure *why);

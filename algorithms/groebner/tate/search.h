/* A search on a few digits, for the leading monomials and how to reach them: what Buchberger's
 * algorithm and the signature algorithms share.
 *
 * Scale the generators to Gauss valuation 0, and let J be the ideal that they span over the
 * integers of the algebra. A search finds a basis of J modulo π^digits. A member g is kept monic,
 * with a level ℓ for which η^ℓ·g is in J, and the members up to level ℓ are a classical basis of
 * (J : η^ℓ) modulo η. So ℓ is its loss of precision, and for a minimal lead the least loss that any
 * element can have. It only divides terms of level ℓ or more, so all the work is exact.
 *
 * A search is complete at the horizon of horizon.h, or if nothing reduced to zero. */
#pragma once

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/groebner/tate/horizon.h"
#include "algorithms/poly/division/dividend.h"
#include "algorithms/poly/pairs.h"
#include "algorithms/stage/stage.h"

enum { NO_GENERATOR = -1 };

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
} derivation;

typedef struct {
    derivation derivation;
    series value; /* while it waits */
    slong level, lead;
    slong sugar; /* bounds its degree at any precision */

    /* Of a member: */
    bool flat;      /* no term within the digits has a higher degree than the lead */
    bool essential; /* no other of its level or below has a lead that divides its own */
    bool minimal;   /* it is essential, and no other has a lead that properly divides its own */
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

#define SEARCH_FIRST_DIGIT ((search_limits){1, LEVEL_UNKNOWN, 0})

typedef struct search search;

/* `out` is to be cleared whatever the status. */
typedef status search_function(search *out, const tate_generators *F, search_limits limits,
                               meter *cost, failure *why);

search_function search_buchberger, search_pote, search_vapote;

struct search {
    search_function *method;
    const tate_generators *generators;
    search_limits limits;
    dividend work;
    divisor_list divisors; /* these two are in step */
    candidate_list members;
    candidate_list waiting;
    uint64_t effort; /* of the sweeps, roughly in operations on one word */
    slong limbs;     /* held by members and waiting series */
    slong pairs, zero_reductions;

    horizon horizon;
    bool exhausted; /* the budget ran out */
};

/* Runs a method, and adds its counts to those of the context. */
status search_counted(search *out, search_function *method, const tate_generators *F,
                      search_limits limits, context *ctx);
void search_clear(search *s);

static inline bool search_is_unit(const search *s)
{
    return s->horizon.height > s->generators->algebra.variables;
}

/* Whether the members are proved to be a Gröbner basis of the ideal of the generators as written.
 * That holds for their perturbations too, if those are finer than the loss. */
bool search_is_complete(const search *s);
/* The highest level of a minimal member. */
slong search_loss(const search *s);

/* Makes the members with minimal leads again, to `precision` digits, by increasing lead. */
status search_replay(ideal *out, const search *s, slong precision, failure *why);
/* The same for any members. */
status search_replay_members(ideal *out, const search *s, const slong *members, slong count,
                             slong precision, failure *why);

/* The steps that a method is made of. */

/* The generators wait. */
void search_start(search *s, search_function *method, const tate_generators *F,
                  search_limits limits, meter *cost);
status search_end(search *s, failure *why);

static inline bool search_may_go_on(const search *s)
{
    return !s->exhausted && !s->work.space.overflow;
}

/* Series above this level count as zero. */
slong search_last_level(const search *s);
/* The waiting series of least level, and then of least lead; or null. */
const candidate *search_least_waiting(const search *s);

/* These load a series into the dividend, for a sweep. */
candidate search_take_waiting(search *s, const candidate *waiting);
candidate search_take_pair(search *s, lead_pair pair, slong level);

/* The term η^level·X^monomial. */
typedef struct {
    slong level, monomial;
} search_term;

/* Gives a member that may cancel a term, or -1. `best` is the first choice, if it is allowed. */
typedef struct {
    slong (*choose)(void *data, search_term term, slong best);
    void *data;
} reducer_rule;

/* Sweeps the dividend into c->value, which then has a lead at c->level that cannot be cancelled, or
 * gets a higher level. A null rule allows every member. */
void search_sweep(candidate *c, search *s, const reducer_rule *rule);

/* These take over a swept candidate. One that is set aside waits, unless it counts as zero. */
void search_add_member(search *s, candidate *c);
void search_set_aside(search *s, candidate *c);
void search_discard(search *s, candidate *c);

/* Sets the height and the horizon, once the members up to this level are all there. */
void search_review(search *s, slong level);
/* Runs and reviews level 0, and then each level at which a series waits. */
void search_by_levels(search *s, void (*run_level)(void *data, slong level), void *data);

/* Puts the series that a derivation starts from in a dividend that is 0. The derivation's pair is
 * looked up in `divisors`. */
void derivation_start(dividend *f, const derivation *r, const tate_generators *F,
                      const divisor_list *divisors);

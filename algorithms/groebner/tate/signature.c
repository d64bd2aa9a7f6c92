/* Let f be the new generator, and J the ideal so far. A new member v has a multiplier u with u·f -
 * v in J, and its signature is the leading term of u. A term of higher level is the smaller. */
#include "algorithms/groebner/tate/signature.h"

/* The multiple of pair.first whose lead is `lead`. That of pair.second has a smaller signature. */
typedef struct {
    search_term signature, lead;
    lead_pair pair;
} j_pair;

typedef struct {
    search_term *items;
    slong count, capacity;
} term_list;

typedef struct {
    search *search;
    slong last_level;
    slong first_new;      /* the members before this one have the signature 0 */
    term_list signatures; /* of the others */
    term_list syzygies;   /* signatures that a pair with v = 0 has */
    j_pair *pairs;
    slong pair_count, pair_capacity;
    search_term current; /* the signature under reduction */
} increment;

/* A term that need not be numbered. */
typedef struct {
    slong level;
    exponent monomial[LIMIT_VARIABLES];
} loose_term;

static void term_list_push(term_list *list, search_term term)
{
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof term);
    list->items[list->count++] = term;
}

static const series_space *space_of(const increment *e)
{
    return &e->search->work.space;
}

static search_term lead_of(const increment *e, slong member)
{
    const candidate *g = e->search->members.items + member;
    return (search_term){g->level, g->lead};
}

static int compare(search_term a, search_term b, const series_space *S)
{
    if (a.level != b.level)
        return a.level > b.level ? -1 : 1;
    return a.monomial == b.monomial ? 0 : space_compare(S, a.monomial, b.monomial);
}

static bool divides(search_term a, search_term b, const series_space *S)
{
    return a.level <= b.level && S->facts[a.monomial].degree <= S->facts[b.monomial].degree &&
           monomial_divides(space_monomial(S, a.monomial), space_monomial(S, b.monomial),
                            S->algebra.variables);
}

/* out = a·(b/c). */
static void scale(loose_term *out, search_term a, search_term b, search_term c,
                  const series_space *S)
{
    out->level = a.level + b.level - c.level;
    for (slong v = 0; v < S->algebra.variables; v++)
        out->monomial[v] = space_monomial(S, a.monomial)[v] + space_monomial(S, b.monomial)[v] -
                           space_monomial(S, c.monomial)[v];
}

static bool is_below(const loose_term *a, search_term b, const series_space *S)
{
    if (a->level != b.level)
        return a->level > b.level;
    return monomial_compare(a->monomial, space_monomial(S, b.monomial), S->algebra.variables,
                            S->algebra.order) < 0;
}

static bool is_syzygy(const increment *e, search_term signature)
{
    for (slong k = 0; k < e->syzygies.count; k++)
        if (divides(e->syzygies.items[k], signature, space_of(e)))
            return true;
    return false;
}

/* Whether a member has a multiple with the same signature and a smaller lead. */
static bool is_covered(const increment *e, const j_pair *p)
{
    const series_space *S = space_of(e);
    for (slong k = e->signatures.count - 1; k >= 0; k--) {
        if (!divides(e->signatures.items[k], p->signature, S))
            continue;
        loose_term lead;
        scale(&lead, lead_of(e, e->first_new + k), p->signature, e->signatures.items[k], S);
        if (is_below(&lead, p->lead, S))
            return true;
    }
    return false;
}

/* Whether a member cancels a term and leaves the current signature as it is. */
static bool reduces_regularly(const increment *e, slong member, search_term term)
{
    const series_space *S = space_of(e);
    if (!divides(lead_of(e, member), term, S))
        return false;
    if (member < e->first_new)
        return true;
    loose_term signature;
    scale(&signature, e->signatures.items[member - e->first_new], term, lead_of(e, member), S);
    return is_below(&signature, e->current, S);
}

static slong choose_regular(void *data, search_term term, slong best)
{
    const increment *e = data;
    if (reduces_regularly(e, best, term))
        return best;
    const divisor_list *divisors = &e->search->divisors;
    best = -1;
    for (slong j = 0; j < divisors->count; j++)
        if ((best < 0 || divisor_is_better(divisors->items + j, divisors->items + best)) &&
            reduces_regularly(e, j, term))
            best = j;
    meter_tick(space_of(e)->ring.meter, (uint64_t)divisors->count, 0, 0);
    return best;
}

/* The signature of the multiple of a new member that has this lead. */
static search_term signature_at(increment *e, slong member, search_term lead)
{
    loose_term signature;
    scale(&signature, e->signatures.items[member - e->first_new], lead, lead_of(e, member),
          space_of(e));
    return (search_term){signature.level, space_number(&e->search->work.space, signature.monomial)};
}

static void add_pair(increment *e, slong newcomer, slong other)
{
    series_space *S = &e->search->work.space;
    search_term a = lead_of(e, newcomer), b = lead_of(e, other);
    exponent lcm[LIMIT_VARIABLES];
    for (slong v = 0; v < S->algebra.variables; v++)
        lcm[v] = FLINT_MAX(space_monomial(S, a.monomial)[v], space_monomial(S, b.monomial)[v]);
    j_pair p = {.lead = {FLINT_MAX(a.level, b.level), space_number(S, lcm)},
                .pair = {newcomer, other}};
    p.signature = signature_at(e, newcomer, p.lead);
    if (other >= e->first_new) {
        search_term rival = signature_at(e, other, p.lead);
        int sign = compare(p.signature, rival, S);
        if (sign == 0)
            return;
        if (sign < 0)
            p = (j_pair){rival, p.lead, {other, newcomer}};
    }
    if (is_syzygy(e, p.signature))
        return;
    e->pairs = array_grow(e->pairs, &e->pair_capacity, e->pair_count, sizeof p);
    e->pairs[e->pair_count++] = p;
}

/* Takes the pair of least signature. Of those with one signature it takes the least lead, and drops
 * the others, which its remainder will cover. */
static j_pair pop_pair(increment *e)
{
    const series_space *S = space_of(e);
    j_pair least = e->pairs[0];
    for (slong k = 1; k < e->pair_count; k++) {
        int sign = compare(e->pairs[k].signature, least.signature, S);
        if (sign < 0 || (sign == 0 && compare(e->pairs[k].lead, least.lead, S) < 0))
            least = e->pairs[k];
    }
    slong kept = 0;
    for (slong k = 0; k < e->pair_count; k++)
        if (compare(e->pairs[k].signature, least.signature, S) != 0)
            e->pairs[kept++] = e->pairs[k];
    e->pair_count = kept;
    meter_tick(S->ring.meter, (uint64_t)(4 * (kept + e->signatures.count)), 0, 0);
    return least;
}

/* Reduces the series in the dividend until its lead stays, or is above the last level. Returns
 * whether it stays. */
static bool reduce_regularly(candidate *c, increment *e)
{
    search *s = e->search;
    for (;;) {
        slong level = c->level;
        search_sweep(c, s, &(reducer_rule){choose_regular, e});
        if (!search_may_go_on(s) || c->level > e->last_level)
            return false;
        if (c->level == level)
            return true;
        dividend_load(&s->work, &c->value);
    }
}

/* An old member g gives the syzygy f·g - g·f. Both are kept monic, so its signature needs only the
 * levels by which g is above f. */
static void list_known_syzygies(increment *e, slong level)
{
    for (slong j = 0; j < e->first_new; j++) {
        search_term lead = lead_of(e, j);
        lead.level = FLINT_MAX(lead.level - level, 0);
        if (e->search->members.items[j].essential)
            term_list_push(&e->syzygies, lead);
    }
}

/* `partners` are the old members that were essential when the step began: a minimal basis. */
static void add_member(increment *e, candidate *c, const bool *partners)
{
    slong newcomer = e->search->members.count;
    if (newcomer == e->first_new)
        list_known_syzygies(e, c->level);
    search_add_member(e->search, c);
    term_list_push(&e->signatures, e->current);
    /* Every term from the level of a constant on is in the ideal. */
    if (space_of(e)->facts[c->lead].degree == 0)
        e->last_level = c->level - 1;
    for (slong j = 0; j < newcomer; j++)
        if (j >= e->first_new || partners[j])
            add_pair(e, newcomer, j);
}

/* Loads the next pair that no criterion spares, if there is one. */
static bool take_pair(candidate *c, increment *e)
{
    while (e->pair_count > 0 && search_may_go_on(e->search)) {
        j_pair p = pop_pair(e);
        if (p.lead.level > e->last_level || is_syzygy(e, p.signature) || is_covered(e, &p))
            continue;
        e->current = p.signature;
        *c = search_take_pair(e->search, p.pair, p.lead.level);
        return true;
    }
    return false;
}

void signature_extend(search *s, slong last_level, bool postpones)
{
    const exponent one[LIMIT_VARIABLES] = {0};
    increment e = {.search = s,
                   .last_level = last_level,
                   .first_new = s->members.count,
                   .current = {0, space_number(&s->work.space, one)}};
    bool *partners = array_new(e.first_new, sizeof *partners);
    for (slong j = 0; j < e.first_new; j++)
        partners[j] = s->members.items[j].essential;

    candidate c = search_take_waiting(s, search_least_waiting(s));
    do {
        if (reduce_regularly(&c, &e)) {
            add_member(&e, &c, partners);
        } else {
            term_list_push(&e.syzygies, e.current);
            (postpones ? search_set_aside : search_discard)(s, &c);
        }
    } while (take_pair(&c, &e));

    flint_free(partners);
    flint_free(e.pairs);
    flint_free(e.signatures.items);
    flint_free(e.syzygies.items);
}

slong signature_ceiling(const search *s)
{
    slong last = search_last_level(s);
    for (slong j = 0; j < s->members.count; j++)
        if (s->work.space.facts[s->members.items[j].lead].degree == 0)
            last = FLINT_MIN(last, s->members.items[j].level - 1);
    return last;
}

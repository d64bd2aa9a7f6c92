/* Follows the derivations of a search at full precision.
 *
 * Each step cancels the same monomial with the same member, so the series agree with those of the
 * search on the digits that it had, and get the same levels and leads. A series that the search
 * dropped is not made again, and no reduction goes on to the later digits. */
#include "algorithms/groebner/tate/search.h"

typedef struct {
    const search *search;
    dividend work;
    divisor_list divisors;
    slong *places; /* of each member among the divisors; -1 if it is not needed */
} replay;

/* The wanted members, and those that their derivations use. `deepest` gets their highest level. */
static slong *place_members(slong *deepest, const search *s, const slong *wanted,
                            slong wanted_count)
{
    slong count = s->members.count, placed = 0;
    slong *places = array_new(count, sizeof *places);
    bool *needed = array_new(count, sizeof *needed);
    for (slong k = 0; k < wanted_count; k++)
        needed[wanted[k]] = true;
    for (slong i = count - 1; i >= 0; i--) {
        const derivation *r = &s->members.items[i].derivation;
        if (!needed[i])
            continue;
        *deepest = FLINT_MAX(*deepest, s->members.items[i].level);
        if (r->generator == NO_GENERATOR)
            needed[r->pair.first] = needed[r->pair.second] = true;
        for (slong k = 0; k < r->step_count; k++)
            needed[r->steps[k].member] = true;
    }
    for (slong i = 0; i < count; i++)
        places[i] = needed[i] ? placed++ : -1;
    flint_free(needed);
    return places;
}

static slong renumber(replay *p, slong m)
{
    return space_number(&p->work.space, space_monomial(&p->search->work.space, m));
}

/* Cancels terms that lay past the search's digits, where that raises no degree. The digits in
 * the search stay as they are. */
static void shorten(replay *p)
{
    dividend *f = &p->work;
    for (slong m = dividend_next(f); m >= 0; m = dividend_next(f)) {
        slong j = dividend_find_divisor(f, m, &p->divisors);
        if (j >= 0 && p->divisors.items[j].rank == 0 &&
            ring_valuation(dividend_at(f, m), &f->space.ring) >= p->search->limits.digits)
            dividend_cancel(f, m, &p->divisors, j);
    }
}

static void remake(replay *p, const candidate *member)
{
    const series_space *S = &p->work.space;
    derivation r = member->derivation;
    if (r.generator == NO_GENERATOR)
        r.pair = (lead_pair){p->places[r.pair.first], p->places[r.pair.second]};
    derivation_start(&p->work, &r, p->search->generators, &p->divisors);
    for (slong k = 0; k < r.step_count; k++)
        dividend_cancel(&p->work, renumber(p, r.steps[k].monomial), &p->divisors,
                        p->places[r.steps[k].member]);
    shorten(p);

    series value = {0};
    dividend_unload(&value, &p->work);
    slong lead = renumber(p, member->lead),
          excess = series_degree(&value, S) - S->facts[lead].degree;
    divisor g;
    divisor_from_series(&g, &value, lead, S);
    g.rank = excess;
    divisor_list_push(&p->divisors, g);
}

status search_replay_members(ideal *out, const search *s, const slong *members, slong count,
                             slong precision, failure *why)
{
    const algebra *A = &s->generators->algebra;
    slong deepest = 0;
    replay p = {.search = s, .places = place_members(&deepest, s, members, count)};
    dividend_init(&p.work, A, precision + ceil_div(deepest, A->radii.denominator),
                  s->work.space.ring.meter);
    for (slong i = 0; i < s->members.count && !p.work.space.overflow; i++)
        if (p.places[i] >= 0)
            remake(&p, s->members.items + i);

    status code = dividend_status(&p.work, why);
    *out = (ideal){.algebra = *A, .precision = precision};
    for (slong k = 0; k < count && code == STATUS_OK; k++)
        divisor_to_poly(poly_list_append(&out->elements), p.divisors.items + p.places[members[k]],
                        &p.work.space);
    if (deepest > 0)
        ideal_truncate(out, precision);
    flint_free(p.places);
    divisor_list_clear(&p.divisors);
    dividend_clear(&p.work);
    return code;
}

status search_replay(ideal *out, const search *s, slong precision, failure *why)
{
    const candidate *items = s->members.items;
    slong *minimal = array_new(s->members.count, sizeof *minimal), count = 0;
    for (slong i = 0; i < s->members.count; i++) {
        if (!items[i].minimal)
            continue;
        slong k = count++;
        for (;
             k > 0 && space_compare(&s->work.space, items[minimal[k - 1]].lead, items[i].lead) > 0;
             k--)
            minimal[k] = minimal[k - 1];
        minimal[k] = i;
    }
    status code = search_replay_members(out, s, minimal, count, precision, why);
    flint_free(minimal);
    return code;
}

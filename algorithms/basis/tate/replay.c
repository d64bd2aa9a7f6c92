/* Follows the recipes of a search at full precision.
 *
 * Each step cancels the same monomial with the same member, so the series agree with those of the
 * search on the digits that it had, and get the same levels and leads. A series that the search
 * dropped is not made again, and no reduction goes on to the later digits. */
#include "algorithms/basis/tate/search.h"

typedef struct {
    const search *search;
    dividend work;
    divisor_list divisors;
    slong *places; /* of each member among the divisors; -1 if it is not needed */
} replay;

/* The members with minimal leads, and those that their recipes use. */
static slong *place_members(const search *s)
{
    slong count = s->members.count, placed = 0;
    slong *places = array_new(count, sizeof *places);
    bool *needed = array_new(count, sizeof *needed);
    for (slong i = count - 1; i >= 0; i--) {
        const recipe *r = &s->members.items[i].recipe;
        needed[i] = needed[i] || s->pairs.minimal[i];
        if (!needed[i])
            continue;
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

/* Cancels terms that were out of the search's sight, where that raises no degree. The digits in
 * its sight stay as they are. */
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
    recipe r = member->recipe;
    if (r.generator == NO_GENERATOR)
        r.pair = (lead_pair){p->places[r.pair.first], p->places[r.pair.second]};
    recipe_start(&p->work, &r, p->search->generators, &p->divisors);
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

status search_replay(ideal *out, const search *s, slong precision, failure *why)
{
    const algebra *A = &s->generators->algebra;
    replay p = {.search = s, .places = place_members(s)};
    dividend_init(&p.work, A, precision + ceil_div(search_loss(s), A->radii.denominator),
                  s->work.space.ring.meter);
    for (slong i = 0; i < s->members.count && !p.work.space.overflow; i++)
        if (p.places[i] >= 0)
            remake(&p, s->members.items + i);

    status code = dividend_status(&p.work, why);
    *out = (ideal){.algebra = *A, .precision = precision};
    slong *sorted =
        monomials_sorted(s->pairs.leads.exponents, s->members.count, A->variables, A->order);
    for (slong k = 0; k < s->members.count && code == STATUS_OK; k++)
        if (s->pairs.minimal[sorted[k]])
            divisor_to_poly(poly_list_append(&out->elements),
                            p.divisors.items + p.places[sorted[k]], &p.work.space);
    if (search_loss(s) > 0)
        ideal_truncate(out, precision);
    flint_free(sorted);
    flint_free(p.places);
    divisor_list_clear(&p.divisors);
    dividend_clear(&p.work);
    return code;
}

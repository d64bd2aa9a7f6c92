#include "algorithms/poly/division/divider.h"

#include "algorithms/poly/division/remainder.h"

/* The work of moving a term between a polynomial and a series. */
enum { TERM_WORK = 200 };

void divider_init(divider *D, const ideal *basis, slong digits, meter *cost)
{
    *D = (divider){.basis = basis};
    dividend_init(&D->work, &basis->algebra, digits, cost);
    series_space *S = &D->work.space;
    for (slong j = 0; j < basis->elements.count; j++) {
        divisor g;
        divisor_from_poly(&g, basis->elements.items + j, S);
        g.rank = FLINT_MAX(series_degree(&g.tail, S) - S->facts[g.lead].degree, 0);
        divisor_list_push(&D->divisors, g);
    }
}

void divider_clear(divider *D)
{
    divisor_list_clear(&D->divisors);
    dividend_clear(&D->work);
}

static void renew(divider *D, slong terms)
{
    const divider old = *D;
    divider_clear(D);
    divider_init(D, old.basis, old.work.space.ring.precision, old.work.space.ring.meter);
    D->most_terms = FLINT_MAX(old.most_terms, terms);
}

slong divider_error(const divider *D, const poly *g)
{
    const series_space *S = &D->work.space;
    return poly_valuation(g, &S->algebra) + S->ring.precision * S->algebra.radii.denominator;
}

void divider_reduce(poly *g, slong error, divider *D)
{
    series_space *S = &D->work.space;
    for (bool ended = false; !ended;) {
        S->overflow |= meter_tick(S->ring.meter, (uint64_t)(g->length * TERM_WORK), 0, 0) != 0;
        series rest = {0};
        ended = S->overflow || g->length == 0 || poly_valuation(g, &S->algebra) >= error ||
                remainder_find_some(&rest, &D->work, g, &D->divisors);
        poly_clear(g);
        series_to_poly(g, &rest, 0, S);
        poly_truncate(g, error, &S->algebra);
        series_clear(&rest);
        if (!ended)
            renew(D, g->length);
    }
}

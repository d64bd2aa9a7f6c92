/* Buchberger's algorithm in the Tate algebra, level by level. A series that cancels at one level is
 * not reduced further, but waits for the level of what is left of it. */
#include "algorithms/groebner/tate/tate.h"

#include "algorithms/groebner/tate/driver.h"

typedef struct {
    search *search;
    pair_set pairs; /* in step with the members */
} buchberger;

/* The index of the pair with the least lcm, which goes to `least`; or -1. */
static slong least_pair(exponent *least, const pair_set *P, const algebra *A)
{
    exponent lcm[LIMIT_VARIABLES];
    slong best = -1;
    for (slong k = 0; k < P->pair_count; k++) {
        pair_set_lcm(lcm, P, P->pairs[k]);
        if (best < 0 || monomial_compare(lcm, least, A->variables, A->order) < 0) {
            monomial_set(least, lcm, A->variables);
            best = k;
        }
    }
    return best;
}

/* Loads the next series of this level into the dividend, if there is one. */
static bool take_next(candidate *c, buchberger *b, slong level)
{
    search *s = b->search;
    const algebra *A = &s->generators->algebra;
    exponent lcm[LIMIT_VARIABLES];
    slong k = least_pair(lcm, &b->pairs, A);
    const candidate *f = search_least_waiting(s);
    if (f && f->level == level &&
        (k < 0 || monomial_compare(space_monomial(&s->work.space, f->lead), lcm, A->variables,
                                   A->order) <= 0)) {
        *c = search_take_waiting(s, f);
        return true;
    }
    if (k < 0)
        return false;
    *c = search_take_pair(s, b->pairs.pairs[k], level);
    b->pairs.pairs[k] = b->pairs.pairs[--b->pairs.pair_count];
    return true;
}

static void run_level(void *data, slong level)
{
    buchberger *b = data;
    search *s = b->search;
    for (candidate c; search_may_go_on(s) && take_next(&c, b, level);) {
        search_sweep(&c, s, NULL);
        if (c.level != level || !search_may_go_on(s)) {
            search_set_aside(s, &c);
            continue;
        }
        search_add_member(s, &c);
        pair_set_join(&b->pairs, space_monomial(&s->work.space, c.lead));
        if (s->work.space.facts[c.lead].degree == 0)
            return;
    }
}

status search_buchberger(search *out, const tate_generators *F, search_limits limits, meter *cost,
                         failure *why)
{
    buchberger b = {.search = out};
    pair_set_init(&b.pairs, F->algebra.variables);
    search_start(out, search_buchberger, F, limits, cost);
    search_by_levels(out, run_level, &b);
    pair_set_clear(&b.pairs);
    return search_end(out, why);
}

status basis_buchberger(ideal *out, const ideal *generators, const log_radii *target,
                        slong precision, context *ctx)
{
    return driver_run(out, search_buchberger, generators, target, precision, ctx);
}

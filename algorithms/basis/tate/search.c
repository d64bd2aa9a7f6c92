#include "algorithms/basis/tate/search.h"

#define MOST_LIMBS (WORD(1) << 28)

static void candidate_clear(candidate *c)
{
    flint_free(c->recipe.steps);
    series_clear(&c->value);
}

static void candidates_clear(candidate_list *list)
{
    for (slong i = 0; i < list->count; i++)
        candidate_clear(list->items + i);
    flint_free(list->items);
}

static slong candidate_limbs(const search *s, const candidate *c)
{
    return c->recipe.step_capacity + c->value.capacity * (s->work.space.ring.width + 1);
}

static void keep(search *s, candidate_list *list, const candidate *c)
{
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof *c);
    list->items[list->count++] = *c;
    s->limbs += candidate_limbs(s, c);
    if (s->limbs > MOST_LIMBS)
        s->work.space.overflow = true;
}

void search_clear(search *s)
{
    candidates_clear(&s->members);
    candidates_clear(&s->waiting);
    divisor_list_clear(&s->divisors);
    pair_set_clear(&s->pairs);
    dividend_clear(&s->work);
}

void recipe_start(dividend *f, const recipe *r, const tate_generators *F,
                  const divisor_list *divisors)
{
    series_space *S = &f->space;
    if (r->generator != NO_GENERATOR) {
        series terms = {.origin = poly_valuation(F->items[r->generator], &S->algebra)};
        series_from_poly(&terms, F->items[r->generator], S);
        dividend_load(f, &terms);
        return;
    }
    const divisor *g = divisors->items + r->pair.first, *h = divisors->items + r->pair.second;
    exponent exponents[LIMIT_VARIABLES];
    for (slong v = 0; v < S->algebra.variables; v++)
        exponents[v] = FLINT_MAX(space_monomial(S, g->lead)[v], space_monomial(S, h->lead)[v]);
    slong lcm = space_number(S, exponents);

    /* The origin is such that the term 1·lcm is at the recipe's level. */
    f->origin = -S->facts[lcm].weight - r->first_level;
    limb *one = vec_new(1, &S->ring);
    ring_set_power(one, r->first_level / S->algebra.radii.denominator, &S->ring);
    dividend_submul(f, (quotient_term){lcm, r->pair.first, one}, divisors, g->tail.coefficients);
    vec_neg(one, one, 1, &S->ring);
    dividend_submul(f, (quotient_term){lcm, r->pair.second, one}, divisors, h->tail.coefficients);
    flint_free(one);
}

/* Sets the level and the lead of a candidate from its value. */
static void find_lead(candidate *c, const series_space *S)
{
    const series *f = &c->value;
    c->level = VALUATION_INFINITE;
    for (slong t = 0; t < f->length; t++) {
        slong m = f->monomials[t];
        slong level = space_level(S, f->origin, m, vec_at(f->coefficients, t, &S->ring));
        if (level < c->level || (level == c->level && space_compare(S, m, c->lead) > 0)) {
            c->level = level;
            c->lead = m;
        }
    }
}

static void add_generators(search *s)
{
    const tate_generators *F = s->generators;
    for (slong i = 0; i < F->count; i++) {
        candidate c = {.recipe.generator = i,
                       .sugar = poly_degree(F->items[i], &F->algebra),
                       .terms = (double)F->items[i]->length};
        recipe_start(&s->work, &c.recipe, F, &s->divisors);
        dividend_unload(&c.value, &s->work);
        find_lead(&c, &s->work.space);
        keep(s, &s->waiting, &c);
    }
}

/* The rank of a member is its sugar minus the degree of its lead. */
static slong sugar_of_multiple(const search *s, slong member, slong degree)
{
    return degree + s->divisors.items[member].rank;
}

static void count_multiple(candidate *c, const search *s, slong member, slong degree)
{
    c->sugar = FLINT_MAX(c->sugar, sugar_of_multiple(s, member, degree));
    c->terms += s->members.items[member].terms;
}

/* The index of the pair with the least lcm, which goes to `least`; or -1. */
static slong least_pair(exponent *least, const search *s)
{
    const algebra *A = &s->generators->algebra;
    exponent lcm[LIMIT_VARIABLES];
    slong best = -1;
    for (slong k = 0; k < s->pairs.pair_count; k++) {
        pair_set_lcm(lcm, &s->pairs, s->pairs.pairs[k]);
        if (best < 0 || monomial_compare(lcm, least, A->variables, A->order) < 0) {
            monomial_set(least, lcm, A->variables);
            best = k;
        }
    }
    return best;
}

/* The index of the waiting series of least level, and then of least lead; or -1. */
static slong least_waiting(const search *s)
{
    const candidate *items = s->waiting.items;
    slong best = -1;
    for (slong i = 0; i < s->waiting.count; i++)
        if (best < 0 || items[i].level < items[best].level ||
            (items[i].level == items[best].level &&
             space_compare(&s->work.space, items[i].lead, items[best].lead) < 0))
            best = i;
    return best;
}

/* Loads the next series of this level into the dividend, if there is one. */
static bool take_next(candidate *c, search *s, slong level)
{
    const algebra *A = &s->generators->algebra;
    exponent lcm[LIMIT_VARIABLES];
    slong k = least_pair(lcm, s), i = least_waiting(s);
    if (i >= 0 && s->waiting.items[i].level == level &&
        (k < 0 || monomial_compare(space_monomial(&s->work.space, s->waiting.items[i].lead), lcm,
                                   A->variables, A->order) <= 0)) {
        *c = s->waiting.items[i];
        s->waiting.items[i] = s->waiting.items[--s->waiting.count];
        s->limbs -= candidate_limbs(s, c);
        dividend_load(&s->work, &c->value);
        return true;
    }
    if (k < 0)
        return false;
    lead_pair pair = s->pairs.pairs[k];
    s->pairs.pairs[k] = s->pairs.pairs[--s->pairs.pair_count];
    *c = (candidate){.recipe = {.generator = NO_GENERATOR, .pair = pair, .first_level = level}};
    count_multiple(c, s, pair.first, monomial_degree(lcm, A->variables));
    count_multiple(c, s, pair.second, monomial_degree(lcm, A->variables));
    recipe_start(&s->work, &c->recipe, s->generators, &s->divisors);
    return true;
}

/* One sweep. Only leading terms must go. Others go when that costs no degree, which keeps members
 * short and lets a syzygy that is polynomial end at once. */
static void reduce(candidate *c, search *s, slong level)
{
    dividend *f = &s->work;
    recipe *r = &c->recipe;
    bool has_lead = false;
    slong width = f->space.ring.width, price = width * (1 + width / 16);
    for (slong m = dividend_next(f); m >= 0; m = dividend_next(f)) {
        slong member = dividend_find_divisor(f, m, &s->divisors), degree = f->space.facts[m].degree;
        bool in_level = dividend_level_at(f, m) == level;
        s->effort += (uint64_t)price;
        if (member < 0) {
            has_lead = has_lead || in_level;
            continue;
        }
        bool is_free = sugar_of_multiple(s, member, degree) <= c->sugar;
        if (in_level ? has_lead && !is_free : !is_free || !s->members.items[member].flat)
            continue;
        r->steps = array_grow(r->steps, &r->step_capacity, r->step_count, sizeof *r->steps);
        r->steps[r->step_count++] = (division_step){(int32_t)m, (int32_t)member};
        count_multiple(c, s, member, degree);
        dividend_cancel(f, m, &s->divisors, member);
        s->effort += (uint64_t)(s->divisors.items[member].tail.length * price);
    }
    dividend_unload(&c->value, f);
    find_lead(c, &f->space);
}

static double monomials_up_to(slong degree, slong variables)
{
    double count = 1;
    for (slong v = 1; v <= variables; v++)
        count *= (double)(degree + v) / (double)v;
    return count;
}

static void add_member(search *s, candidate *c)
{
    const series_space *S = &s->work.space;
    slong degree = S->facts[c->lead].degree;
    double dense = monomials_up_to(c->sugar, S->algebra.variables);
    c->terms = FLINT_MIN(c->terms, dense);
    c->flat = series_degree(&c->value, S) == degree;
    s->limbs += c->value.capacity * (S->ring.width + 1);
    divisor g;
    divisor_from_series(&g, &c->value, c->lead, S);
    g.rank = c->sugar - degree;
    divisor_list_push(&s->divisors, g);
    keep(s, &s->members, c);
    pair_set_join(&s->pairs, space_monomial(S, c->lead));
}

static slong last_level(const search *s)
{
    slong held = s->limits.digits * s->generators->algebra.radii.denominator - 1;
    return FLINT_MIN(FLINT_MIN(held, s->limits.last_level), s->horizon);
}

/* Returns whether it got to the end. */
static bool run_level(search *s, slong level)
{
    const series_space *S = &s->work.space;
    candidate c;
    while (take_next(&c, s, level)) {
        reduce(&c, s, level);
        s->exhausted = s->limits.budget > 0 && s->effort > s->limits.budget;
        if (S->overflow || s->exhausted) {
            candidate_clear(&c);
            return false;
        }
        if (c.level == level)
            add_member(s, &c);
        else if (c.level <= last_level(s))
            keep(s, &s->waiting, &c);
        else
            candidate_clear(&c);
        if (c.level == level && S->facts[c.lead].degree == 0)
            break;
    }
    return true;
}

static void review_level(search *s, slong level)
{
    slong count = s->generators->count;
    s->height = pair_set_height(&s->pairs);
    if (level == 0)
        s->first_height = s->height;
    if (search_is_unit(s))
        s->horizon = level;
    else if (s->height >= count && s->horizon == LEVEL_UNKNOWN)
        s->horizon = (count - s->first_height) * level;
}

status search_run(search *out, const tate_generators *F, search_limits limits, meter *cost,
                  failure *why)
{
    *out = (search){.generators = F, .limits = limits, .horizon = LEVEL_UNKNOWN};
    dividend_init(&out->work, &F->algebra, limits.digits, cost);
    pair_set_init(&out->pairs, F->algebra.variables);
    add_generators(out);
    for (slong level = 0; level <= last_level(out);) {
        slong before = out->members.count;
        if (!run_level(out, level))
            break;
        if (level == 0 || out->members.count > before)
            review_level(out, level);
        slong next = least_waiting(out);
        if (next < 0 || search_is_unit(out))
            break;
        level = out->waiting.items[next].level;
    }
    return dividend_status(&out->work, why);
}

bool search_is_complete(const search *s)
{
    return !s->exhausted && !s->work.space.overflow && s->horizon <= last_level(s);
}

slong search_loss(const search *s)
{
    return s->members.count > 0 ? s->members.items[s->members.count - 1].level : 0;
}

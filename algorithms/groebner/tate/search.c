#include "algorithms/groebner/tate/search.h"

#include "algorithms/poly/height.h"

#define MOST_LIMBS (WORD(1) << 28)

static void candidate_clear(candidate *c)
{
    flint_free(c->derivation.steps);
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
    return c->derivation.step_capacity + c->value.capacity * (s->work.space.ring.width + 1);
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
    dividend_clear(&s->work);
}

void derivation_start(dividend *f, const derivation *r, const tate_generators *F,
                      const divisor_list *divisors)
{
    series_space *S = &f->space;
    if (r->generator != NO_GENERATOR) {
        series terms = {.origin = tate_generator_origin(F, r->generator)};
        series_from_poly(&terms, F->items[r->generator], S);
        dividend_load(f, &terms);
        return;
    }
    const divisor *g = divisors->items + r->pair.first, *h = divisors->items + r->pair.second;
    exponent exponents[LIMIT_VARIABLES];
    for (slong v = 0; v < S->algebra.variables; v++)
        exponents[v] = FLINT_MAX(space_monomial(S, g->lead)[v], space_monomial(S, h->lead)[v]);
    slong lcm = space_number(S, exponents);

    /* The origin is such that the term 1·lcm is at the derivation's level. */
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

/* The rank of a member is its sugar minus the degree of its lead. */
static slong sugar_of_multiple(const search *s, slong member, slong degree)
{
    return degree + s->divisors.items[member].rank;
}

static void count_multiple(candidate *c, const search *s, slong member, slong degree)
{
    c->sugar = FLINT_MAX(c->sugar, sugar_of_multiple(s, member, degree));
}

void search_start(search *s, search_function *method, const tate_generators *F,
                  search_limits limits, meter *cost)
{
    *s = (search){.method = method, .generators = F, .limits = limits, .horizon = HORIZON_UNKNOWN};
    dividend_init(&s->work, &F->algebra, limits.digits, cost);
    for (slong i = 0; i < F->count; i++) {
        candidate c = {.derivation.generator = i, .sugar = poly_degree(F->items[i], &F->algebra)};
        derivation_start(&s->work, &c.derivation, F, &s->divisors);
        dividend_unload(&c.value, &s->work);
        find_lead(&c, &s->work.space);
        search_set_aside(s, &c);
    }
}

status search_end(search *s, failure *why)
{
    if (search_may_go_on(s) && !search_is_unit(s)) {
        s->zero_reductions += s->waiting.count;
        if (s->zero_reductions == 0)
            s->horizon.level = search_loss(s);
    }
    return dividend_status(&s->work, why);
}

const candidate *search_least_waiting(const search *s)
{
    const candidate *best = NULL;
    for (slong i = 0; i < s->waiting.count; i++) {
        const candidate *c = s->waiting.items + i;
        if (!best || c->level < best->level ||
            (c->level == best->level && space_compare(&s->work.space, c->lead, best->lead) < 0))
            best = c;
    }
    return best;
}

candidate search_take_waiting(search *s, const candidate *waiting)
{
    candidate c = *waiting;
    s->waiting.items[waiting - s->waiting.items] = s->waiting.items[s->waiting.count - 1];
    s->waiting.count--;
    s->limbs -= candidate_limbs(s, &c);
    dividend_load(&s->work, &c.value);
    return c;
}

candidate search_take_pair(search *s, lead_pair pair, slong level)
{
    const series_space *S = &s->work.space;
    const exponent *a = space_monomial(S, s->members.items[pair.first].lead);
    const exponent *b = space_monomial(S, s->members.items[pair.second].lead);
    slong degree = 0;
    for (slong v = 0; v < S->algebra.variables; v++)
        degree += FLINT_MAX(a[v], b[v]);
    candidate c = {.derivation = {.generator = NO_GENERATOR, .pair = pair, .first_level = level},
                   .level = level};
    count_multiple(&c, s, pair.first, degree);
    count_multiple(&c, s, pair.second, degree);
    derivation_start(&s->work, &c.derivation, s->generators, &s->divisors);
    s->pairs++;
    return c;
}

/* Only leading terms must go. Others go when that costs no degree, which keeps members short and
 * lets a syzygy that is polynomial end at once. */
void search_sweep(candidate *c, search *s, const reducer_rule *rule)
{
    dividend *f = &s->work;
    derivation *r = &c->derivation;
    bool has_lead = false;
    slong width = f->space.ring.width, price = width * (1 + width / 16);
    for (slong m = dividend_next(f); m >= 0; m = dividend_next(f)) {
        slong member = dividend_find_divisor(f, m, &s->divisors), degree = f->space.facts[m].degree;
        slong level = member >= 0 || !has_lead ? dividend_level_at(f, m) : LEVEL_UNKNOWN;
        bool in_level = level == c->level;
        s->effort += (uint64_t)price;
        if (member >= 0 && rule)
            member = rule->choose(rule->data, (search_term){level, m}, member);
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
        s->effort += (uint64_t)(dividend_cancel(f, m, &s->divisors, member) * price);
    }
    dividend_unload(&c->value, f);
    find_lead(c, &f->space);
    s->exhausted = s->limits.budget > 0 && s->effort > s->limits.budget;
}

void search_discard(search *s, candidate *c)
{
    s->zero_reductions += search_may_go_on(s);
    candidate_clear(c);
}

void search_set_aside(search *s, candidate *c)
{
    if (search_may_go_on(s) && c->level <= search_last_level(s))
        keep(s, &s->waiting, c);
    else
        search_discard(s, c);
}

/* Clears the marks of b that a takes from it. */
static void outrank(const candidate *a, candidate *b, const series_space *S)
{
    if (!monomial_divides(space_monomial(S, a->lead), space_monomial(S, b->lead),
                          S->algebra.variables))
        return;
    b->essential = b->essential && a->level > b->level;
    b->minimal = b->minimal && b->essential && a->lead == b->lead;
}

void search_add_member(search *s, candidate *c)
{
    const series_space *S = &s->work.space;
    slong degree = S->facts[c->lead].degree;
    c->flat = series_degree(&c->value, S) == degree;
    c->minimal = c->essential = true;
    for (slong i = 0; i < s->members.count; i++)
        if (s->members.items[i].essential)
            outrank(s->members.items + i, c, S);
    for (slong i = 0; i < s->members.count && c->essential; i++)
        outrank(c, s->members.items + i, S);
    s->limbs += c->value.capacity * (S->ring.width + 1);
    divisor g;
    divisor_from_series(&g, &c->value, c->lead, S);
    g.rank = c->sugar - degree;
    divisor_list_push(&s->divisors, g);
    keep(s, &s->members, c);
}

slong search_last_level(const search *s)
{
    slong held = s->limits.digits * s->generators->algebra.radii.denominator - 1;
    return FLINT_MIN(FLINT_MIN(held, s->limits.last_level), s->horizon.level);
}

void search_review(search *s, slong level)
{
    const series_space *S = &s->work.space;
    uint64_t *supports = array_new(s->members.count, sizeof *supports);
    slong found = 0, n = S->algebra.variables, count = s->generators->count;
    for (slong i = 0; i < s->members.count; i++) {
        const candidate *g = s->members.items + i;
        if (g->essential && g->level <= level)
            supports[found++] = monomial_support(space_monomial(S, g->lead), n);
    }
    horizon_update(&s->horizon, level, height_at_least(supports, found, n), count, n);
    flint_free(supports);
}

void search_by_levels(search *s, void (*run_level)(void *data, slong level), void *data)
{
    for (slong level = 0; level <= search_last_level(s);) {
        slong before = s->members.count;
        run_level(data, level);
        if (!search_may_go_on(s))
            return;
        if (level == 0 || s->members.count > before)
            search_review(s, level);
        const candidate *next = search_least_waiting(s);
        if (!next || search_is_unit(s))
            return;
        level = next->level;
    }
}

bool search_is_complete(const search *s)
{
    return search_may_go_on(s) && s->horizon.level <= search_last_level(s);
}

slong search_loss(const search *s)
{
    slong loss = 0;
    for (slong i = 0; i < s->members.count; i++)
        if (s->members.items[i].minimal)
            loss = FLINT_MAX(loss, s->members.items[i].level);
    return loss;
}

status search_counted(search *out, search_function *method, const tate_generators *F,
                      search_limits limits, context *ctx)
{
    status code = method(out, F, limits, &ctx->meter, ctx->why);
    ctx->pairs += out->pairs;
    ctx->zero_reductions += out->zero_reductions;
    return code;
}

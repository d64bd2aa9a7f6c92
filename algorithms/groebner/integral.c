#include "algorithms/groebner/integral.h"

#include "algorithms/groebner/tate/driver.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/stage/call.h"

enum { MOST_MULTIPLES = 20000 };

/* A multiple of a member's lead, with the least coefficient in K that keeps it in the ideal. */
typedef struct {
    slong member, monomial;
    slong level;
} lead_term;

typedef struct {
    lead_term *items;
    slong count, capacity;
} lead_list;

typedef struct {
    tate_generators generators;
    search search;
    lead_list leads; /* the minimal ones */
} integral_ideal;

status integral_check(const ideal *generators, const log_radii *radii, failure *why)
{
    algebra A = generators->algebra;
    A.radii = *radii;
    for (slong i = 0; i < generators->elements.count; i++) {
        slong valuation = poly_valuation(generators->elements.items + i, &A);
        if (valuation < 0)
            return failure_set(why, STATUS_BAD_INPUT,
                               "generator %ld is not in the integer ring: its Gauss valuation at "
                               "these radii is %g",
                               i + 1, (double)valuation / (double)radii->denominator);
    }
    return STATUS_OK;
}

/* How many leads of the basis the search has found, or -1 if it has one that the basis lacks. */
static slong count_found(const search *s, const monomial_table *corners)
{
    slong found = 0;
    for (slong i = 0; i < s->members.count; i++) {
        const exponent *lead = space_monomial(&s->work.space, s->members.items[i].lead);
        if (!staircase_is_multiple(lead, corners))
            return -1;
        found += s->members.items[i].minimal && monomial_table_find(corners, lead) >= 0;
    }
    return found;
}

static status search_to_corners(search *s, const tate_generators *F, const monomial_table *corners,
                                context *ctx)
{
    slong D = F->algebra.radii.denominator;
    for (slong digits = 1;;) {
        status code =
            search_counted(s, driver_method(ctx), F, (search_limits){digits, F->known - 1, 0}, ctx);
        slong found = count_found(s, corners);
        if (code != STATUS_OK || found == corners->count)
            return code;
        if (found < 0)
            return failure_set(ctx->why, STATUS_PAST_LIMIT,
                               "a series that was assumed to vanish does not, at %ld digits; ask "
                               "for a precision of at least that",
                               digits);
        if (D * digits >= F->known)
            return failure_set(ctx->why, STATUS_TOO_FEW_DIGITS,
                               "too few digits to decide the leading terms in the integer ring: "
                               "one of them is no larger than the error of a generator");
        digits = FLINT_MIN(digits + digits / 2 + 1, ceil_div(F->known, D));
        if ((code = stage_restart(digits, ctx)))
            return code;
        search_clear(s);
    }
}

static bool monomials_divide(slong a, slong b, const series_space *S)
{
    return monomial_divides(space_monomial(S, a), space_monomial(S, b), S->algebra.variables);
}

static bool term_divides(lead_term a, lead_term b, const series_space *S)
{
    return a.level <= b.level && monomials_divide(a.monomial, b.monomial, S);
}

/* Lists the multiple unless an earlier one, from `first` on, divides it and all its multiples. */
static void visit(lead_list *list, slong first, lead_term term, const integral_ideal *J)
{
    const series_space *S = &J->search.work.space;
    slong D = S->algebra.radii.denominator, least = J->search.members.items[term.member].level;
    slong offset = space_offset(S, J->generators.least, term.monomial);
    term.level = offset + D * ceil_div(least - offset, D);
    for (slong k = first; k < list->count; k++)
        if ((list->items[k].level == term.level || list->items[k].level == least) &&
            monomials_divide(list->items[k].monomial, term.monomial, S))
            return;
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof term);
    list->items[list->count++] = term;
}

/* At fractional radii the coefficient of a member may not be in K. It is then rounded up, and a
 * multiple that needs less rounding is a leading term of its own. */
static status list_leads(integral_ideal *J, failure *why)
{
    search *s = &J->search;
    series_space *S = &s->work.space;
    lead_list all = {0};
    for (slong j = 0; j < s->members.count; j++) {
        slong first = all.count;
        if (s->members.items[j].essential)
            visit(&all, first, (lead_term){.member = j, .monomial = s->members.items[j].lead}, J);
        for (slong k = first; k < all.count && all.count <= MOST_MULTIPLES; k++)
            for (slong v = 0; v < S->algebra.variables; v++) {
                exponent m[LIMIT_VARIABLES];
                monomial_set(m, space_monomial(S, all.items[k].monomial), S->algebra.variables);
                m[v]++;
                visit(&all, first, (lead_term){.member = j, .monomial = space_number(S, m)}, J);
            }
    }
    J->leads.items = array_new(all.count, sizeof *all.items);
    for (slong k = 0; k < all.count && all.count <= MOST_MULTIPLES; k++) {
        bool minimal = true;
        for (slong i = 0; i < all.count && minimal; i++)
            minimal = !term_divides(all.items[i], all.items[k], S) ||
                      (i >= k && term_divides(all.items[k], all.items[i], S));
        if (minimal)
            J->leads.items[J->leads.count++] = all.items[k];
    }
    flint_free(all.items);
    return all.count <= MOST_MULTIPLES
               ? STATUS_OK
               : failure_set(why, STATUS_PAST_LIMIT,
                             "at log-radii with denominator %ld the integer ring has too many "
                             "leading terms to list",
                             S->algebra.radii.denominator);
}

/* J is to be cleared whatever the status. */
static status integral_init(integral_ideal *J, const ideal *generators, const ideal *basis,
                            context *ctx)
{
    const algebra *A = &basis->algebra;
    *J = (integral_ideal){0};
    tate_generators_init_unscaled(&J->generators, generators, &A->radii);
    J->generators.algebra.order = A->order;
    monomial_table corners;
    monomial_table_init(&corners, A->variables);
    staircase_corners(&corners, NULL, &basis->elements, A);
    status code = search_to_corners(&J->search, &J->generators, &corners, ctx);
    monomial_table_clear(&corners);
    return code == STATUS_OK ? list_leads(J, ctx->why) : code;
}

static void integral_clear(integral_ideal *J)
{
    flint_free(J->leads.items);
    search_clear(&J->search);
    tate_generators_clear(&J->generators);
}

/* The k of a leading term π^k·X^m. */
static slong lead_power(const integral_ideal *J, lead_term t)
{
    const series_space *S = &J->search.work.space;
    return (J->generators.least + t.level + S->facts[t.monomial].weight) /
           S->algebra.radii.denominator;
}

/* The member of least level whose lead divides m, or -1. */
static slong shallowest_divisor(const search *s, slong m)
{
    const candidate *g = s->members.items;
    slong best = -1;
    for (slong j = 0; j < s->members.count; j++)
        if (g[j].essential && (best < 0 || g[j].level < g[best].level) &&
            monomials_divide(g[j].lead, m, &s->work.space))
            best = j;
    return best;
}

/* Leaves of each coefficient only the digits that no member can cancel. */
static void reduce_digits(search *s)
{
    dividend *f = &s->work;
    const ring *R = &f->space.ring;
    limb *high = vec_new(1, R);
    for (bool cancelled = true; cancelled;) {
        cancelled = false;
        for (slong m = dividend_next(f); m >= 0; m = dividend_next(f)) {
            slong j = shallowest_divisor(s, m);
            if (j < 0)
                continue;
            slong levels = s->members.items[j].level - space_offset(&f->space, f->origin, m);
            limb *c = dividend_at(f, m);
            vec_set(high, c, 1, R);
            vec_truncate(c, c, 1, ceil_div(levels, f->space.algebra.radii.denominator), R);
            vec_sub(high, high, c, 1, R);
            if (vec_is_zero(high, 1, R))
                continue;
            dividend_submul(f, (quotient_term){m, j, high}, &s->divisors,
                            s->divisors.items[j].tail.coefficients);
            cancelled = true;
        }
    }
    flint_free(high);
}

/* The term t, plus what is left of -t outside the staircase. */
static void find_head(poly *head, integral_ideal *J, lead_term t)
{
    search *s = &J->search;
    series_space *S = &s->work.space;
    const algebra *A = &S->algebra;
    fmpq_t c;
    fmpq_init(c);
    scalar_set_si(c, -1, A->field);
    scalar_shift(c, c, lead_power(J, t), A->field);
    poly_push(head, c, space_monomial(S, t.monomial), A);
    fmpq_clear(c);
    series rest = {.origin = J->generators.least}, outside = rest;
    series_from_poly(&rest, head, S);
    scalar_neg(head->coefficients, head->coefficients, A->field);
    dividend_load(&s->work, &rest);
    reduce_digits(s);
    dividend_unload(&rest, &s->work);
    for (slong k = 0; k < rest.length; k++)
        if (shallowest_divisor(s, rest.monomials[k]) >= 0)
            series_push(&outside, rest.monomials[k], vec_at(rest.coefficients, k, &S->ring), S);
    series_to_poly(head, &outside, 0, S);
    series_clear(&outside);
    series_clear(&rest);
}

status integral_heads(ideal *out, const ideal *generators, const ideal *basis, context *ctx)
{
    integral_ideal J;
    status code = integral_init(&J, generators, basis, ctx);
    *out = (ideal){.algebra = basis->algebra, .precision = PRECISION_EXACT};
    for (slong k = 0; k < J.leads.count && code == STATUS_OK; k++) {
        find_head(poly_list_append(&out->elements), &J, J.leads.items[k]);
        code = dividend_status(&J.search.work, ctx->why);
    }
    integral_clear(&J);
    return code;
}

/* Multiplies a monic member, whose lead is its first term, to give it this leading term. */
static void scale_to_lead(poly *g, const integral_ideal *J, lead_term t)
{
    const series_space *S = &J->search.work.space;
    slong n = S->algebra.variables, power = lead_power(J, t);
    const exponent *from = space_monomial(S, J->search.members.items[t.member].lead);
    for (slong k = 0; k < g->length; k++) {
        scalar_shift(g->coefficients + k, g->coefficients + k, power, S->algebra.field);
        for (slong v = 0; v < n; v++)
            g->exponents[k * n + v] += space_monomial(S, t.monomial)[v] - from[v];
    }
}

status integral_minimal(ideal *out, const ideal *generators, const ideal *basis, context *ctx)
{
    integral_ideal J;
    slong precision = basis->precision;
    status code = integral_init(&J, generators, basis, ctx);
    if (code == STATUS_OK)
        code = tate_generators_afford(&precision, &J.generators, search_loss(&J.search), ctx->why);
    slong *members = array_new(J.leads.count, sizeof *members);
    for (slong k = 0; k < J.leads.count; k++)
        members[k] = J.leads.items[k].member;
    if (code == STATUS_OK)
        code = search_replay_members(out, &J.search, members, J.leads.count, precision, ctx->why);
    for (slong k = 0; k < J.leads.count && code == STATUS_OK; k++)
        scale_to_lead(out->elements.items + k, &J, J.leads.items[k]);
    flint_free(members);
    integral_clear(&J);
    return code;
}

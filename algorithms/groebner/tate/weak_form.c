#include "algorithms/groebner/tate/weak_form.h"

#define MOST_WORDS (WORD(1) << 27)

/* The work of finding, allocating and valuing a term; the terms that cost as much as a gcd. */
enum { TERM_WORK = 200, GCD_TERMS = 24 };

void mora_list_push(mora_list *list, mora_poly f)
{
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof f);
    list->items[list->count++] = f;
}

void mora_list_clear(mora_list *list)
{
    for (slong i = 0; i < list->count; i++)
        row_clear(&list->items[i].terms);
    flint_free(list->items);
    *list = (mora_list){0};
}

void mora_space_init(mora_space *S, const algebra *A, slong cutoff, context *ctx)
{
    *S = (mora_space){.algebra = *A,
                      .domain = domain_of(A->field),
                      .ctx = ctx,
                      .cutoff = cutoff,
                      .last_level = VALUATION_INFINITE};
    monomial_table_init(&S->monomials, A->variables);
    mpz_init(S->uniformizer);
    mpz_init_set_ui(S->modulus, 1);
    fmpz_get_mpz(S->uniformizer, A->field->p);
}

void mora_space_clear(mora_space *S)
{
    mpz_clears(S->uniformizer, S->modulus, NULL);
    flint_free(S->place);
    monomial_table_clear(&S->monomials);
}

status mora_space_status(const mora_space *S)
{
    if (!S->overflow)
        return S->ctx->meter.stop;
    return failure_set(S->ctx->why, STATUS_PAST_LIMIT,
                       "Mora's weak normal form needs more than a gigabyte, or a degree above the "
                       "limit of %d; try another strategy",
                       LIMIT_DEGREE);
}

void mora_hold(const mora_poly *f, mora_space *S)
{
    S->words += row_words(&f->terms) + 5 * f->terms.length;
    S->overflow = S->overflow || S->words > MOST_WORDS;
}

/* The scaled Gauss valuation of a non-zero term. */
static slong term_valuation(const row *r, slong t, const mora_space *S)
{
    mpz_srcptr c = r->coefficients + t;
    slong digits = 0;
    if (S->domain.polynomial) {
        digits = (slong)mpz_scan1(c, 0) / FLINT_BITS;
    } else if (mpz_cmp_ui(S->uniformizer, 2) == 0) {
        digits = (slong)mpz_scan1(c, 0);
    } else if (mpz_divisible_p(c, S->uniformizer)) {
        mpz_t unit;
        mpz_init(unit);
        digits = (slong)mpz_remove(unit, c, S->uniformizer);
        mpz_clear(unit);
    }
    return S->algebra.radii.denominator * digits -
           algebra_weight(&S->algebra, monomial_table_at(&S->monomials, r->places[t]));
}

static void swap_terms(row *r, slong a, slong b)
{
    int32_t place = r->places[a];
    r->places[a] = r->places[b];
    r->places[b] = place;
    mpz_swap(r->coefficients + a, r->coefficients + b);
}

static void drop_zeros(row *r)
{
    for (slong t = r->length - 1; t >= 0; t--)
        if (mpz_sgn(r->coefficients + t) == 0) {
            swap_terms(r, t, --r->length);
            mpz_clear(r->coefficients + r->length);
        }
}

/* Drops the digits of scaled Gauss valuation `bound` or more. */
static void cut_digits(row *r, slong bound, mora_space *S)
{
    for (slong t = 0; t < r->length; t++) {
        slong weight = algebra_weight(&S->algebra, monomial_table_at(&S->monomials, r->places[t]));
        slong digits = FLINT_MAX(ceil_div(bound + weight, S->algebra.radii.denominator), 0);
        if (S->domain.polynomial) {
            mpz_tdiv_r_2exp(r->coefficients + t, r->coefficients + t, (ulong)digits * FLINT_BITS);
            continue;
        }
        if (digits != S->modulus_digits)
            mpz_pow_ui(S->modulus, S->uniformizer, (ulong)(S->modulus_digits = digits));
        mpz_tdiv_r(r->coefficients + t, r->coefficients + t, S->modulus);
    }
}

/* The polynomial with these terms, of which those of scaled Gauss valuation `origin` have level 0.
 */
static mora_poly finish(row terms, slong origin, mora_space *S)
{
    const algebra *A = &S->algebra;
    if (S->cutoff != VALUATION_INFINITE)
        cut_digits(&terms, origin + S->cutoff, S);
    drop_zeros(&terms);
    if (terms.length == 0)
        return (mora_poly){terms, VALUATION_INFINITE, 0};
    slong least = VALUATION_INFINITE, degree = 0;
    for (slong t = 0; t < terms.length; t++) {
        const exponent *m = monomial_table_at(&S->monomials, terms.places[t]);
        const exponent *lead = monomial_table_at(&S->monomials, terms.places[0]);
        slong valuation = term_valuation(&terms, t, S), own = monomial_degree(m, A->variables);
        degree = FLINT_MAX(degree, own);
        if (valuation < least ||
            (valuation == least && monomial_compare(m, lead, A->variables, A->order) > 0)) {
            least = valuation;
            swap_terms(&terms, 0, t);
        }
    }
    domain_make_primitive(terms.coefficients, terms.length, &S->domain);
    S->overflow = S->overflow || degree > LIMIT_DEGREE;
    mora_poly f = {terms, least - origin, 0};
    f.ecart = degree - monomial_degree(mora_lead(&f, S), A->variables);
    return f;
}

mora_poly mora_from_poly(const poly *f, mora_space *S)
{
    row terms = row_from_poly(f, &S->monomials, &S->algebra, &S->domain);
    slong origin = VALUATION_INFINITE;
    for (slong t = 0; t < terms.length; t++) {
        slong valuation = term_valuation(&terms, t, S);
        origin = FLINT_MIN(origin, valuation);
    }
    return finish(terms, origin, S);
}

/* The monomial of term t of the multiple of g that has the given lead. */
static void shifted_monomial(exponent *out, const mora_poly *g, slong t, const exponent *lead,
                             const mora_space *S)
{
    const exponent *own = mora_lead(g, S),
                   *m = monomial_table_at(&S->monomials, g->terms.places[t]);
    for (slong v = 0; v < S->algebra.variables; v++)
        out[v] = m[v] + lead[v] - own[v];
}

static void note_place(slong monomial, slong t, mora_space *S)
{
    if (monomial >= S->place_capacity) {
        slong old = S->place_capacity;
        S->place_capacity = 2 * S->monomials.count;
        S->place = flint_realloc(S->place, (size_t)S->place_capacity * sizeof *S->place);
        memset(S->place + old, 0, (size_t)(S->place_capacity - old) * sizeof *S->place);
    }
    S->place[monomial] = (int32_t)t;
}

/* Where a monomial is among the first `length` terms, whose places were noted; or -1. */
static slong find_place(slong monomial, const row *r, slong length, const mora_space *S)
{
    if (monomial < 0 || monomial >= S->place_capacity)
        return -1;
    slong t = S->place[monomial];
    return t < length && r->places[t] == monomial ? t : -1;
}

/* Exact products have no precision to be weighed by. */
static void count_products(const row *r, mpz_srcptr factor, mora_space *S)
{
    meter *cost = &S->ctx->meter;
    slong digits =
        S->cutoff == VALUATION_INFINITE ? 1 : ceil_div(S->cutoff, S->algebra.radii.denominator);
    cost->operations += (uint64_t)r->length;
    cost->digit_operations += (uint64_t)(r->length * digits);
    uint64_t each =
        TERM_WORK + 4 * work_of_product(row_words(r) / r->length, (slong)mpz_size(factor));
    meter_tick(cost, (uint64_t)(r->length + GCD_TERMS) * each, 0, 0);
}

mora_poly mora_s_polynomial(const mora_poly *f, const mora_poly *g, slong level, mora_space *S)
{
    exponent lcm[LIMIT_VARIABLES] = {0}, m[LIMIT_VARIABLES];
    for (slong v = 0; v < S->algebra.variables; v++)
        lcm[v] = FLINT_MAX(mora_lead(f, S)[v], mora_lead(g, S)[v]);
    bool shifts = !monomial_divides(lcm, mora_lead(f, S), S->algebra.variables);
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    domain_cancel(b, a, f->terms.coefficients, g->terms.coefficients, &S->domain);

    slong length = f->terms.length;
    row sum = row_new(length + g->terms.length);
    for (slong t = 0; t < length; t++) {
        if (shifts)
            shifted_monomial(m, f, t, lcm, S);
        sum.places[t] =
            shifts ? (int32_t)monomial_table_insert(&S->monomials, m) : f->terms.places[t];
        note_place(sum.places[t], t, S);
        domain_mul(sum.coefficients + t, f->terms.coefficients + t, a, &S->domain);
    }
    slong origin = term_valuation(&sum, 0, S) - level;
    int32_t *targets = array_new(g->terms.length, sizeof *targets);
    for (slong t = 0; t < g->terms.length; t++) {
        shifted_monomial(m, g, t, lcm, S);
        slong monomial = monomial_table_insert(&S->monomials, m);
        slong place = find_place(monomial, &sum, f->terms.length, S);
        targets[t] = (int32_t)(place >= 0 ? place : length++);
        sum.places[targets[t]] = (int32_t)monomial;
    }
    domain_submul(sum.coefficients, targets, g->terms.coefficients, g->terms.length, b, &S->domain);
    count_products(&f->terms, a, S);
    count_products(&g->terms, b, S);
    flint_free(targets);
    mpz_clears(a, b, NULL);
    return finish(sum, origin, S);
}

/* The second écart: the monomials that cancelling the lead of h with g would bring in. It stops
 * counting at `enough`. */
static slong new_monomials(const mora_poly *h, const mora_poly *g, slong enough,
                           const mora_space *S)
{
    slong count = FLINT_MAX(g->terms.length - h->terms.length, 0) >= enough ? enough : 0;
    for (slong t = 1; t < g->terms.length && count < enough; t++) {
        exponent m[LIMIT_VARIABLES];
        shifted_monomial(m, g, t, mora_lead(h, S), S);
        count +=
            find_place(monomial_table_find(&S->monomials, m), &h->terms, h->terms.length, S) < 0;
    }
    return count;
}

typedef struct {
    const mora_poly *divisor;
    slong new_monomials;
} choice;

/* Prefers the least écart, and then the fewest new monomials. */
static void consider(choice *best, const mora_poly *h, const mora_list *list, const mora_space *S)
{
    for (const mora_poly *g = list->items; g < list->items + list->count; g++) {
        if ((best->divisor && g->ecart > best->divisor->ecart) ||
            !monomial_divides(mora_lead(g, S), mora_lead(h, S), S->algebra.variables))
            continue;
        bool ties = best->divisor && g->ecart == best->divisor->ecart;
        slong enough = ties ? best->new_monomials : WORD_MAX;
        slong count = new_monomials(h, g, enough, S);
        if (count < enough)
            *best = (choice){g, count};
    }
}

/* An earlier remainder has a larger lead than h. So the term that it is multiplied by has positive
 * valuation, and what multiplies the first h stays 1 modulo η. */
void mora_weak_form(mora_poly *h, const mora_list *basis, mora_space *S)
{
    mora_list earlier = {0};
    slong words = S->words;
    while (h->terms.length > 0 && h->level <= S->last_level && !mora_must_stop(S)) {
        for (slong t = 0; t < h->terms.length; t++)
            note_place(h->terms.places[t], t, S);
        choice best = {0};
        consider(&best, h, basis, S);
        consider(&best, h, &earlier, S);
        if (!best.divisor)
            break;
        mora_poly next = mora_s_polynomial(h, best.divisor, h->level, S);
        if (best.divisor->ecart > h->ecart || best.new_monomials > 0) {
            mora_hold(h, S);
            mora_list_push(&earlier, *h);
        } else {
            row_clear(&h->terms);
        }
        *h = next;
    }
    mora_list_clear(&earlier);
    S->words = words;
}

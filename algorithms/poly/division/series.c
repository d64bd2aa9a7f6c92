#include "algorithms/poly/division/series.h"

/* Together they keep a space, with a dividend on it, to about a gigabyte. */
enum { MOST_MONOMIALS = 1 << 22, MOST_LIMBS = 1 << 26 };

void space_init(series_space *S, const algebra *A, slong precision, meter *cost)
{
    *S = (series_space){.algebra = *A};
    ring_init(&S->ring, A->field, precision, cost);
    monomial_table_init(&S->monomials, A->variables);
}

void space_clear(series_space *S)
{
    for (slong m = 0; m < S->monomials.count; m++)
        flint_free(S->facts[m].row);
    flint_free(S->facts);
    monomial_table_clear(&S->monomials);
    ring_clear(&S->ring);
}

/* The first exponents, up to one that does not fit. */
static uint64_t lex_key(const exponent *m, slong n)
{
    slong count = FLINT_MIN(n, 8), bits = FLINT_MIN(64 / count, 32);
    uint64_t key = 0, full = (UINT64_C(1) << bits) - 1;
    bool fits = true;
    for (slong v = 0; v < count; v++) {
        key = key << bits | (fits ? FLINT_MIN((uint64_t)m[v], full) : 0);
        fits = fits && (uint64_t)m[v] < full;
    }
    return key;
}

/* The degree, and then the exponents in the order of their say, if they all fit. */
static uint64_t sort_key(const exponent *m, slong degree, const algebra *A)
{
    enum { ROOM = 44 };
    slong n = A->variables, bits = ROOM / FLINT_MAX(n - 1, 1);
    if (A->order == ORDER_LEX)
        return lex_key(m, n);
    if (A->order != order_without_block(A->order))
        return (uint64_t)(degree - m[n - 1]) << ROOM;
    uint64_t rest = 0;
    for (slong v = 0; v < n - 1 && degree >> bits == 0; v++)
        rest = rest << bits | (uint64_t)(A->order == ORDER_DEGLEX ? m[v] : degree - m[n - 1 - v]);
    return (uint64_t)degree << ROOM | rest;
}

slong space_number(series_space *S, const exponent *m)
{
    slong known = S->monomials.count, number = monomial_table_insert(&S->monomials, m);
    if (number < known)
        return number;
    slong degree = monomial_degree(m, S->algebra.variables);
    S->facts = array_grow(S->facts, &S->capacity, number, sizeof *S->facts);
    S->facts[number] = (monomial_facts){.weight = algebra_weight(&S->algebra, m),
                                        .degree = degree,
                                        .key = sort_key(m, degree, &S->algebra),
                                        .divisor = -1};
    if (degree > LIMIT_DEGREE || number > MOST_MONOMIALS || number * S->ring.width > MOST_LIMBS)
        S->overflow = true;
    return number;
}

/* For each word of a coefficient. */
enum { VALUATION_WORK = 24 };

slong space_level(const series_space *S, slong origin, slong m, const limb *c)
{
    slong digits = ring_valuation(c, &S->ring);
    S->ring.meter->work += (uint64_t)(VALUATION_WORK * S->ring.width);
    if (digits == VALUATION_INFINITE)
        return digits;
    return S->algebra.radii.denominator * digits + space_offset(S, origin, m);
}

void series_clear(series *f)
{
    flint_free(f->monomials);
    flint_free(f->coefficients);
    *f = (series){0};
}

/* A new term at m, whose coefficient is still to be set. */
static limb *append_term(series *f, slong m, const ring *R)
{
    if (f->length == f->capacity) {
        f->monomials = array_grow(f->monomials, &f->capacity, f->length, sizeof *f->monomials);
        f->coefficients =
            flint_realloc(f->coefficients, (size_t)(f->capacity * R->width) * sizeof(limb));
    }
    f->monomials[f->length] = (int32_t)m;
    return vec_at(f->coefficients, f->length++, R);
}

void series_push(series *f, slong m, const limb *c, const series_space *S)
{
    vec_set(append_term(f, m, &S->ring), c, 1, &S->ring);
}

void series_index(series_space *S, const series *f)
{
    for (slong t = 0; t < f->length; t++)
        S->facts[f->monomials[t]].place = t;
}

limb *series_term(series *f, slong m, series_space *S)
{
    slong *place = &S->facts[m].place;
    if (*place >= f->length || f->monomials[*place] != m) {
        *place = f->length;
        vec_zero(append_term(f, m, &S->ring), 1, &S->ring);
    }
    return vec_at(f->coefficients, *place, &S->ring);
}

slong series_level(const series *f, const series_space *S)
{
    slong least = VALUATION_INFINITE;
    for (slong t = 0; t < f->length; t++) {
        slong level =
            space_level(S, f->origin, f->monomials[t], vec_at(f->coefficients, t, &S->ring));
        least = FLINT_MIN(least, level);
    }
    return least;
}

slong series_degree(const series *f, const series_space *S)
{
    slong degree = 0;
    for (slong t = 0; t < f->length; t++)
        degree = FLINT_MAX(degree, S->facts[f->monomials[t]].degree);
    return degree;
}

void series_from_poly(series *out, const poly *f, series_space *S)
{
    const algebra *A = &S->algebra;
    limb *c = vec_new(1, &S->ring);
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, A);
        slong against = ceil_div(out->origin + algebra_weight(A, m), A->radii.denominator);
        if (scalar_valuation(f->coefficients + t, A->field) - against >= S->ring.precision)
            continue;
        ring_set_scalar(c, f->coefficients + t, -against, &S->ring);
        series_push(out, space_number(S, m), c, S);
    }
    flint_free(c);
}

void series_to_poly(poly *out, const series *f, slong shift, const series_space *S)
{
    fmpq_t c;
    fmpq_init(c);
    for (slong t = 0; t < f->length; t++) {
        slong m = f->monomials[t];
        slong against = ceil_div(f->origin + S->facts[m].weight, S->algebra.radii.denominator);
        ring_get_scalar(c, vec_at(f->coefficients, t, &S->ring), against + shift, &S->ring);
        poly_push(out, c, space_monomial(S, m), &S->algebra);
    }
    fmpq_clear(c);
}

static int compare_keys(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* A multiple by a small term then needs only the start of the tail. */
static void sort_by_depth(divisor *g, const ring *R)
{
    series old = g->tail;
    uint64_t *keys = array_new(old.length, sizeof *keys);
    for (slong t = 0; t < old.length; t++) {
        slong depth = ring_valuation(vec_at(old.coefficients, t, R), R);
        keys[t] = (uint64_t)FLINT_MIN(depth, R->precision) << 32 | (uint64_t)t;
    }
    qsort(keys, (size_t)old.length, sizeof *keys, compare_keys);
    g->tail = (series){.origin = old.origin};
    g->depths = array_new(old.length, sizeof *g->depths);
    for (slong k = 0; k < old.length; k++) {
        slong t = (uint32_t)keys[k];
        g->depths[k] = (int32_t)(keys[k] >> 32);
        vec_set(append_term(&g->tail, old.monomials[t], R), vec_at(old.coefficients, t, R), 1, R);
    }
    flint_free(keys);
    series_clear(&old);
}

void divisor_from_series(divisor *out, series *f, slong lead, const series_space *S)
{
    const ring *R = &S->ring;
    slong place = 0;
    while (place + 1 < f->length && f->monomials[place] != lead)
        place++;
    limb *top = vec_at(f->coefficients, place, R), *inverse = vec_new(1, R);
    slong digits = ring_valuation(top, R), offset = space_offset(S, f->origin, lead);
    vec_shift(top, top, 1, -digits, R);
    ring_invert(inverse, top, R);

    *out = (divisor){.lead = lead, .tail.origin = -S->facts[lead].weight};
    for (slong t = 0; t < f->length; t++) {
        if (t == place)
            continue;
        slong m = f->monomials[t], borrow = space_offset(S, f->origin, m) < offset;
        vec_shift(append_term(&out->tail, m, R), vec_at(f->coefficients, t, R), 1, -digits - borrow,
                  R);
    }
    if (out->tail.length > 0)
        vec_scale(out->tail.coefficients, out->tail.coefficients, out->tail.length, inverse, R);
    sort_by_depth(out, R);
    flint_free(inverse);
    series_clear(f);
}

void divisor_from_poly(divisor *out, const poly *g, series_space *S)
{
    const algebra *A = &S->algebra;
    slong top = poly_lead(g, A);
    series terms = {.origin = poly_term_valuation(g, top, A)};
    series_from_poly(&terms, g, S);
    divisor_from_series(out, &terms, space_number(S, poly_monomial(g, top, A)), S);
}

void divisor_to_poly(poly *out, const divisor *g, const series_space *S)
{
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    poly_push(out, one, space_monomial(S, g->lead), &S->algebra);
    fmpq_clear(one);
    series_to_poly(out, &g->tail, 0, S);
}

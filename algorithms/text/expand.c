#include "algorithms/text/expand.h"

#include "algorithms/poly/flat.h"
#include "algorithms/text/limits.h"

slong expansion_budget(size_t bytes)
{
    return LIMIT_EXPANSION + LIMIT_EXPANSION_PER_BYTE * (slong)bytes;
}

static status pay(expander *x, slong cost)
{
    x->budget -= cost;
    if (x->budget >= 0)
        return STATUS_OK;
    return failure_set(x->why, STATUS_PAST_LIMIT,
                       "the expansion of this expression is past the size limit; write it with "
                       "smaller powers, or expanded");
}

static bool is_laurent(const expander *x)
{
    return x->algebra->field->kind == FIELD_LAURENT;
}

static slong words(const scalar *a)
{
    return (slong)(fmpz_size(fmpq_numref(a)) + fmpz_size(fmpq_denref(a))) - 1;
}

/* Whether arithmetic with `a` needs a real gcd. A power of t is a single bit. */
static bool needs_gcd(const scalar *a, const expander *x)
{
    const fmpz *bottom = fmpq_denref(a);
    return is_laurent(x) ? fmpz_val2(bottom) + 1 != fmpz_bits(bottom) : !fmpz_is_one(bottom);
}

/* Roughly the time of one operation on operands of these sizes, in words. */
static slong operation_cost(slong a, slong b, bool gcd, const expander *x)
{
    slong depth = (slong)FLINT_BIT_COUNT((ulong)FLINT_MIN(a, b) | 1);
    slong cost = 12 + 2 * (a + b) * depth * (gcd ? depth + 4 : 1);
    return is_laurent(x) ? 80 + 2 * cost : cost;
}

static status multiply(scalar *out, const scalar *a, const scalar *b, expander *x)
{
    bool gcd = needs_gcd(a, x) || needs_gcd(b, x);
    status code = pay(x, operation_cost(words(a), words(b), gcd, x));
    if (code == STATUS_OK)
        scalar_mul(out, a, b, x->algebra->field);
    return code;
}

static status divide(scalar *a, const scalar *b, expander *x)
{
    status code = pay(x, operation_cost(words(a), words(b), true, x));
    if (code == STATUS_OK)
        scalar_div(a, a, b, x->algebra->field);
    return code;
}

static status add(scalar *a, const scalar *b, expander *x)
{
    bool gcd = needs_gcd(a, x) || needs_gcd(b, x);
    status code = pay(x, gcd ? operation_cost(words(a), words(b), true, x) : words(a) + words(b));
    if (code == STATUS_OK)
        scalar_add(a, a, b, x->algebra->field);
    return code;
}

/* Refuses a power whose base adds `bits` with each factor. */
static status check_power(slong bits, slong power, const expander *x)
{
    if (power == 0 || bits <= (slong)LIMIT_POWER_WORDS * FLINT_BITS / power)
        return STATUS_OK;
    return failure_set(x->why, STATUS_PAST_LIMIT, "this power is past the size limit of %d MiB",
                       LIMIT_POWER_WORDS >> 17);
}

static status exponentiate(scalar *a, slong power, expander *x)
{
    slong bits = is_laurent(x) ? (words(a) - 1) * FLINT_BITS : (slong)fmpq_height_bits(a) - 1;
    status code = check_power(bits, power, x);
    scalar base = *a;
    fmpq_init(a);
    fmpq_one(a);
    for (slong bit = (slong)FLINT_BIT_COUNT((ulong)power) - 1; bit >= 0 && !code; bit--) {
        code = multiply(a, a, a, x);
        if (!code && (power >> bit & 1))
            code = multiply(a, a, &base, x);
    }
    fmpq_clear(&base);
    return code;
}

status expand_constant(scalar *a, scalar *b, slong power, expander *x)
{
    if (power < 0 && fmpq_is_zero(b))
        return failure_set(x->why, STATUS_BAD_INPUT, "division by zero%s",
                           is_laurent(x) ? " in this field" : "");
    status code = labs(power) == 1 ? STATUS_OK : exponentiate(b, labs(power), x);
    if (code)
        return code;
    if (power < 0)
        return divide(a, b, x);
    if (!fmpq_is_one(a))
        return multiply(a, a, b, x);
    fmpq_swap(a, b);
    return STATUS_OK;
}

status expand_shift(scalar *a, slong shift, expander *x)
{
    if (shift == 0 || fmpq_is_zero(a))
        return STATUS_OK;
    const field *k = x->algebra->field;
    slong bits = is_laurent(x) ? FLINT_BITS : (slong)fmpz_clog_ui(k->p, 2);
    status code = check_power(bits, labs(shift), x);
    if (code)
        return code;
    slong size = labs(shift) * bits / FLINT_BITS + 1;
    bool gcd = needs_gcd(a, x) || (shift < 0 && !is_laurent(x));
    code = pay(x, operation_cost(size, is_laurent(x) ? 1 : size, false, x) +
                      operation_cost(size, words(a), gcd, x));
    if (code == STATUS_OK)
        scalar_shift(a, a, shift, k);
    return code;
}

status expand_check_degree(slong degree, const expander *x)
{
    if (degree <= LIMIT_DEGREE)
        return STATUS_OK;
    return failure_set(x->why, STATUS_PAST_LIMIT, "degree %ld is past the limit of %d", degree,
                       LIMIT_DEGREE);
}

status expand_reduce(poly *f, expander *x)
{
    flat_reduce(f, x->algebra, &x->budget);
    return pay(x, 0);
}

bool expand_is_constant(const poly *f, const expander *x)
{
    for (slong t = 0; t < f->length; t++)
        if (monomial_degree(poly_monomial(f, t, x->algebra), flat_variables(x->algebra)) > 0)
            return false;
    return true;
}

status expand_invert(poly *c, expander *x)
{
    status code = expand_reduce(c, x);
    if (code)
        return code;
    if (c->length == 0)
        return failure_set(x->why, STATUS_BAD_INPUT, "division by zero in this field");
    flat_invert(c, x->algebra, &x->budget);
    return pay(x, 0);
}

struct summand {
    slong monomial, shift;
    scalar value;
};

void term_sum_init(term_sum *sum, const algebra *A)
{
    *sum = (term_sum){0};
    monomial_table_init(&sum->monomials, A->variables);
}

void term_sum_clear(term_sum *sum)
{
    for (slong i = 0; i < sum->count; i++)
        fmpq_clear(&sum->terms[i].value);
    flint_free(sum->terms);
    monomial_table_clear(&sum->monomials);
    poly_clear(&sum->error);
}

void term_sum_add(term_sum *sum, scalar *c, slong shift, const exponent *m)
{
    sum->terms = array_grow(sum->terms, &sum->capacity, sum->count, sizeof *sum->terms);
    sum->terms[sum->count++] =
        (struct summand){monomial_table_insert(&sum->monomials, m), shift, *c};
    fmpq_init(c);
}

void term_sum_add_expansion(term_sum *sum, expansion *f, const algebra *A)
{
    for (slong t = 0; t < f->known.length; t++)
        term_sum_add(sum, f->known.coefficients + t, 0, poly_monomial(&f->known, t, A));
    for (slong t = 0; t < f->error.length; t++)
        poly_push(&sum->error, f->error.coefficients + t, poly_monomial(&f->error, t, A), A);
}

static int compare_summands(const void *left, const void *right)
{
    const struct summand *a = left, *b = right;
    if (a->monomial != b->monomial)
        return a->monomial < b->monomial ? -1 : 1;
    return (a->shift > b->shift) - (a->shift < b->shift);
}

static bool are_laurent_digits(const struct summand *terms, slong count, const expander *x)
{
    for (slong i = 0; i < count; i++)
        if (words(&terms[i].value) > 1 || !fmpz_is_one(fmpq_denref(&terms[i].value)))
            return false;
    return is_laurent(x) && terms[count - 1].shift - terms[0].shift <= LIMIT_POWER_WORDS;
}

static status add_laurent_digits(struct summand *terms, slong count, expander *x)
{
    status code = pay(x, 2 * (terms[count - 1].shift - terms[0].shift));
    if (code)
        return code;
    nmod_poly_t series;
    nmod_poly_init(series, fmpz_get_ui(x->algebra->field->p));
    for (slong i = count - 1; i >= 0; i--) {
        slong place = terms[i].shift - terms[0].shift;
        ulong digit = fmpz_get_ui(fmpq_numref(&terms[i].value));
        nmod_poly_set_coeff_ui(series, place,
                               nmod_add(nmod_poly_get_coeff_ui(series, place), digit, series->mod));
    }
    laurent_pack(fmpq_numref(&terms[0].value), series);
    nmod_poly_clear(series);
    return STATUS_OK;
}

/* Adds terms of one monomial, sorted by shift, into the first. */
static status add_like_terms(struct summand *terms, slong count, expander *x)
{
    if (count > 1 && are_laurent_digits(terms, count, x))
        return add_laurent_digits(terms, count, x);
    status code = STATUS_OK;
    for (slong step = 1; step < count; step *= 2)
        for (slong i = 0; i + step < count && !code; i += 2 * step) {
            struct summand *low = terms + i, *high = low + step;
            code = expand_shift(&high->value, high->shift - low->shift, x);
            code = code ? code : add(&low->value, &high->value, x);
            fmpq_zero(&high->value);
        }
    return code;
}

status term_sum_total(expansion *out, term_sum *sum, expander *x)
{
    const algebra *A = x->algebra;
    status code = pay(x, (sum->count + sum->error.length) * (16 + A->variables));
    if (sum->count > sum->monomials.count)
        qsort(sum->terms, (size_t)sum->count, sizeof *sum->terms, compare_summands);
    for (slong start = 0, end = 0; start < sum->count && !code; start = end) {
        struct summand *first = sum->terms + start;
        while (end < sum->count && sum->terms[end].monomial == first->monomial)
            end++;
        code = add_like_terms(first, end - start, x);
        code = code ? code : expand_shift(&first->value, first->shift, x);
        code = code ? code : pay(x, words(&first->value));
        poly_push(&out->known, &first->value, monomial_table_at(&sum->monomials, first->monomial),
                  A);
    }
    out->error = sum->error;
    sum->error = (poly){0};
    return code;
}

void expansion_clear(expansion *f)
{
    poly_clear(&f->known);
    poly_clear(&f->error);
}

static slong expansion_degree(const expansion *f, const algebra *A)
{
    slong most = 0;
    for (const poly *part = &f->known; part; part = part == &f->known ? &f->error : NULL)
        for (slong t = 0; t < part->length; t++) {
            slong degree = monomial_degree(poly_monomial(part, t, A), A->variables);
            most = FLINT_MAX(most, degree);
        }
    return most;
}

/* Adds c·m to a sum that holds each monomial once. Of two errors, the larger stays. */
static status accumulate(term_sum *sum, scalar *c, const exponent *m, bool error, expander *x)
{
    slong index = monomial_table_find(&sum->monomials, m);
    if (index < 0) {
        term_sum_add(sum, c, 0, m);
        return pay(x, 16 + x->algebra->variables);
    }
    scalar *old = &sum->terms[index].value;
    if (!error)
        return add(old, c, x);
    status code = pay(x, 2 * operation_cost(words(c), words(old), true, x));
    if (!code && scalar_valuation(c, x->algebra->field) < scalar_valuation(old, x->algebra->field))
        fmpq_swap(old, c);
    return code;
}

static status add_products(term_sum *sum, const poly *f, const poly *g, bool error, expander *x)
{
    const algebra *A = x->algebra;
    status code = pay(x, f->length * g->length * (4 + A->variables / 2));
    exponent m[LIMIT_VARIABLES];
    fmpq_t c;
    fmpq_init(c);
    for (slong s = 0; s < f->length && !code; s++)
        for (slong t = 0; t < g->length && !code; t++) {
            for (slong i = 0; i < A->variables; i++)
                m[i] = poly_monomial(f, s, A)[i] + poly_monomial(g, t, A)[i];
            code = multiply(c, f->coefficients + s, g->coefficients + t, x);
            code = code ? code : accumulate(sum, c, m, error, x);
        }
    fmpq_clear(c);
    return code;
}

/* Replaces f by a sum that holds each monomial once, and clears the sum. */
static void replace(poly *f, term_sum *sum, const algebra *A)
{
    poly_clear(f);
    for (slong i = 0; i < sum->count; i++)
        poly_push(f, &sum->terms[i].value, monomial_table_at(&sum->monomials, i), A);
    term_sum_clear(sum);
}

static status multiply_once(expansion *f, const expansion *g, expander *x)
{
    term_sum known, error;
    term_sum_init(&known, x->algebra);
    term_sum_init(&error, x->algebra);
    status code = pay(x, 64);
    code = code ? code : add_products(&known, &f->known, &g->known, false, x);
    code = code ? code : add_products(&error, &f->known, &g->error, true, x);
    code = code ? code : add_products(&error, &f->error, &g->known, true, x);
    code = code ? code : add_products(&error, &f->error, &g->error, true, x);
    replace(&f->known, &known, x->algebra);
    replace(&f->error, &error, x->algebra);
    return code;
}

status expansion_multiply(expansion *f, const expansion *g, slong power, expander *x)
{
    const algebra *A = x->algebra;
    status code = expand_check_degree(expansion_degree(f, A) + power * expansion_degree(g, A), x);
    /* Over Q, the k-th power of a sum has more than k terms. */
    if (!code && !is_laurent(x) && g->known.length > 1 && power * power > x->budget / 16)
        code = pay(x, x->budget + 1);
    for (slong step = 0; step < power && !code; step++)
        code = multiply_once(f, g, x);
    return code;
}

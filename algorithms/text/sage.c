#include "algorithms/text/sage.h"

#include <limits.h>

#include "algorithms/text/values.h"

status sage_make_error(expansion *f, expander *x)
{
    const field *k = x->algebra->field;
    bool is_power = f->known.length == 1 && f->error.length == 0;
    if (is_power) {
        scalar power = {1, 1};
        status code = expand_shift(&power, scalar_valuation(f->known.coefficients, k), x);
        is_power = fmpq_equal(&power, f->known.coefficients);
        fmpq_clear(&power);
        if (code)
            return code;
    }
    if (!is_power)
        return failure_set(x->why, STATUS_BAD_INPUT, "O(...) must hold a power of %s",
                           k->kind == FIELD_PADIC ? "the field's prime" : "t");
    poly_clear(&f->error);
    *f = (expansion){.error = f->known};
    return STATUS_OK;
}

static status read_prime_power(slong *out, parser *p)
{
    source *s = p->source;
    const field *k = p->expander.algebra->field;
    source_peek(s);
    size_t length = digits_length(s->at);
    char *prime = fmpz_get_str(NULL, 10, k->p);
    bool found = k->kind == FIELD_PADIC && length == strlen(prime) && !memcmp(prime, s->at, length);
    flint_free(prime);
    if (!found)
        return source_expected(s, "the field's prime");
    s->at += length;
    return exponent_read(out, s);
}

static status read_radius(fmpq_t out, const char *name, parser *p)
{
    source *s = p->source;
    slong above = 0, below = 0;
    status code = STATUS_OK;
    if (is_digit(source_peek(s))) {
        code = read_prime_power(&above, p);
        if (code || !source_take(s, '*'))
            return code ? code : source_expected(s, "'*'");
    }
    source_peek(s);
    size_t length = name_length(s->at);
    if (length != strlen(name) || memcmp(name, s->at, length) != 0)
        return source_refuse(s, s->at, "expected '%s': <...> lists the variables in their order",
                             name);
    s->at += length;
    if (source_take(s, '/'))
        code = read_prime_power(&below, p);
    fmpq_set_si(out, below - above, 1);
    return code;
}

static status adopt_radii(const fmpq *values, parser *p)
{
    slong n = p->expander.algebra->variables;
    failure *why = p->source->why;
    log_radii radii;
    if (!log_radii_set(&radii, values, n))
        return failure_set(why, STATUS_PAST_LIMIT, "a log-radius is past the limit of %d",
                           LIMIT_RADIUS);
    if (p->radii_known && !log_radii_equal(&radii, p->radii, n)) {
        char *these = log_radii_text(&radii, n), *earlier = log_radii_text(p->radii, n);
        failure_set(why, STATUS_BAD_INPUT, "this gives log-radii %s, but they were %s before",
                    these, earlier);
        flint_free(these);
        flint_free(earlier);
        return STATUS_BAD_INPUT;
    }
    *p->radii = radii;
    p->radii_known = true;
    return STATUS_OK;
}

status sage_read_radii(parser *p)
{
    source *s = p->source;
    slong n = p->expander.algebra->variables;
    const char *start = s->at++;
    fmpq values[LIMIT_VARIABLES]; /* all small, so none needs clearing */
    status code = STATUS_OK;
    for (slong i = 0; i < n && !code; i++) {
        fmpq_init(values + i);
        code = i == 0 || source_take(s, ',') ? read_radius(values + i, p->names[i], p)
                                             : source_expected(s, "',' and the next variable");
    }
    if (!code && !source_take(s, '>'))
        code = source_expected(s, "'>'");
    return code ? code : source_locate(s, start, adopt_radii(values, p));
}

/* Digits are 0-9, A-Z and a-z. Anything else is too large for every base. */
static int digit_value(char c)
{
    if (is_digit(c))
        return c - '0';
    if (c >= 'A' && c <= 'Z')
        return c - 'A' + 10;
    return c >= 'a' && c <= 'z' ? c - 'a' + 36 : INT_MAX;
}

static slong digit_run(const char *at, int base)
{
    slong length = 0;
    while (digit_value(at[length]) < base)
        length++;
    return length;
}

status sage_read_digits(expansion *out, parser *p)
{
    source *s = p->source;
    const algebra *A = p->expander.algebra;
    const char *start = s->at, *digits = start + 3;
    bool small = A->field->kind == FIELD_PADIC && fmpz_cmp_ui(A->field->p, 62) <= 0;
    int base = small ? (int)fmpz_get_ui(A->field->p) : 0;
    slong whole = digit_run(digits, base);
    slong places = digits[whole] == '.' ? digit_run(digits + whole + 1, base) : 0;
    s->at += 3 + whole + (places > 0 ? places + 1 : 0);
    if (whole + places == 0 || digit_value(*s->at) != INT_MAX || *s->at == '|' || *s->at == '?')
        return source_refuse(s, start,
                             "'...' must be followed by digits in base p; print the value whole, "
                             "in SageMath's series mode");
    const exponent one[LIMIT_VARIABLES] = {0};
    term_sum sum;
    term_sum_init(&sum, A);
    for (slong place = whole - 1; place >= -places; place--) {
        digits += *digits == '.';
        term_sum_add(&sum, &(scalar){digit_value(*digits++), 1}, place, one);
    }
    poly_push(&sum.error, &(scalar){1, 1}, one, A);
    status code = expand_shift(sum.error.coefficients, whole, &p->expander);
    code = code ? code : term_sum_total(out, &sum, &p->expander);
    term_sum_clear(&sum);
    return source_locate(s, start, code);
}

/* The precision of the tail of f once it is monic. An error in the leading coefficient spreads to
 * every other, and one above the lead leaves the lead unknown. */
static slong monic_precision(const poly *f, const poly *error, const algebra *A)
{
    slong lead = poly_lead(f, A), scale = poly_term_valuation(f, lead, A);
    slong spread = poly_valuation(f, A) - scale, least = PRECISION_EXACT;
    for (slong t = 0; t < error->length; t++) {
        int side = monomial_compare(poly_monomial(error, t, A), poly_monomial(f, lead, A),
                                    A->variables, A->order);
        slong digits = poly_term_valuation(error, t, A) - scale + (side == 0 ? spread : 0);
        least = FLINT_MIN(least, side > 0 ? 0 : digits);
    }
    return least;
}

status sage_lower_precision(problem *P, const poly *f, const poly *error, failure *why)
{
    const algebra *A = &P->ideal.algebra;
    if (error->length == 0)
        return STATUS_OK;
    if (A->radii.infinite && !P->is_basis)
        return failure_set(why, STATUS_BAD_INPUT,
                           "at log-radii inf only a basis can have O terms; add a line such as "
                           "'log-radii: 0', or 'given: basis'");
    slong digits = 0;
    if (f->length > 0)
        digits = A->radii.infinite ? monic_precision(f, error, A)
                                   : floor_div(poly_valuation(error, A) - poly_valuation(f, A),
                                               A->radii.denominator);
    if (digits < 1)
        return failure_set(why, STATUS_TOO_FEW_DIGITS,
                           "the O terms of this series leave no digit of its leading term known");
    P->ideal.precision = FLINT_MIN(P->ideal.precision, FLINT_MIN(digits, LIMIT_PRECISION));
    return STATUS_OK;
}

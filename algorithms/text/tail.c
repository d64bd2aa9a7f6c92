#include "algorithms/text/tail.h"

#include <math.h>

#include <flint/fmpq_vec.h>

#include "algorithms/poly/flat.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/variables.h"

/* The bound is slope·d + logarithm·log(d) + constant. */
enum { SLOPE, LOGARITHM, CONSTANT, PARTS };

/* It is read as a polynomial over Q, in which log(d) is a second variable. */
static status read_bound(fmpq parts[PARTS], const char *bound, failure *why)
{
    static const char *const names[] = {"d", "log_d_"};
    char *text = text_copy(bound, strlen(bound)), *end = text;
    for (const char *c = bound; *c; c++)
        if (!is_space(*c) || (end > text && is_digit(end[-1])))
            *end++ = *c;
    *end = '\0';
    for (char *at = text; (at = strstr(at, "log(d)"));)
        at[3] = at[5] = '_';
    const field rationals = {.kind = FIELD_PADIC, .p = {2}};
    const algebra A = {.field = &rationals, .variables = 2, .radii = LOG_RADII_ZERO};
    poly f = {0};
    slong budget = expansion_budget(0);
    bool valid = !exact_polynomial_read(&f, text, &A, names, true, &budget, why);
    for (slong t = 0; t < f.length && valid; t++) {
        const exponent *m = poly_monomial(&f, t, &A);
        valid = m[0] + m[1] <= 1;
        fmpq_set(parts + (m[0] ? SLOPE : m[1] ? LOGARITHM : CONSTANT), f.coefficients + t);
    }
    poly_clear(&f);
    flint_free(text);
    if (valid && fmpq_sgn(parts + LOGARITHM) <= 0)
        return STATUS_OK;
    return failure_set(why, STATUS_BAD_INPUT,
                       "a tail is bounded by A*d - B*log(d) + C, with rational numbers and B >= 0, "
                       "as in 0, -log(d) or -d/2; found '%.64s'",
                       bound);
}

status tail_check(const char *bound, failure *why)
{
    fmpq *parts = _fmpq_vec_init(PARTS);
    status code = read_bound(parts, bound, why);
    _fmpq_vec_clear(parts, PARTS);
    return code;
}

/* At least the logarithm of d to base p, and equal to it if that is rational. */
static void logarithm_above(fmpq_t out, slong d, const fmpz_t p)
{
    enum { BITS = 40 };
    slong rest = d, whole = 0;
    for (; fmpz_cmp_si(p, rest) <= 0 && rest % fmpz_get_si(p) == 0; whole++)
        rest /= fmpz_get_si(p);
    if (rest == 1)
        fmpq_set_si(out, whole, 1);
    else
        fmpq_set_si(out, (slong)ldexp(log((double)d) / fmpz_dlog(p), BITS) + 2, UWORD(1) << BITS);
}

/* The bound at degree d, times `scale` and rounded up. It saturates where no digit could matter. */
static slong bound_at(const fmpq parts[PARTS], slong d, slong scale, const fmpz_t p)
{
    fmpq_t value, term;
    fmpq_init(value);
    fmpq_init(term);
    logarithm_above(term, d, p);
    fmpq_mul(value, term, parts + LOGARITHM);
    fmpq_mul_si(term, parts + SLOPE, d);
    fmpq_add(value, value, term);
    fmpq_add(value, value, parts + CONSTANT);
    fmpq_mul_si(value, value, scale);
    fmpz *rounded = fmpq_numref(value);
    fmpz_cdiv_q(rounded, rounded, fmpq_denref(value));
    slong most = scale * LIMIT_EXPONENT * 4;
    slong result =
        fmpz_bits(rounded) < FLINT_BITS - 2 ? fmpz_get_si(rounded) : fmpz_sgn(rounded) * most;
    fmpq_clear(term);
    fmpq_clear(value);
    return FLINT_MAX(FLINT_MIN(result, most), -most);
}

/* The degree, from `first` on, at which the bound allows the largest term in a variable of this
 * log-radius. Before rounding, the Gauss valuation is convex in d, so the search ends where that
 * rises and has reached the least so far. */
static status largest_term(slong *degree, const fmpq parts[PARTS], slong first, const fmpq_t radius,
                           const fmpz_t p, failure *why)
{
    fmpq_t margin;
    fmpq_init(margin);
    fmpq_sub(margin, parts + SLOPE, radius);
    bool converges = fmpq_sgn(margin) > 0;
    double turn =
        converges ? -fmpq_get_d(parts + LOGARITHM) / fmpq_get_d(margin) / fmpz_dlog(p) : 0;
    fmpq_clear(margin);
    if (!converges)
        return failure_set(why, STATUS_BAD_INPUT,
                           "with this 'tail:' the series need not converge on the polydisc; its "
                           "log-radii must be below the factor of d in the bound");
    slong r = fmpz_get_si(fmpq_numref(radius)), D = fmpz_get_si(fmpq_denref(radius));
    for (slong d = first, least = WORD_MAX; d <= LIMIT_DEGREE; d++) {
        slong valuation = D * bound_at(parts, d, 1, p) - r * d;
        *degree = valuation < least ? d : *degree;
        least = FLINT_MIN(least, valuation);
        if ((double)d >= turn * (1 + 1e-9) && bound_at(parts, d, D, p) - r * d >= least)
            return STATUS_OK;
    }
    return failure_set(why, STATUS_PAST_LIMIT,
                       "the largest term of this tail may lie past the limit of degree %d",
                       LIMIT_DEGREE);
}

/* Appends π^valuation·x^degree, for the uniformizer of the whole field. */
static status push_error(poly *out, slong valuation, slong variable, slong degree, expander *x)
{
    const algebra *F = x->algebra;
    slong e = field_ramification(F->field);
    exponent m[LIMIT_VARIABLES] = {0};
    m[variable] = (exponent)degree;
    if (e > 1)
        m[flat_variables(F)] = (exponent)(valuation - e * floor_div(valuation, e));
    poly_push(out, &(scalar){1, 1}, m, F);
    return expand_shift(out->coefficients, floor_div(valuation, e), x);
}

static status bound_tail(poly *out, slong variable, slong first, parser *p)
{
    failure *why = p->source->why;
    if (!p->tail)
        return failure_set(why, STATUS_BAD_INPUT,
                           "nothing bounds the terms that this series leaves out. Add a line with "
                           "the least valuation of a coefficient of degree d: 'tail: 0' if they "
                           "are integral, 'tail: -log(d)' for log(1 + z), or for exp(z) "
                           "-d/(p - 1), as in 'tail: -d/4' over Qp(5)");
    if (p->radii->infinite)
        return failure_set(why, STATUS_BAD_INPUT,
                           "a power series needs a polydisc; add a line such as 'log-radii: -1'");
    const fmpz *prime = p->given->field->p;
    fmpq *parts = _fmpq_vec_init(PARTS), radius = {0, 1};
    fmpq_set_si(&radius, p->radii->numerators[variable], (ulong)p->radii->denominator);
    slong degree = first;
    status code = read_bound(parts, p->tail, why);
    code = code ? code : largest_term(&degree, parts, first, &radius, prime, why);
    code = code
               ? code
               : push_error(out, bound_at(parts, degree, 1, prime), variable, degree, &p->expander);
    _fmpq_vec_clear(parts, PARTS);
    return code;
}

/* Passes the variable that comes next and returns it, or returns -1. */
static slong take_variable(source *s, const parser *p)
{
    source_peek(s);
    size_t length = variable_length(s->at);
    slong variable = variable_find(s->at, length, p->names, p->given->variables);
    s->at += variable < 0 ? 0 : length;
    return variable;
}

bool tail_is_next(const parser *p)
{
    source ahead = *p->source;
    ahead.at += strlen("O(");
    return take_variable(&ahead, p) >= 0;
}

/* Of the monomials of one degree, the largest is a power of the variable of the largest radius. */
status tail_read(expansion *out, parser *p)
{
    source *s = p->source;
    const char *start = s->at;
    s->at += strlen("O(");
    slong widest = take_variable(s, p), inner = 1, outer = 1;
    status code = exponent_read(&inner, s);
    while (!code && inner == 1 && source_take(s, ',')) {
        slong next = take_variable(s, p);
        if (next < 0)
            return source_expected(s, "a variable");
        widest = p->radii->numerators[next] > p->radii->numerators[widest] ? next : widest;
    }
    if (!code && !source_take(s, ')'))
        return source_refuse(s, start, "write the tail of a power series as O(z^9) or O(z, w)^9");
    code = code ? code : exponent_read(&outer, s);
    if (!code && (inner < 1 || outer < 1))
        return source_refuse(s, start, "the tail of a power series starts at degree 1 or more");
    return code ? code : source_locate(s, start, bound_tail(&out->error, widest, inner * outer, p));
}

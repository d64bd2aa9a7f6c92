/* SageMath has printed a series on a polydisc in three ways:
 *
 *     version       log-radius 1    the coefficient of X^i stops at
 *     up to 10.6    <x/2>           N - r·i
 *     10.7          <x/2>           N + r·i
 *     from 10.8     <2*x>           N + r·i
 *
 * where O(π^N * <...>) closes the series. So the coefficients' O terms alone do not tell the first
 * way from the last at the opposite radii. All versions list terms by increasing Gauss valuation,
 * below N, and that usually does. */
#include "algorithms/poly/flat.h"
#include "algorithms/text/sage.h"
#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"

/* Passes the uniformizer, if it comes next. */
static bool take_uniformizer(parser *p)
{
    source *s = p->source;
    const field *k = p->given->field;
    source_peek(s);
    size_t length = FLINT_MAX(digits_length(s->at), name_length(s->at));
    char *prime = fmpz_get_str(NULL, 10, k->p);
    const char *name = field_ramification(k) > 1 ? k->extension->name : prime;
    bool found = k->kind == FIELD_PADIC && variable_find(s->at, length, &name, 1) == 0;
    flint_free(prime);
    s->at += found ? length : 0;
    return found;
}

static status read_radius(fmpq_t out, const char *name, parser *p)
{
    source *s = p->source;
    slong above = 0, below = 0;
    status code = STATUS_OK;
    if (take_uniformizer(p)) {
        code = exponent_read(&above, s);
        if (code || !source_take(s, '*'))
            return code ? code : source_expected(s, "'*'");
    }
    source_peek(s);
    size_t length = variable_length(s->at);
    if (variable_find(s->at, length, &name, 1) < 0)
        return source_refuse(s, s->at, "expected '%s': <...> lists the variables in their order",
                             name);
    s->at += length;
    if (source_take(s, '/'))
        code = take_uniformizer(p) ? exponent_read(&below, s)
                                   : source_expected(s, "the field's uniformizer");
    fmpq_set_si(out, below - above, 1);
    return code;
}

static log_radii with_sign(const log_radii *printed, int sign)
{
    log_radii radii = *printed;
    for (slong i = 0; i < LIMIT_VARIABLES && sign == SIGN_NEW; i++)
        radii.numerators[i] = -radii.numerators[i];
    return radii;
}

static status disagree(const log_radii *printed, const log_radii *earlier, const char *at,
                       const parser *p)
{
    slong n = p->given->variables;
    char *these = log_radii_text(printed, n), *those = log_radii_text(earlier, n);
    source_refuse(p->source, at,
                  "this gives log-radii %s, or their opposites, but elsewhere they are %s", these,
                  those);
    flint_free(these);
    flint_free(those);
    return STATUS_BAD_INPUT;
}

static status note_radii(const fmpq *values, const char *at, parser *p)
{
    slong n = p->given->variables;
    radii_clues *clues = &p->clues.radii;
    log_radii radii;
    if (!log_radii_set(&radii, values, n))
        return source_locate(p->source, at,
                             failure_set(p->source->why, STATUS_PAST_LIMIT,
                                         "a log-radius is past the limit of %d", LIMIT_RADIUS));
    if (clues->place && !log_radii_equal(&radii, &clues->printed, n))
        return source_refuse(p->source, at, "this <...> differs from the one before it");
    clues->place = clues->place ? clues->place : at;
    clues->printed = radii;
    clues->closes = true;
    return STATUS_OK;
}

status sage_read_radii(parser *p)
{
    source *s = p->source;
    slong n = p->given->variables;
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
    return code ? code : note_radii(values, start, p);
}

/* Ties are by a monomial order, and in each of those a monomial comes before its divisors. */
static bool is_in_order(const poly *f, slong closing, const algebra *F)
{
    slong n = flat_variables(F), *valuations = array_new(f->length, sizeof *valuations);
    monomial_table terms;
    monomial_table_init(&terms, n);
    for (slong t = 0; t < f->length; t++) {
        slong count = terms.count, i = monomial_table_insert(&terms, poly_monomial(f, t, F));
        slong valuation = poly_term_valuation(f, t, F);
        valuations[i] = i == count ? valuation : FLINT_MIN(valuations[i], valuation);
    }
    bool in_order = terms.count == 0 || valuations[terms.count - 1] < closing;
    for (slong i = 1; i < terms.count && in_order; i++)
        in_order =
            valuations[i - 1] < valuations[i] ||
            (valuations[i - 1] == valuations[i] &&
             !monomial_divides(monomial_table_at(&terms, i - 1), monomial_table_at(&terms, i), n));
    monomial_table_clear(&terms);
    flint_free(valuations);
    return in_order;
}

/* The radii are whole, so a scaled valuation counts digits. */
void sage_weigh_series(const expansion *f, parser *p)
{
    radii_clues *clues = &p->clues.radii;
    for (int sign = 0; sign < SIGN_COUNT && clues->closes; sign++) {
        const log_radii radii = with_sign(&clues->printed, sign);
        const algebra F = flat_algebra_at(p->given, &radii);
        clues->misplaced[sign] |= !is_in_order(&f->known, clues->closing, &F);
        for (slong t = 0; t < f->error.length; t++)
            clues->overlong[sign] |= poly_term_valuation(&f->error, t, &F) > clues->closing;
    }
    clues->closes = false;
}

/* The one sign with which some version prints the text, or -1. */
static int known_sign(const radii_clues *clues, slong n)
{
    bool fits_old =
        !clues->misplaced[SIGN_OLD] && !(clues->overlong[SIGN_OLD] && clues->overlong[SIGN_NEW]);
    bool fits_new = !clues->misplaced[SIGN_NEW] && !clues->overlong[SIGN_NEW];
    if (log_radii_equal(&clues->printed, &LOG_RADII_ZERO, n) || (fits_old && !fits_new))
        return SIGN_OLD;
    return fits_new && !fits_old ? SIGN_NEW : -1;
}

static bool are_printed(const log_radii *radii, const radii_clues *clues, slong n)
{
    log_radii opposite = with_sign(&clues->printed, SIGN_NEW);
    return log_radii_equal(radii, &clues->printed, n) || log_radii_equal(radii, &opposite, n);
}

status sage_settle_radii(log_radii *radii, bool stated, const parser *p)
{
    const radii_clues *clues = &p->clues.radii;
    slong n = p->given->variables;
    if (!clues->place || (stated && are_printed(radii, clues, n)))
        return STATUS_OK;
    if (stated)
        return disagree(&clues->printed, radii, clues->place, p);
    int sign = known_sign(clues, n);
    *radii = with_sign(&clues->printed, sign < 0 ? SIGN_NEW : sign);
    if (sign >= 0)
        return STATUS_OK;
    char *later = log_radii_text(radii, n), *earlier = log_radii_text(&clues->printed, n);
    source_refuse(p->source, clues->place,
                  "this text does not show the sign of its log-radii; add the line 'log-radii: "
                  "%.150s' if SageMath 10.8 or later printed it, or else 'log-radii: %.150s'",
                  later, earlier);
    flint_free(later);
    flint_free(earlier);
    return STATUS_BAD_INPUT;
}

/* An error on one polydisc is no larger on a smaller one. */
status sage_check_radii(const parser *p)
{
    const radii_clues *clues = &p->clues.radii;
    slong n = p->given->variables;
    if (!clues->place || are_printed(&p->given->radii, clues, n) || are_printed(p->radii, clues, n))
        return STATUS_OK;
    for (int sign = 0; sign < SIGN_COUNT; sign++) {
        log_radii meant = with_sign(&clues->printed, sign);
        if (known_sign(clues, n) != SIGN_COUNT - 1 - sign &&
            log_radii_first_growth(p->radii, &meant, n) >= 0)
            return disagree(&clues->printed, p->radii, clues->place, p);
    }
    return STATUS_OK;
}

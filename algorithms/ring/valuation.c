/* The lowest non-zero digit. Each helper returns the lesser of a valuation and a bound ≥ 1. */
#include "algorithms/ring/tables.h"

#include "algorithms/core/thresholds.h"

static slong zero_limbs(const limb *nonzero)
{
    slong count = 0;
    while (nonzero[count] == 0)
        count++;
    return count;
}

/* For an odd p: a multiple of p is the word whose product with the inverse of p is small, and that
 * product is the quotient. */
static slong word_valuation(ulong nonzero, slong bound, const struct ring_tables *T)
{
    slong valuation = 0;
    while (valuation < bound && (nonzero *= T->prime_inverse) <= T->largest_quotient)
        valuation++;
    return valuation;
}

static slong short_valuation(const limb *nonzero, slong bound, const ring *R)
{
    const struct ring_tables *T = R->tables;
    limb rest[VALUATION_FEW_LIMBS];
    mpn_copyi(rest, nonzero, R->width);
    for (slong found = 0; found < bound; found += T->word_digits) {
        ulong low = mpn_divrem_1(rest, 0, rest, limbs_used(rest, R->width), T->word_power);
        if (low != 0)
            return found + word_valuation(low, bound - found, T);
    }
    return bound;
}

static slong integer_valuation(const limb *nonzero, slong bound, const ring *R)
{
    const struct ring_tables *T = R->tables;
    if (R->width == 1)
        return word_valuation(*nonzero, bound, T);
    if (T->word_digits > 0 && R->width <= VALUATION_FEW_LIMBS)
        return short_valuation(nonzero, bound, R);
    if (T->word_digits > 0) {
        ulong low = mpn_mod_1(nonzero, R->width, T->word_power);
        if (low != 0)
            return word_valuation(low, bound, T);
        if (bound <= T->word_digits)
            return bound;
    }
    mpz_t view, unit;
    mpz_roinit_n(view, nonzero, R->width);
    if (bound < R->precision && mpz_divisible_p(view, ring_power(bound, R)))
        return bound;
    mpz_init(unit);
    slong valuation = (slong)mpz_remove(unit, view, ring_power(1, R));
    mpz_clear(unit);
    return valuation;
}

static slong valuation_below(const limb *a, slong bound, const ring *R)
{
    if (limbs_used(a, R->width) == 0)
        return bound;
    slong valuation;
    if (R->field->kind == FIELD_LAURENT)
        valuation = zero_limbs(a);
    else if (R->tables->binary)
        valuation = (slong)mpn_scan1(a, 0);
    else
        valuation = integer_valuation(a, bound, R);
    return FLINT_MIN(valuation, bound);
}

slong ring_valuation(const limb *a, const ring *R)
{
    return valuation_below(a, VALUATION_INFINITE, R);
}

slong matrix_valuation(const matrix *a, const ring *R)
{
    if (R->tables->binary && R->width == 1) {
        limb bits = 0;
        for (slong i = 0; i < a->rows; i++)
            for (slong j = 0; j < a->columns && !(bits & 1); j++)
                bits |= *matrix_at(a, i, j, R);
        return ring_valuation(&bits, R);
    }
    slong least = VALUATION_INFINITE;
    for (slong i = 0; i < a->rows && least > 0; i++)
        for (slong j = 0; j < a->columns && least > 0; j++)
            least = valuation_below(matrix_at(a, i, j, R), least, R);
    return least;
}

slong vec_valuation(const limb *a, slong length, const ring *R)
{
    matrix row = as_row(a, length);
    return matrix_valuation(&row, R);
}

#include "algorithms/poly/algebra.h"

bool log_radii_set(log_radii *out, const fmpq *values, slong n)
{
    *out = LOG_RADII_ZERO;
    for (slong i = 0; i < n; i++) {
        if (fmpz_cmp_si(fmpq_denref(values + i), LIMIT_RADII_DENOMINATOR) > 0 ||
            fmpz_bits(fmpq_numref(values + i)) > 40)
            return false;
        slong bottom = fmpz_get_si(fmpq_denref(values + i));
        out->denominator *= bottom / (slong)n_gcd((ulong)bottom, (ulong)out->denominator);
        if (out->denominator > LIMIT_RADII_DENOMINATOR ||
            labs(fmpz_get_si(fmpq_numref(values + i))) > LIMIT_RADIUS * bottom)
            return false;
    }
    for (slong i = 0; i < n; i++)
        out->numerators[i] = fmpz_get_si(fmpq_numref(values + i)) *
                             (out->denominator / fmpz_get_si(fmpq_denref(values + i)));
    return true;
}

log_radii log_radii_ceiling(const log_radii *radii, slong n)
{
    log_radii whole = LOG_RADII_ZERO;
    for (slong i = 0; i < n; i++)
        whole.numerators[i] = ceil_div(radii->numerators[i], radii->denominator);
    return whole;
}

bool log_radii_equal(const log_radii *a, const log_radii *b, slong n)
{
    return log_radii_first_growth(a, b, n) < 0 && log_radii_first_growth(b, a, n) < 0;
}

slong log_radii_first_growth(const log_radii *inner, const log_radii *outer, slong n)
{
    if (outer->infinite)
        return -1;
    for (slong i = 0; i < n; i++)
        if (inner->infinite ||
            inner->numerators[i] * outer->denominator > outer->numerators[i] * inner->denominator)
            return i;
    return -1;
}

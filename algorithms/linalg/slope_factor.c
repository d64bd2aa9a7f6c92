#include "algorithms/linalg/slope_factor.h"

#include "algorithms/linalg/hensel.h"

slong newton_small_roots(const limb *f, slong degree, slope bound, const ring *R)
{
    slong vertex = degree, least = VALUATION_INFINITE;
    for (slong j = degree; j >= 0; j--) {
        slong valuation = ring_valuation(vec_at(f, j, R), R);
        if (valuation == VALUATION_INFINITE)
            continue;
        slong height = valuation * bound.denominator + j * bound.numerator;
        if (height < least) {
            least = height;
            vertex = j;
        }
    }
    return vertex;
}

slope newton_last_big_slope(const limb *f, slong degree, slong small, slope bound, const ring *R)
{
    slong base = ring_valuation(vec_at(f, small, R), R);
    slope largest = {0, 0};
    for (slong j = small + 1; j <= degree; j++) {
        slong valuation = ring_valuation(vec_at(f, j, R), R);
        slope chord = {base - valuation, j - small};
        if (2 * (valuation - base) <= R->precision - base &&
            (largest.denominator == 0 ||
             chord.numerator * largest.denominator > largest.numerator * chord.denominator))
            largest = chord;
    }
    return largest.denominator > 0 ? largest : bound;
}

bool slope_factor_big(limb *big, const limb *f, slong degree, slong small, slong pole,
                      const ring *R)
{
    if (small == 0) {
        vec_set(big, f, degree + 1, R);
        return true;
    }
    slong corner = ring_valuation(vec_at(f, small, R), R);
    if (corner > pole || 2 * pole >= R->precision)
        return false;
    limb *monic = vec_new(small + 1, R), *inverse = vec_new(small, R);
    vec_shift(monic, f, small + 1, -corner, R);
    ring_invert(inverse, vec_at(monic, small, R), R);
    vec_scale(monic, monic, small + 1, inverse, R);
    vec_shift(inverse, inverse, 1, pole - corner, R);
    hensel_lift(&(hensel_factor){small, pole, monic, inverse, big}, f, degree, R);
    flint_free(inverse);
    flint_free(monic);
    return true;
}

#include "algorithms/ring/fraction.h"

/* The Padé approximant of a polynomial in t, from its first `digits` coefficients. */
static void guess_laurent(scalar *c, slong digits, const field *k)
{
    nmod_poly_struct storage[5];
    for (int i = 0; i < 5; i++)
        nmod_poly_init(storage + i, fmpz_get_ui(k->p));
    nmod_poly_struct *rest = storage, *cofactor = storage + 2, *quotient = storage + 4;
    nmod_poly_set_coeff_ui(rest, digits, 1);
    laurent_unpack(rest + 1, fmpq_numref(c));
    nmod_poly_one(cofactor + 1);
    while (2 * nmod_poly_degree(rest + 1) >= digits) {
        nmod_poly_divrem(quotient, rest, rest, rest + 1);
        nmod_poly_mul(quotient, quotient, cofactor + 1);
        nmod_poly_sub(cofactor, cofactor, quotient);
        nmod_poly_swap(rest, rest + 1);
        nmod_poly_swap(cofactor, cofactor + 1);
    }
    scalar_set_quotient(c, rest + 1, cofactor + 1);
    for (int i = 0; i < 5; i++)
        nmod_poly_clear(storage + i);
}

static void guess_padic(scalar *c, slong digits, const field *k)
{
    fmpz_t modulus;
    fmpq_t guess;
    fmpz_init(modulus);
    fmpq_init(guess);
    fmpz_pow_ui(modulus, k->p, (ulong)digits);
    if (fmpz_cmp_ui(modulus, 2) > 0 && fmpq_reconstruct_fmpz(guess, fmpq_numref(c), modulus))
        fmpq_set(c, guess);
    fmpq_clear(guess);
    fmpz_clear(modulus);
}

bool guess_fraction(scalar *c, slong known, const field *k)
{
    slong valuation = scalar_valuation(c, k), digits = FLINT_MAX(3 * (known - valuation) / 4, 1);
    fmpq_t guess;
    fmpq_init(guess);
    scalar_shift(guess, c, -valuation, k);
    scalar_truncate(guess, guess, digits, k);
    if (k->kind == FIELD_LAURENT)
        guess_laurent(guess, digits, k);
    else
        guess_padic(guess, digits, k);
    scalar_shift(guess, guess, valuation, k);
    scalar_sub(c, c, guess, k);
    bool fits = scalar_valuation(c, k) >= known;
    fmpq_swap(c, guess);
    fmpq_clear(guess);
    return fits;
}

/* Products of polynomials over a ring. */
#include "algorithms/field/tables.h"

#include <flint/fmpz_poly.h>

typedef struct {
    const limb *coefficients;
    slong length;
} factor;

static void lift(fmpz_poly_t out, factor a, const ring *R)
{
    fmpz_poly_init2(out, a.length);
    for (slong i = 0; i < a.length; i++)
        limbs_get_fmpz(out->coeffs + i, vec_at(a.coefficients, i, R), R->width);
    _fmpz_poly_set_length(out, a.length);
    _fmpz_poly_normalise(out);
}

static void convolve_integers(limb *out, slong length, factor a, factor b, const ring *R)
{
    fmpz_poly_t left, right;
    lift(left, a, R);
    lift(right, b, R);
    fmpz_poly_mullow(left, left, right, length);
    for (slong i = 0; i < left->length; i++)
        integer_set_fmpz(vec_at(out, i, R), left->coeffs + i, R);
    fmpz_poly_clear(left);
    fmpz_poly_clear(right);
}

/* Substitutes X = t^stride, with a stride at which the coefficients of a product stay apart. */
static void flatten(nmod_poly_t out, factor a, slong stride, const ring *R)
{
    nmod_poly_init2(out, R->tables->word.n, a.length * stride);
    for (slong i = 0; i < a.length; i++)
        limbs_fit(out->coeffs + i * stride, stride, vec_at(a.coefficients, i, R), R->width);
    out->length = limbs_used(out->coeffs, a.length * stride);
}

static void convolve_words(limb *out, slong length, factor a, factor b, const ring *R)
{
    slong stride = 2 * R->width - 1;
    nmod_poly_t left, right;
    flatten(left, a, stride, R);
    flatten(right, b, stride, R);
    nmod_poly_mullow(left, left, right, length * stride);
    for (slong i = 0; i * stride < left->length; i++)
        limbs_fit(vec_at(out, i, R), R->width, left->coeffs + i * stride,
                  left->length - i * stride);
    nmod_poly_clear(left);
    nmod_poly_clear(right);
}

void vec_convolve(limb *out, slong out_length, const limb *a, slong a_length, const limb *b,
                  slong b_length, const ring *R)
{
    factor left = {a, FLINT_MIN(a_length, out_length)};
    factor right = {b, FLINT_MIN(b_length, out_length)};
    slong shorter = FLINT_MIN(left.length, right.length);
    vec_zero(out, out_length, R);
    if (shorter <= 0)
        return;
    ring_count((left.length + right.length - 1) * (slong)FLINT_BIT_COUNT((ulong)shorter), R);
    if (ring_is_word(R) || ring_is_series(R))
        convolve_words(out, out_length, left, right, R);
    else
        convolve_integers(out, out_length, left, right, R);
}

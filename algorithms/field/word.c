/* Rings whose modulus fits in a word. */
#include "algorithms/field/tables.h"

static void word_add(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    _nmod_vec_add(out, a, b, length, R->tables->word);
}

static void word_sub(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    if (a)
        _nmod_vec_sub(out, a, b, length, R->tables->word);
    else
        _nmod_vec_neg(out, b, length, R->tables->word);
}

static void word_addmul(limb *out, const limb *base, const limb *a, slong length, const limb *c,
                        const ring *R)
{
    if (base)
        _nmod_vec_scalar_addmul_nmod(out, a, length, *c, R->tables->word);
    else
        _nmod_vec_scalar_mul_nmod(out, a, length, *c, R->tables->word);
}

static void word_dot(limb *out, const limb *a, const limb *b, slong step, slong length,
                     const ring *R)
{
    limb sum[3] = {0};
    for (slong i = 0; i < length; i++) {
        limb high, low;
        umul_ppmm(high, low, a[i], b[i * step]);
        add_sssaaaaaa(sum[2], sum[1], sum[0], sum[2], sum[1], sum[0], UWORD(0), high, low);
    }
    integer_reduce(out, sum, 3, R);
}

static void word_invert(limb *out, const limb *unit, const ring *R)
{
    *out = n_invmod(*unit, R->tables->word.n);
}

const arithmetic word_arithmetic = {word_add, word_sub, word_addmul, word_dot, word_invert};

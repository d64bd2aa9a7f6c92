/* Rings whose elements fit in a word. The modulus 2^64 is held as 0. */
#include "algorithms/ring/tables.h"

/* The kernels keep the top bit for a sign. Modulo 2^64 it only makes them add 0. */
static bool has_spare_bit(const ring *R)
{
    return R->tables->word.n <= UWORD(1) << (FLINT_BITS - 1);
}

static void word_add(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    if (has_spare_bit(R))
        R->tables->kernel->word_add(out, a, b, length, R->tables->word.n);
    else
        _nmod_vec_add(out, a, b, length, R->tables->word);
}

static void word_sub(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    if (has_spare_bit(R))
        R->tables->kernel->word_sub(out, a, b, length, R->tables->word.n);
    else if (a)
        _nmod_vec_sub(out, a, b, length, R->tables->word);
    else
        _nmod_vec_neg(out, b, length, R->tables->word);
}

static void word_addmul(limb *out, const limb *base, const limb *a, slong length, const limb *c,
                        const ring *R)
{
    const struct ring_tables *T = R->tables;
    if (T->narrow.value) {
        T->kernel->narrow_scale(out, base, a, length, *c, &T->narrow);
    } else if (T->binary) {
        limb factor = *c, mask = T->top_mask;
        for (slong i = 0; i < length; i++)
            out[i] = ((base ? base[i] : 0) + factor * a[i]) & mask;
    } else if (base) {
        _nmod_vec_scalar_addmul_nmod(out, a, length, *c, T->word);
    } else {
        _nmod_vec_scalar_mul_nmod(out, a, length, *c, T->word);
    }
}

static void word_dot(limb *out, const limb *a, const limb *b, slong step, slong length,
                     const ring *R)
{
    limb sum[3] = {0};
    if (R->tables->binary || (R->tables->narrow.value && length <= KERNEL_TERMS)) {
        for (slong i = 0; i < length; i++)
            sum[0] += a[i] * b[i * step];
        integer_reduce(out, sum, 1, R);
        return;
    }
    for (slong i = 0; i < length; i++) {
        limb high, low;
        umul_ppmm(high, low, a[i], b[i * step]);
        add_sssaaaaaa(sum[2], sum[1], sum[0], sum[2], sum[1], sum[0], UWORD(0), high, low);
    }
    integer_reduce(out, sum, 3, R);
}

/* Each of Newton's steps doubles the bits that are right. */
ulong inverse_of_odd(ulong a)
{
    ulong inverse = a;
    for (int right = 3; right < FLINT_BITS; right *= 2)
        inverse *= 2 - a * inverse;
    return inverse;
}

static void word_invert(limb *out, const limb *unit, const ring *R)
{
    const struct ring_tables *T = R->tables;
    *out = T->binary ? inverse_of_odd(*unit) & T->top_mask : n_invmod(*unit, T->word.n);
}

const arithmetic word_arithmetic = {word_add, word_sub, word_addmul, word_dot, word_invert};

/* F_p[t]/t^N, and its embedding in Z/2^k, where the large products are done. */
#include "algorithms/ring/tables.h"

static void series_add(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    word_arithmetic.add(out, a, b, length * R->width, R);
}

static void series_sub(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    word_arithmetic.sub(out, a, b, length * R->width, R);
}

/* sum += a·b, where sum is followed by room for the product. */
static void accumulate(limb *sum, const limb *a, const limb *b, const ring *R)
{
    slong a_size = limbs_used(a, R->width);
    slong b_size = a_size ? limbs_used(b, R->width) : 0;
    if (b_size == 0)
        return;
    limb *product = sum + R->width;
    slong size = FLINT_MIN(a_size + b_size - 1, R->width);
    if (a_size >= b_size)
        _nmod_poly_mullow(product, a, a_size, b, b_size, size, R->tables->word);
    else
        _nmod_poly_mullow(product, b, b_size, a, a_size, size, R->tables->word);
    word_arithmetic.add(sum, sum, product, size, R);
}

static void series_addmul(limb *out, const limb *base, const limb *a, slong length, const limb *c,
                          const ring *R)
{
    scratch s;
    limb *sum = scratch_take(&s, 2 * R->width);
    for (slong i = 0; i < length * R->width; i += R->width) {
        limbs_fit(sum, R->width, base ? base + i : c, base ? R->width : 0);
        accumulate(sum, a + i, c, R);
        vec_set(out + i, sum, 1, R);
    }
    scratch_release(&s);
}

static void series_dot(limb *out, const limb *a, const limb *b, slong step, slong length,
                       const ring *R)
{
    scratch s;
    limb *sum = scratch_take(&s, 2 * R->width);
    vec_zero(sum, 1, R);
    for (slong i = 0; i < length; i++)
        accumulate(sum, vec_at(a, i, R), vec_at(b, i * step, R), R);
    vec_set(out, sum, 1, R);
    scratch_release(&s);
}

static void series_invert(limb *out, const limb *unit, const ring *R)
{
    nmod_poly_t series;
    nmod_poly_init2(series, R->tables->word.n, R->width);
    vec_set(series->coeffs, unit, 1, R);
    series->length = limbs_used(unit, R->width);
    nmod_poly_inv_series(series, series, R->width);
    limbs_fit(out, R->width, series->coeffs, series->length);
    nmod_poly_clear(series);
}

const arithmetic series_arithmetic = {series_add, series_sub, series_addmul, series_dot,
                                      series_invert};

static slong slot_bits(slong terms, const ring *R)
{
    limb largest[3] = {0}, top = R->tables->word.n - 1;
    umul_ppmm(largest[1], largest[0], top, top);
    mpn_mul_1(largest, largest, 3, (limb)(FLINT_MAX(terms, 1) * R->precision));
    return (slong)mpn_sizeinbase(largest, limbs_used(largest, 3), 2);
}

kronecker *kronecker_new(slong terms, const ring *R)
{
    kronecker *K = array_new(1, sizeof *K);
    const fmpz two = 2;
    K->slot = slot_bits(terms, R);
    field_init(&K->two, FIELD_PADIC, &two);
    ring_init(&K->integers, &K->two, K->slot * R->precision, R->meter);
    return K;
}

void kronecker_free(kronecker *K)
{
    if (!K)
        return;
    ring_clear(&K->integers);
    field_clear(&K->two);
    flint_free(K);
}

const kronecker *ring_kronecker(slong terms, const ring *R)
{
    struct ring_tables *T = R->tables;
    slong slot = slot_bits(terms, R);
    if (!T->kronecker || T->kronecker->slot < slot || T->kronecker->slot > slot + slot / 2) {
        kronecker_free(T->kronecker);
        T->kronecker = kronecker_new(terms, R);
    }
    return T->kronecker;
}

/* Short series make the loop over entries the inner one, which the compiler can vectorise. */
static bool fits_a_limb(const kronecker *K)
{
    return K->integers.width == 1;
}

void kronecker_pack(limb *out, const limb *a, slong length, const kronecker *K, const ring *R)
{
    slong width = R->width, slot = K->slot;
    vec_zero(out, length, &K->integers);
    if (fits_a_limb(K)) {
        for (slong j = 0; j < width; j++)
            for (slong i = 0; i < length; i++)
                out[i] |= a[i * width + j] << j * slot;
        return;
    }
    for (slong i = 0; i < length; i++)
        _nmod_poly_bit_pack(vec_at(out, i, &K->integers), a + i * width, width, (ulong)slot);
}

/* Slots of up to 32 bits, left unreduced. */
static void unpack_small(limb *out, const limb *packed, slong length, const kronecker *K,
                         slong width)
{
    slong step = K->integers.width, slot = K->slot;
    limb mask = (UWORD(1) << slot) - 1;
    for (slong j = 0; j < width; j++) {
        const limb *low = packed + j * slot / FLINT_BITS;
        const limb *high = packed + ((j + 1) * slot - 1) / FLINT_BITS;
        slong shift = j * slot % FLINT_BITS;
        for (slong i = 0; i < length; i++)
            out[i * width + j] =
                (low[i * step] >> shift | high[i * step] << 1 << (63 - shift)) & mask;
    }
}

static void unpack_large(limb *out, const limb *packed, slong length, const kronecker *K,
                         const ring *R)
{
    slong width = K->integers.width;
    scratch s;
    limb *padded = scratch_take(&s, width + 1); /* FLINT reads one limb ahead */
    for (slong i = 0; i < length; i++) {
        limbs_fit(padded, width + 1, packed + i * width, width);
        words_unpack(vec_at(out, i, R), R->width, padded, (ulong)K->slot, R->tables->word);
    }
    scratch_release(&s);
}

void kronecker_unpack(limb *out, product_mode mode, const limb *packed, slong length,
                      const kronecker *K, const ring *R)
{
    const struct ring_tables *T = R->tables;
    const slong cached_limbs = 2048;
    slong run = ceil_div(cached_limbs, R->width);
    scratch s;
    limb *values = scratch_take(&s, run * R->width);
    for (slong i = 0; i < length; i += run) {
        slong count = FLINT_MIN(run, length - i);
        limb *to = vec_at(out, i, R);
        if (K->slot <= 32) {
            unpack_small(values, vec_at(packed, i, &K->integers), count, K, R->width);
            T->kernel->narrow_scale(to, mode == PRODUCT_SET ? NULL : to, values, count * R->width,
                                    mode == PRODUCT_SUB ? T->word.n - 1 : 1, &T->narrow);
        } else {
            unpack_large(values, vec_at(packed, i, &K->integers), count, K, R);
            vec_store(to, mode, values, count, R);
        }
    }
    scratch_release(&s);
}

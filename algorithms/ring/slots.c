#include "algorithms/ring/slots.h"

/* Both touch the limb after the last one that they need. */
static inline void bits_put(limb *out, ulong offset, const limb *a, slong size)
{
    ulong shift = offset % FLINT_BITS;
    out += offset / FLINT_BITS;
    limb carry = *out;
    for (slong l = 0; l < size; l++) {
        out[l] = carry | a[l] << shift;
        carry = a[l] >> 1 >> (FLINT_BITS - 1 - shift);
    }
    out[size] = carry;
}

static inline void bits_get(limb *out, slong size, const limb *a, ulong offset, limb top_mask)
{
    ulong shift = offset % FLINT_BITS;
    a += offset / FLINT_BITS;
    for (slong l = 0; l < size; l++)
        out[l] = a[l] >> shift | a[l + 1] << 1 << (FLINT_BITS - 1 - shift);
    out[size - 1] &= top_mask;
}

/* The slots that a coefficient fills. */
static slong parts_of(const ring *R)
{
    return ring_is_series(R) ? R->width : 1;
}

slong slots_write(limb *out, const limb *a, slong length, const packing *P)
{
    const ring *R = P->ring;
    slong size = slots_size(length, P), parts = parts_of(R), part_size = R->width / parts;
    memset(out, 0, (size_t)size * sizeof(limb));
    for (slong i = 0, stride = P->stride, bits = P->bits; i < length; i++)
        for (slong j = 0; j < parts; j++, a += part_size)
            bits_put(out, (ulong)(i * stride + j * bits), a, part_size);
    return limbs_used(out, size);
}

static slong slot_size(const packing *P)
{
    return ceil_div(P->bits, FLINT_BITS);
}

static double cycles_by_entries(slong count, const packing *P)
{
    const ring *R = P->ring;
    if (R->tables->word.n)
        return (double)(count * R->width * (slot_size(P) == 1 ? 4 : 12 * slot_size(P)));
    return (double)count *
           (60 + 1.5 * cycles_of_gmp_product(slot_size(P) - R->width + 1, R->width));
}

static bool suits_packs(slong count, double *cycles, const packing *P)
{
    const struct ring_tables *T = P->ring->tables;
    *cycles = T->binary ? (double)(count * (4 + P->ring->width)) : cycles_by_entries(count, P);
    if (T->binary || !T->prepared.size || ring_is_series(P->ring))
        return false;
    double digits = (double)kernel_digits(P->bits, T->kernel), size = (double)T->prepared.size;
    double by_packs = cycles_of_packs(15 + 6 * digits + (digits - size + 2) * size, count, P->ring);
    *cycles = FLINT_MIN(*cycles, by_packs);
    return *cycles == by_packs;
}

double cycles_of_slots_read(slong count, const packing *P)
{
    double cycles;
    suits_packs(count, &cycles, P);
    return cycles;
}

slong slots_work_size(const packing *P)
{
    const struct ring_tables *T = P->ring->tables;
    if (!T->prepared.size)
        return slot_size(P);
    return kernel_work_size(kernel_digits(P->bits, T->kernel), T->kernel) +
           T->kernel->pack_entries * slot_size(P);
}

static limb slot_mask(const packing *P)
{
    return UWORD_MAX >> (-(ulong)P->bits % FLINT_BITS);
}

static void read_by_packs(limb *out, ulong offset, slong count, const limb *a, const packing *P,
                          limb *work)
{
    const ring *R = P->ring;
    const kernel *K = R->tables->kernel;
    rescaling how = {slot_size(P), kernel_digits(P->bits, K), R->width,
                     .keep = &R->tables->prepared};
    limb *slots = work + kernel_work_size(how.from_digits, K), mask = slot_mask(P);
    for (slong i = 0; i < count; i += K->pack_entries) {
        slong part = FLINT_MIN(count - i, K->pack_entries);
        for (slong k = 0; k < part; k++, offset += (ulong)P->stride)
            bits_get(slots + k * how.from_width, how.from_width, a, offset, mask);
        K->rescale(vec_at(out, i, R), slots, part, &how, work);
    }
}

static void read_words(limb *out, ulong offset, slong count, const limb *a, const packing *P)
{
    nmod_t modulus = P->ring->tables->word;
    slong size = slot_size(P), width = P->ring->width;
    ulong bits = (ulong)P->bits, stride = (ulong)P->stride;
    limb mask = slot_mask(P), reciprocal = UWORD_MAX / modulus.n, slot[3];
    for (slong i = 0; i < count; i++, offset += stride)
        for (slong j = 0; j < width; j++) {
            limb rest = 0;
            if (size == 1) { /* the quotient is at most 1 too small */
                bits_get(&rest, 1, a, offset + (ulong)j * bits, mask);
                rest -= (limb)((__uint128_t)rest * reciprocal >> FLINT_BITS) * modulus.n;
                rest = FLINT_MIN(rest, rest - modulus.n);
            } else {
                bits_get(slot, size, a, offset + (ulong)j * bits, mask);
                for (slong l = size; l-- > 0;)
                    NMOD_RED2(rest, rest, slot[l], modulus);
            }
            *out++ = rest;
        }
}

void slots_read(limb *out, slong first, slong count, const limb *a, const packing *P, limb *work)
{
    const ring *R = P->ring;
    ulong offset = (ulong)(first * P->stride), stride = (ulong)P->stride;
    double cycles;
    if (R->tables->binary) {
        for (slong i = 0; i < count; i++, offset += stride)
            bits_get(vec_at(out, i, R), R->width, a, offset, R->tables->top_mask);
    } else if (suits_packs(count, &cycles, P)) {
        read_by_packs(out, offset, count, a, P, work);
    } else if (R->tables->word.n) {
        read_words(out, offset, count, a, P);
    } else {
        for (slong i = 0; i < count; i++, offset += stride) {
            bits_get(work, slot_size(P), a, offset, slot_mask(P));
            integer_reduce(vec_at(out, i, R), work, slot_size(P), R);
        }
    }
}

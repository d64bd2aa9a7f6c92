/* Entries of one word. Part of kernel_template.h. */
#pragma once

/* Adds the modulus to the lanes that are negative. */
PRIMITIVE vector wrap(vector a, vector modulus)
{
    return a + (modulus & -(a >> 63));
}

static TARGET void word_add(limb *out, const limb *a, const limb *b, slong length, limb modulus)
{
    vector m = broadcast(modulus);
    for (slong i = 0; i < length; i += LANES) {
        vector sum = load_within(a, i, length) + load_within(b, i, length);
        store_within(out, i, length, wrap(sum - m, m));
    }
}

static TARGET void word_sub(limb *out, const limb *a, const limb *b, slong length, limb modulus)
{
    vector m = broadcast(modulus);
    for (slong i = 0; i < length; i += LANES) {
        vector difference = load_within(a, i, a ? length : 0) - load_within(b, i, length);
        store_within(out, i, length, wrap(difference, m));
    }
}

/* Shoup's product brings each half of a below twice the modulus. */
PRIMITIVE vector narrow_reduce(vector a, narrow_modulus modulus)
{
    vector m = broadcast(modulus.value);
    if (modulus.fold == 0)
        return a & (m - 1);
    vector high = a >> 32;
    vector rest = mul_halves(high, broadcast(modulus.fold)) + (a & UINT32_MAX);
    rest -= mul_halves(mul_halves(high, broadcast(modulus.fold_quotient)) >> 32, m);
    rest -= mul_halves(mul_halves(a, broadcast(modulus.reciprocal)) >> 32, m);
    return wrap(wrap(rest - 2 * m, 2 * m) - m, m);
}

static TARGET void narrow_scale(limb *out, const limb *base, const limb *a, slong length, limb c,
                                const narrow_modulus *m)
{
    narrow_modulus modulus = *m;
    for (slong i = 0; i < length; i += LANES) {
        vector sum = mul_halves(load_within(a, i, length), broadcast(c));
        sum += load_within(base, i, base ? length : 0);
        store_within(out, i, length, narrow_reduce(sum, modulus));
    }
}

static TARGET void narrow_pack(limb *out, slong stride, const limb *a, slong length)
{
    for (slong start = 0; start < length; start += 2L * PACK, out += stride) {
        EACH_VECTOR (v) {
            vector low = load_within(a, start + 2 * v * LANES, length);
            vector high = load_within(a, start + (2 * v + 1) * LANES, length);
            store_part(out + v * LANES, low | high << 32, LANES);
        }
    }
}

/* One block, of which only the first `used` vectors hold entries. */
PRIMITIVE void narrow_block(limb *out, slong length, const limb *block, const narrow_sum *sum,
                            slong used)
{
    vector low[VECTORS] = {0}, high[VECTORS] = {0};
    for (slong i = 0; i < sum->count; i++) {
        const limb *row = block + sum->rows[i] * PACK;
        vector c = broadcast(sum->coefficients[i]);
        UNROLLED (v, used) {
            vector pairs = load_part(row + v * LANES, LANES);
            low[v] += mul_halves(pairs, c);
            high[v] += mul_halves(pairs >> 32, c);
        }
    }
    narrow_modulus modulus = sum->modulus;
    UNROLLED (v, 2 * used) {
        vector total = load_within(out, v * LANES, length) + (v % 2 ? high : low)[v / 2];
        store_within(out, v * LANES, length, narrow_reduce(total, modulus));
    }
}

static TARGET void narrow_addmul(limb *out, slong length, const narrow_sum *sum, slong stride)
{
    const limb *block = sum->entries;
    for (; length >= 2L * PACK; length -= 2L * PACK, out += 2L * PACK, block += stride)
        narrow_block(out, 2L * PACK, block, sum, VECTORS);
    if (length > PACK)
        narrow_block(out, length, block, sum, VECTORS);
    else if (length > 0)
        narrow_block(out, length, block, sum, VECTORS / 2);
}

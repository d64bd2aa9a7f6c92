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

PRIMITIVE void pack_fields(const narrow_rows *rows, limb *out, const limb *a, slong length,
                           slong per_limb)
{
    for (slong at = 0, v = 0; at < length; at += per_limb * LANES, v++) {
        vector fields = broadcast(0);
        UNROLLED (f, per_limb)
            fields |= load_within(a, at + f * LANES, length) << (f * FLINT_BITS / per_limb);
        store_part(out + v / VECTORS * rows->stride + v % VECTORS * LANES, fields, LANES);
    }
}

static TARGET void narrow_pack(const narrow_rows *out, slong row, const limb *a, slong length)
{
    if (out->per_limb == 2)
        pack_fields(out, out->entries + row * out->pitch, a, length, 2);
    else
        pack_fields(out, out->entries + row * out->pitch, a, length, 8);
}

/* Fields of even and of odd number are summed apart, each with room to double its length. */
PRIMITIVE void narrow_block(limb *out, slong length, const limb *block, const narrow_sum *sum,
                            slong used, slong per_limb)
{
    const limb even_bytes = UWORD(0x00ff00ff00ff00ff);
    vector even[VECTORS] = {0}, odd[VECTORS] = {0};
    for (slong i = 0; i < sum->count; i++) {
        limb term = sum->terms[i];
        const limb *row = block + (slong)(term >> 32) * sum->rows.pitch;
        UNROLLED (v, used) {
            vector fields = load_part(row + v * LANES, LANES);
            even[v] += per_limb == 2 ? mul_halves(fields, broadcast(term))
                                     : scale_halves(fields & even_bytes, (uint32_t)term);
            odd[v] += per_limb == 2 ? mul_halves(fields >> 32, broadcast(term))
                                    : scale_halves(fields >> 8 & even_bytes, (uint32_t)term);
        }
    }
    narrow_modulus modulus = sum->modulus;
    UNROLLED (v, used)
        for (slong f = 0, at = v * per_limb * LANES; f < per_limb && at < length;
             f++, at += LANES) {
            vector total = f % 2 ? odd[v] : even[v];
            if (per_limb == 8)
                total = total >> (f / 2 * 16) & UINT16_MAX;
            total += load_within(out, at, length);
            store_within(out, at, length, narrow_reduce(total, modulus));
        }
}

PRIMITIVE void narrow_blocks(limb *out, slong length, const narrow_sum *sum, slong per_limb)
{
    const slong columns = per_limb * PACK;
    const limb *block = sum->rows.entries;
    for (; length > columns / 2; length -= columns, out += columns, block += sum->rows.stride)
        narrow_block(out, FLINT_MIN(length, columns), block, sum, VECTORS, per_limb);
    if (length > columns / 4)
        narrow_block(out, length, block, sum, VECTORS / 2, per_limb);
    else if (length > 0)
        narrow_block(out, length, block, sum, VECTORS / 4, per_limb);
}

static TARGET void narrow_addmul(limb *out, slong length, const narrow_sum *sum)
{
    if (sum->rows.per_limb == 2)
        narrow_blocks(out, length, sum, 2);
    else
        narrow_blocks(out, length, sum, 8);
}

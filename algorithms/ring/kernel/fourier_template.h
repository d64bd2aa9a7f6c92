/* Fourier transforms modulo a prime q < 2^49, on integers held exactly in doubles. Part of
 * kernel_template.h, for an instruction set with the type `reals` of LANES doubles, and with
 *   nearest(a)                          the nearest integers, whatever the rounding mode;
 *   difference_of_products(a, b, c, d)  a·b - c·d, by two fused operations that round nothing.
 *
 * Block j of any level is a polynomial modulo x^size - w[j]², and splits into blocks 2j and 2j + 1,
 * modulo x^(size/2) ∓ w[j]. Every stored number is at most 3q in size, in any rounding mode:
 * docs/proofs/transform.md. */
#pragma once

#ifdef __FAST_MATH__
#error "the transform needs floating-point operations to be done as they are written"
#endif

typedef struct {
    reals value, inverse;
} prime_lanes;

PRIMITIVE reals spread(double a)
{
    return a - (reals){0};
}

PRIMITIVE prime_lanes spread_prime(const fourier_prime *prime)
{
    return (prime_lanes){spread(prime->value), spread(prime->inverse)};
}

/* Hardly more than q/2, for |a| ≤ 12q. */
PRIMITIVE reals balance(reals a, prime_lanes q)
{
    return a - nearest(a * q.inverse) * q.value;
}

/* At most q/2 + 3|a·b|/8q. */
PRIMITIVE reals times(reals a, reals b, prime_lanes q)
{
    return difference_of_products(a, b, nearest(a * b * q.inverse), q.value);
}

PRIMITIVE void split_pair(reals *low, reals *high, reals root, prime_lanes q)
{
    reals product = times(*high, root, q);
    *high = *low - product;
    *low += product;
}

/* Gives twice what was split. */
PRIMITIVE void join_pair(reals *low, reals *high, reals inverse_root, prime_lanes q)
{
    reals difference = *low - *high;
    *low += *high;
    *high = times(difference, inverse_root, q);
}

/* All levels within LANES vectors, where roots[blocks + j] belongs to block j of so many. */
PRIMITIVE void vector_levels(reals x[LANES], const reals roots[LANES], bool back, prime_lanes q)
{
    UNROLLED (level, __builtin_ctz(LANES)) {
        slong half = back ? 1 << level : LANES / 2 >> level, blocks = LANES / 2 / half;
        UNROLLED (pair, LANES / 2) {
            slong j = pair / half;
            reals *low = x + pair + j * half;
            if (back)
                join_pair(low, low + half, roots[blocks + j], q);
            *low = balance(*low, q);
            if (!back)
                split_pair(low, low + half, roots[blocks + j], q);
        }
    }
}

PRIMITIVE void transpose_reals(reals x[LANES])
{
    vector rows[LANES], columns[LANES];
    UNROLLED (i, LANES)
        rows[i] = (vector)x[i];
    transpose(columns, rows);
    UNROLLED (i, LANES)
        x[i] = (reals)columns[i];
}

/* A block of LANES vectors, which is transposed half-way. w[a + b] = w[a]·w[b] if a and b share no
 * bit, so the roots within vectors need no long table. */
PRIMITIVE void transform_square(reals *a, slong j, const root_table *w, bool back, prime_lanes q)
{
    reals x[LANES], across[LANES], within[LANES];
    UNROLLED (i, LANES) {
        x[i] = a[i];
        if (i > 0) {
            slong blocks = WORD(1) << (63 - __builtin_clzl((ulong)i));
            across[i] = spread(w->blocks[j * blocks + i - blocks]);
            within[i] = times(spread(w->vectors[j * blocks]), ((const reals *)w->lanes)[i], q);
        }
    }
    vector_levels(x, back ? within : across, back, q);
    transpose_reals(x);
    vector_levels(x, back ? across : within, back, q);
    UNROLLED (i, LANES)
        a[i] = back ? x[i] : balance(x[i], q);
}

/* Block j of `size` vectors becomes its values, at least in the first `wanted` vectors. */
static TARGET void split_block(reals *a, slong size, slong j, slong wanted,
                               const fourier_prime *prime)
{
    prime_lanes q = spread_prime(prime);
    const double *w = prime->roots.blocks;
    slong parts = __builtin_ctzl((ulong)size / LANES) % 2 ? 2 : size > LANES ? 4 : 1;
    slong part = size / parts;
    reals root = spread(w[j]);
    if (parts == 2) {
        for (reals *x = a; x < a + part; x++) {
            *x = balance(*x, q);
            split_pair(x, x + part, root, q);
        }
    } else if (parts == 4) {
        reals left = spread(w[2 * j]), right = spread(w[2 * j + 1]);
        for (reals *at = a; at < a + part; at++) {
            reals x[4] = {balance(at[0], q), at[part], at[2 * part], at[3 * part]};
            split_pair(x, x + 2, root, q);
            split_pair(x + 1, x + 3, root, q);
            split_pair(x, x + 1, left, q);
            split_pair(x + 2, x + 3, right, q);
            UNROLLED (i, 4)
                at[i * part] = x[i];
        }
    }
    for (slong i = 0; i < parts && i * part < wanted; i++)
        if (part == LANES)
            transform_square(a + i * part, j * parts + i, &prime->roots, false, q);
        else
            split_block(a + i * part, part, j * parts + i, wanted - i * part, prime);
}

PRIMITIVE void join_halves(reals *a, slong half, slong count, double inverse_root, prime_lanes q)
{
    for (reals *x = a; x < a + count; x++) {
        join_pair(x, x + half, spread(inverse_root), q);
        *x = balance(*x, q);
    }
}

/* Undoes split_block, and multiplies by the number of values. */
static TARGET void join_block(reals *a, slong size, slong j, const fourier_prime *prime)
{
    prime_lanes q = spread_prime(prime);
    const double *w = prime->inverse_roots.blocks;
    slong parts = __builtin_ctzl((ulong)size / LANES) % 2 ? 2 : size > LANES ? 4 : 1;
    slong part = size / parts;
    for (slong i = 0; i < parts; i++)
        if (part == LANES)
            transform_square(a + i * part, j * parts + i, &prime->inverse_roots, true, q);
        else
            join_block(a + i * part, part, j * parts + i, prime);
    if (parts == 2) {
        join_halves(a, part, part, w[j], q);
    } else if (parts == 4) {
        reals root = spread(w[j]), left = spread(w[2 * j]), right = spread(w[2 * j + 1]);
        for (reals *at = a; at < a + part; at++) {
            reals x[4] = {at[0], at[part], at[2 * part], at[3 * part]};
            join_pair(x, x + 1, left, q);
            join_pair(x + 2, x + 3, right, q);
            join_pair(x, x + 2, root, q);
            join_pair(x + 1, x + 3, root, q);
            UNROLLED (i, 4)
                at[i * part] = i < 2 ? balance(x[i], q) : x[i];
        }
    }
}

/* As join_block, when only the first `known` vectors hold values, and the others hold what the
 * result is there, which they lose. This is van der Hoeven's truncated transform. */
static TARGET void join_truncated(reals *a, slong size, slong j, slong known,
                                  const fourier_prime *prime)
{
    if (known == size)
        join_block(a, size, j, prime);
    if (known == size || known == 0)
        return;
    prime_lanes q = spread_prime(prime);
    slong half = size / 2;
    reals root = spread(prime->roots.blocks[j]), *high = a + half;
    if (known >= half) {
        join_block(a, half, 2 * j, prime);
        for (slong i = known - half; i < half; i++) {
            high[i] = balance(a[i] - times(high[i], root, q), q);
            a[i] = balance(a[i] + high[i], q);
        }
        join_truncated(high, half, 2 * j + 1, known - half, prime);
        join_halves(a, half, known - half, prime->inverse_roots.blocks[j], q);
        return;
    }
    reals one_half = spread((1 - prime->value) / 2);
    for (slong i = known; i < half; i++)
        a[i] = times(a[i] + times(high[i], root, q), one_half, q);
    join_truncated(a, half, 2 * j, known, prime);
    for (slong i = 0; i < known; i++)
        a[i] = balance(a[i] + a[i] - times(high[i], root, q), q);
}

/* A double from 2^52 up to 2^53 is 2^52 plus its low 52 bits. */
#define TWO_TO_52_BITS (UWORD(0x433) << 52)

PRIMITIVE reals reals_from_integers(vector a)
{
    return (reals)(a | TWO_TO_52_BITS) - 0x1p52;
}

PRIMITIVE vector integers_from_reals(reals a)
{
    return (vector)(a + 0x1p52) - TWO_TO_52_BITS;
}

static TARGET void fourier_forward(limb *out, slong points, const limb *a, slong size,
                                   const fourier_prime *prime)
{
    prime_lanes q = spread_prime(prime);
    slong block = fourier_order(size);
    for (slong i = 0; i < block; i += LANES) {
        vector limbs = load_within(a, i, size);
        *(reals *)(out + i) = reals_from_integers(limbs & UINT32_MAX) +
                              times(reals_from_integers(limbs >> 32), spread(0x1p32), q);
    }
    /* A polynomial shorter than a block is its own remainder in each. */
    for (slong j = (points - 1) / block; j >= 0; j--) {
        if (j > 0)
            memcpy(out + j * block, out, (size_t)block * sizeof(limb));
        split_block((reals *)(out + j * block), block / LANES, j, (points - j * block) / LANES,
                    prime);
    }
}

static TARGET void fourier_addmul(limb *out, const limb *a, const limb *b, slong points,
                                  const fourier_prime *prime)
{
    prime_lanes q = spread_prime(prime);
    for (slong i = 0; i < points / LANES; i++)
        ((reals *)out)[i] =
            balance(((reals *)out)[i], q) + times(((const reals *)a)[i], ((const reals *)b)[i], q);
}

static TARGET void fourier_back(limb *a, slong points, slong wanted, slong index,
                                const fourier_prime *primes)
{
    const fourier_prime *prime = primes + index;
    prime_lanes q = spread_prime(prime);
    slong order = fourier_order(points);
    limb *own = a + index * order;
    memset(own + points, 0, (size_t)(order - points) * sizeof(limb));
    join_truncated((reals *)own, order / LANES, 0, points / LANES, prime);
    reals scale = spread((1 - prime->value) / (double)order);
    for (slong i = 0; i < wanted; i += LANES) {
        reals x = times(*(reals *)(own + i), scale, q);
        for (slong k = 0; k < index; k++)
            x = times(x - reals_from_integers(load_part(a + k * order + i, LANES)),
                      spread(prime->earlier_inverses[k]), q);
        x += (reals)((vector)(x < 0) & (vector)q.value); /* |x| was below q */
        store_part(own + i, integers_from_reals(x), LANES);
    }
}

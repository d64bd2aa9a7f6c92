#include "algorithms/ring/transform.h"

#include "algorithms/ring/tables.h"

/* The largest primes below 2^49 that have roots of unity of order 2^LARGEST_DEPTH. Three of them
 * recover a sum of TERMS_FOR_THREE products of limbs, and four any that memory can hold. */
enum { LARGEST_DEPTH = 32, TERMS_FOR_THREE = 500000 };
static const ulong PRIMES[FOURIER_MOST_PRIMES] = {0x1fffe00000001, 0x1fffc00000001, 0x1ffe700000001,
                                                  0x1ffe100000001};

/* One allocation, in which the tables follow. */
struct transform_roots {
    slong count, order;
    fourier_prime primes[FOURIER_MOST_PRIMES];
};

transform transform_new(slong size, slong terms)
{
    if (size > WORD(1) << LARGEST_DEPTH)
        return (transform){0};
    return (transform){terms <= TERMS_FOR_THREE ? 3 : 4,
                       ceil_div(size, FOURIER_GRAIN) * FOURIER_GRAIN};
}

slong transform_factor_size(const transform *T)
{
    return T->primes * T->points;
}

slong transform_sum_size(const transform *T)
{
    return T->primes * fourier_order(T->points);
}

slong transform_work_size(const transform *T)
{
    return fourier_order(T->points);
}

static double balanced(ulong a, nmod_t q)
{
    return (double)(slong)(a - (a > q.n / 2 ? q.n : 0));
}

/* out[j] is the product of steps[i] over the bits i of j, for j below a power of two. */
static void fill_products(double *out, slong count, const ulong *steps, nmod_t q)
{
    out[0] = 1;
    for (slong done = 1; done < count; done *= 2, steps++) {
        ulong quotient = n_mulmod_precomp_shoup(*steps, q.n);
        for (slong j = 0; j < done; j++)
            out[done + j] =
                balanced(n_mulmod_shoup(*steps, (ulong)(slong)out[j] + q.n, quotient, q.n), q);
    }
}

/* From a root of order 2^LARGEST_DEPTH, in 2·count + FOURIER_GRAIN doubles. */
static root_table root_table_make(double *space, slong count, ulong root, nmod_t q, slong lanes)
{
    ulong steps[LARGEST_DEPTH - 1]; /* w[2^i] */
    for (slong i = LARGEST_DEPTH - 2; i >= 0; i--, root = nmod_mul(root, root, q))
        steps[i] = root;
    double *blocks = space + FOURIER_GRAIN, *vectors = blocks + count;
    fill_products(blocks, count, steps, q);
    fill_products(vectors, count, steps + FLINT_FLOG2(lanes), q);
    for (slong size = 1; size < lanes; size *= 2)
        for (slong j = 0; j < size; j++)
            for (slong l = 0; l < lanes; l++)
                space[(size + j) * lanes + l] = blocks[l * size + j];
    return (root_table){blocks, vectors, space};
}

void transform_prepare(const transform *T, const ring *R)
{
    struct transform_roots *roots = R->tables->roots;
    slong primes = FLINT_MAX(T->primes, roots ? roots->count : 0);
    slong order = FLINT_MAX(fourier_order(T->points), roots ? roots->order : 0);
    if (T->primes == 0 || (roots && roots->count == primes && roots->order == order))
        return;
    slong lanes = R->tables->kernel->lanes, count = FLINT_MAX(order / lanes, FOURIER_GRAIN) / 2;
    slong table_size = 2 * count + FOURIER_GRAIN;
    flint_free(roots);
    roots = R->tables->roots =
        flint_malloc(sizeof *roots + (size_t)(2 * primes * table_size + LINE_LIMBS) * sizeof(limb));
    *roots = (struct transform_roots){.count = primes, .order = order};
    double *space = (double *)limbs_align((limb *)(roots + 1));
    for (slong i = 0; i < primes; i++, space += 2 * table_size) {
        nmod_t q;
        nmod_init(&q, PRIMES[i]);
        ulong nonsquare = 2;
        while (n_jacobi_unsigned(nonsquare, q.n) != -1)
            nonsquare++;
        ulong root = nmod_pow_ui(nonsquare, q.n >> LARGEST_DEPTH, q);
        fourier_prime *prime = roots->primes + i;
        prime->value = (double)q.n;
        prime->inverse = 1 / prime->value;
        prime->roots = root_table_make(space, count, root, q, lanes);
        prime->inverse_roots =
            root_table_make(space + table_size, count, nmod_inv(root, q), q, lanes);
        for (slong k = 0; k < i; k++)
            prime->earlier_inverses[k] = balanced(nmod_inv(PRIMES[k] % q.n, q), q);
    }
}

void transform_forward(limb *out, const limb *a, slong size, const transform *T, limb *work,
                       const ring *R)
{
    for (slong i = 0; i < T->primes; i++) {
        R->tables->kernel->fourier_forward(work, T->points, a, size, R->tables->roots->primes + i);
        mpn_copyi(out + i * T->points, work, T->points);
    }
}

transform_sum transform_sum_new(limb *space, slong size, const transform *T, const ring *R)
{
    transform own = {T->primes, ceil_div(size, FOURIER_GRAIN) * FOURIER_GRAIN};
    for (slong i = 0; i < own.primes; i++)
        memset(space + i * fourier_order(own.points), 0, (size_t)own.points * sizeof(limb));
    return (transform_sum){space, own, T, R};
}

static void addmul_at_prime(const transform_sum *sum, slong i, const limb *a, const limb *b)
{
    const struct ring_tables *T = sum->ring->tables;
    T->kernel->fourier_addmul(sum->values + i * fourier_order(sum->own.points), a,
                              b + i * sum->factors->points, sum->own.points, T->roots->primes + i);
}

void transform_addmul(const transform_sum *sum, const limb *a, const limb *b)
{
    for (slong i = 0; i < sum->own.primes; i++)
        addmul_at_prime(sum, i, a + i * sum->factors->points, b);
}

void transform_addmul_integer(const transform_sum *sum, const limb *a, slong size, const limb *b,
                              limb *work)
{
    const struct ring_tables *T = sum->ring->tables;
    for (slong i = 0; i < sum->own.primes; i++) {
        T->kernel->fourier_forward(work, sum->own.points, a, size, T->roots->primes + i);
        addmul_at_prime(sum, i, work, b);
    }
}

/* Row i of the digits, read as an integer, has the weight of the primes before it. */
void transform_back(const transform_sum *sum, slong wanted)
{
    const struct ring_tables *T = sum->ring->tables;
    slong order = fourier_order(sum->own.points);
    for (slong i = 0; i < sum->own.primes; i++)
        T->kernel->fourier_back(sum->values, sum->own.points, wanted, i, T->roots->primes);
    for (slong i = sum->own.primes - 2; i >= 0; i--)
        mpn_addmul_1(sum->values + i * order, sum->values + (i + 1) * order, wanted, PRIMES[i]);
}

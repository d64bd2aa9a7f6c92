/* The inner loops. They are written once, in the *_template.h files, and compiled for each
 * instruction set. A kernel works on a pack of entries at a time, one entry to a vector lane, with
 * each entry cut into digits to a base B = 2^digit_bits that its multiplier takes whole. */
#pragma once

#include "algorithms/ring/ring.h"

/* How many products of two digits may be summed before carrying. */
enum { KERNEL_TERMS = 2000 };

/* A modulus up to this, or a power of two up to 2^32, is narrow: entries are stored in 32 bits and
 * sums of KERNEL_TERMS products in 64. */
#define NARROW_BOUND (UWORD(1) << 26)

typedef struct {
    limb value;
    limb fold;                      /* 2^32 modulo the value */
    limb fold_quotient, reciprocal; /* ⌊2^32·fold/value⌋ and ⌊2^32/value⌋ */
} narrow_modulus;

/* A modulus up to this is tiny: a panel stores its entries in 8 bits, and their sums in 16. */
enum { TINY_BOUND = 32 };

static inline slong narrow_per_limb(const narrow_modulus *m)
{
    return m->value <= TINY_BOUND ? 8 : 2;
}

/* That one narrow_sum may have. */
static inline slong narrow_most_terms(const narrow_modulus *m)
{
    limb most =
        m->value <= TINY_BOUND ? UINT16_MAX / ((m->value - 1) * (m->value - 1)) : KERNEL_TERMS;
    return (slong)most;
}

/* Rows cut into blocks of columns, of pack_entries limbs each. */
typedef struct {
    limb *entries;
    slong per_limb;
    slong pitch;  /* limbs from one row to the next: a block, or as much of it as is used */
    slong stride; /* limbs from one block to the next */
} narrow_rows;

/* out += Σ (the low half of terms[i])·(the row that its high half numbers). */
typedef struct {
    narrow_rows rows;
    const limb *terms;
    slong count;
    narrow_modulus modulus;
} narrow_sum;

/* A number d prepared for Barrett division. */
typedef struct {
    slong size;             /* digits of d - 1 */
    slong exponent;         /* of d = 2^exponent, and then nothing below is set; otherwise 0 */
    limb *digits, *negated; /* d and -d, in size + 1 digits */
    slong reciprocal_size;
    limb *reciprocal; /* ⌊B^(size - 1 + reciprocal_size)/d⌋ */
} barrett;

typedef struct {
    limb value, montgomery; /* odd q just below B/4, and -1/q modulo B */
    limb entering[3];       /* B, B², B³ modulo q */
    limb leaving[3];        /* the same, divided by the product of the other moduli */
} crt_modulus;

/* Coprime moduli q[i] with product M, for the explicit Chinese remainder theorem modulo p^N. */
typedef struct {
    slong count, size; /* moduli, and digits of an entry */
    crt_modulus *moduli;
    limb *powers;    /* [i][j] is B^j modulo q[i] */
    limb *fractions; /* ⌊B²/8q[i]⌋ */
    limb *cofactors; /* [j][i] is digit j of M/q[i] modulo p^N; -M comes after the last i */
} crt_basis;

/* An operand is stored as planes: its remainders, or without a basis its digits. */
typedef struct {
    const crt_basis *basis;
    slong width, digits; /* limbs of an entry, and how many of its digits may be non-zero */
    slong stride;        /* from one plane to the next, in the unit that is stored */
} encoding;

typedef enum { PRODUCT_SUB = -1, PRODUCT_SET, PRODUCT_ADD } product_mode;

/* Rows of scalars times one column of packs. */
typedef struct {
    product_mode mode;
    const barrett *modulus;
    encoding left, right;
    const limb *scalars;  /* [plane][row][inner] */
    const slong *offsets; /* the pack, within a plane, that each inner index stands for */
    slong rows, inner;
    slong out_stride; /* in limbs */
} product;

/* Divides by `drop`, reduces modulo `keep` and multiplies by `raise`. Any may be null. */
typedef struct {
    slong from_width, from_digits, to_width;
    const barrett *drop, *keep, *raise;
} rescaling;

typedef struct {
    const limb *a, *b;
    slong step, length;
    slong width, digits; /* of an entry */
} dot_product;

/* Roots of unity w[j], between -q/2 and q/2, with w[0] = 1 and w[2j]² = -w[2j + 1]² = w[j]. */
typedef struct {
    const double *blocks, *vectors; /* w[j] and w[lanes·j] */
    const double *lanes;            /* [2^i + j][l] is w[l·2^i + j], for j < 2^i < lanes */
} root_table;

/* A transform has a multiple of FOURIER_GRAIN points. */
enum { FOURIER_MOST_PRIMES = 4, FOURIER_GRAIN = 64 };

typedef struct {
    double value, inverse; /* q and 1/q */
    root_table roots, inverse_roots;
    double earlier_inverses[FOURIER_MOST_PRIMES]; /* of the primes before it, modulo q */
} fourier_prime;

/* The limbs that a transform on so many points needs while it runs. */
static inline slong fourier_order(slong points)
{
    return WORD(1) << FLINT_CLOG2(FLINT_MAX(points, FOURIER_GRAIN));
}

/* Functions with a `work` argument need kernel_work_size limbs there, and a `count` is at most a
 * pack. */
typedef struct {
    const char *name;
    bool (*supported)(void);
    slong digit_bits;
    slong lanes, pack_entries, pack_limbs;
    double pack_cycles; /* roughly, to multiply a pack by a digit and accumulate */

    /* For a modulus up to 2^63. A null a or base stands for zeros. */
    void (*word_add)(limb *out, const limb *a, const limb *b, slong length, limb modulus);
    void (*word_sub)(limb *out, const limb *a, const limb *b, slong length, limb modulus);
    /* out = base + c·a, where c and the entries of a and base are below 2^32. */
    void (*narrow_scale)(limb *out, const limb *base, const limb *a, slong length, limb c,
                         const narrow_modulus *m);
    /* A pitch is a quarter, a half or the whole of a block. */
    void (*narrow_pack)(const narrow_rows *out, slong row, const limb *a, slong length);
    void (*narrow_addmul)(limb *out, slong length, const narrow_sum *sum);

    /* out = a ± b, for entries of `width` limbs. */
    void (*combine)(limb *out, const limb *const operands[2], slong count, const product *how,
                    limb *work);
    void (*rescale)(limb *out, const limb *a, slong count, const rescaling *how, limb *work);
    /* For each lane, the exact sum of its share of a[i]·b[i·step], in 2·width + 1 limbs. */
    void (*dot)(limb *sums, const dot_product *how, limb *work);
    /* Each writes a whole pack's worth to every plane. */
    void (*encode_scalars)(limb *out, const limb *a, slong count, const encoding *how, limb *work);
    void (*encode_pack)(limb *out, const limb *a, slong count, const encoding *how, limb *work);
    /* The work is followed by room for rows·(moduli + 1) packs. */
    void (*multiply)(limb *out, const limb *packs, slong count, const product *how, limb *work);

    /* Null on one lane, where GMP's products are faster.
     * Values start a cache line, and their order is the kernel's own. Fewer points are a prefix.
     * out = the values of the polynomial whose coefficients are a's limbs, for size ≤ points. */
    void (*fourier_forward)(limb *out, slong points, const limb *a, slong size,
                            const fourier_prime *prime);
    void (*fourier_addmul)(limb *out, const limb *a, const limb *b, slong points,
                           const fourier_prime *prime);
    /* `a` has a row of fourier_order limbs for each prime, and the earlier ones are done. The row
     * of this prime turns from values into digits, in the mixed radix of the primes, of the first
     * `wanted` coefficients. */
    void (*fourier_back)(limb *a, slong points, slong wanted, slong index,
                         const fourier_prime *primes);
} kernel;

extern const kernel portable_kernel;
#ifdef __x86_64__
extern const kernel avx2_kernel, ifma_kernel;
#endif

const kernel *kernel_choose(void);

static inline slong kernel_digits(slong bits, const kernel *K)
{
    return (bits + K->digit_bits - 1) / K->digit_bits;
}

enum { LINE_LIMBS = 8 }; /* in a cache line */

/* Kernels read and write entries in an order that the processor does not foresee. */
static inline void limbs_prefetch(const limb *a, slong size)
{
    for (slong i = 0; i < size; i += LINE_LIMBS)
        __builtin_prefetch(a + i);
}

/* For entries of up to `digits` digits. A multiple of the cache line. */
static inline slong kernel_work_size(slong digits, const kernel *K)
{
    return (6 * digits + 24) * FLINT_MAX(K->pack_entries, 8);
}

narrow_modulus narrow_modulus_make(limb value);

/* For dividends of up to d's size plus `extra` digits. */
void barrett_init(barrett *out, mpz_srcptr d, slong extra, const kernel *K);
void barrett_clear(barrett *d);

/* How many moduli recover a number of that many bits. */
slong crt_count(slong bits, const kernel *K);
/* The moduli depend on p and the kernel alone, so a shorter basis is a prefix of a longer one. */
void crt_basis_init(crt_basis *out, slong count, mpz_srcptr modulus, slong size, const kernel *K);
void crt_basis_clear(crt_basis *basis);

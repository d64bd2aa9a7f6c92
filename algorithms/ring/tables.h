/* What the files behind ring.h and matrix.h share. Nothing here counts operations. */
#pragma once

#include "algorithms/ring/kernel/kernel.h"
#include "algorithms/ring/loop.h"
#include "algorithms/ring/matrix.h"

/* One way to store elements. Each function is safe on several threads at once. */
typedef struct {
    void (*add)(limb *out, const limb *a, const limb *b, slong length, const ring *R);
    /* A null a stands for zeros. */
    void (*sub)(limb *out, const limb *a, const limb *b, slong length, const ring *R);
    /* out = base + c·a, where base is out, or null for zeros, and c lies outside out. */
    void (*addmul)(limb *out, const limb *base, const limb *a, slong length, const limb *c,
                   const ring *R);
    void (*dot)(limb *out, const limb *a, const limb *b, slong step, slong length, const ring *R);
    void (*invert)(limb *out, const limb *unit, const ring *R);
} arithmetic;

extern const arithmetic word_arithmetic;    /* Z/p^N up to 2^64, and F_p */
extern const arithmetic integer_arithmetic; /* any other Z/p^N, in binary */
extern const arithmetic series_arithmetic;  /* F_p[t]/t^N for N > 1, a limb per coefficient */

enum { WORK_OF_A_CALL = 64, WORK_OF_A_PACKED_LIMB = 8 };
enum { POWER_CACHE_SIZE = 8, BASIS_CACHE_SIZE = 3 };

typedef struct {
    slong exponent;
    uint64_t last_use;
    mpz_t value;
    barrett prepared; /* on first use */
} cached_power;

struct ring_tables {
    const arithmetic *arithmetic;
    const kernel *kernel;
    bool binary;            /* the field is Q_2 */
    limb top_mask;          /* if so, the bits in use of an element's last limb */
    mpz_t modulus;          /* p^N; p over F_p((t)) */
    nmod_t word;            /* the same, when it fits; otherwise zero */
    narrow_modulus narrow;  /* the same, when it is narrow; otherwise zero */
    barrett prepared;       /* the same, unless too long for the kernel; otherwise zero */
    slong word_digits;      /* the largest k with p^k < 2^64 */
    ulong word_power;       /* p^word_digits */
    ulong prime_inverse;    /* of an odd p that fits, modulo 2^64 */
    ulong largest_quotient; /* of a word by that p */

    uint64_t work_of_eight; /* products, as a meter counts it */

    uint64_t clock;
    cached_power powers[POWER_CACHE_SIZE];
    crt_basis bases[BASIS_CACHE_SIZE]; /* the latest first */
    struct kronecker *kronecker;
    struct transform_roots *roots;
};

static inline bool ring_is_word(const ring *R)
{
    return R->tables->arithmetic == &word_arithmetic;
}

static inline bool ring_is_series(const ring *R)
{
    return R->tables->arithmetic == &series_arithmetic;
}

static inline matrix as_row(const limb *v, slong length)
{
    return (matrix){(limb *)v, 1, length, length};
}

/* The pack that follows entry `index` of a vector. */
static inline void prefetch_next_pack(const limb *v, slong index, slong length, const ring *R)
{
    slong pack = R->tables->kernel->pack_entries;
    if (index + pack < length)
        limbs_prefetch(vec_at(v, index + pack, R),
                       FLINT_MIN(pack, length - index - pack) * R->width);
}

/* out = a, or out ± a. */
static inline void vec_store(limb *out, product_mode mode, const limb *a, slong length,
                             const ring *R)
{
    if (mode == PRODUCT_SET)
        vec_set(out, a, length, R);
    else
        (mode == PRODUCT_ADD ? vec_add : vec_sub)(out, out, a, length, R);
}

/* A call whose work is no product of coefficients. */
static inline void ring_count_work(slong work, const ring *R)
{
    R->meter->work += (uint64_t)(WORK_OF_A_CALL + work);
}

static inline void ring_count(slong products, const ring *R)
{
    R->meter->operations += (uint64_t)products;
    R->meter->digit_operations += (uint64_t)products * (uint64_t)R->precision;
    R->meter->work += (uint64_t)products * R->tables->work_of_eight / 8;
}

/* Rough costs in machine cycles. They choose among methods, and never change a result. */
double cycles_of_gmp_product(slong a_limbs, slong b_limbs);

/* Of `steps` products of a digit by a pack, on each of `length` entries. */
static inline double cycles_of_packs(double steps, slong length, const ring *R)
{
    const kernel *K = R->tables->kernel;
    slong packs = (length + K->pack_entries - 1) / K->pack_entries;
    return steps * K->pack_cycles * (double)packs;
}

/* Zero limbs, to be released with flint_free. The threads share the cost of touching new pages. */
limb *limbs_new(slong size, const ring *R);

/* An operation on each entry of matrices of one shape: the result, then one or two operands. */
typedef struct {
    void (*run)(limb *const vectors[3], slong length, const void *context);
    const void *context;
    const matrix *matrices[3];
    const ring *rings[3];
    double cycles; /* for one entry */
} entrywise;

void entrywise_run(const entrywise *job);

/* p^exponent, good until POWER_CACHE_SIZE other powers have been asked for. One thread only. */
mpz_srcptr ring_power(slong exponent, const ring *R);
/* The same, prepared to divide an element of R. */
const barrett *ring_prepared_power(slong exponent, const ring *R);
/* Good until the next call. */
const crt_basis *ring_basis(slong count, const ring *R);

/* Modulo 2^64. */
ulong inverse_of_odd(ulong a);

/* out = a modulo p^N, for an integer of `size` limbs, which may be 0. Over Q_p, or F_p. */
void integer_reduce(limb *out, const limb *a, slong size, const ring *R);
void integer_set_fmpz(limb *out, const fmpz_t a, const ring *R);

static inline slong limbs_used(const limb *a, slong size)
{
    while (size > 0 && a[size - 1] == 0)
        size--;
    return size;
}

/* Copies as much of a as fits, and fills the rest with zeros. */
static inline void limbs_fit(limb *out, slong out_size, const limb *a, slong size)
{
    size = FLINT_MIN(size, out_size);
    memmove(out, a, (size_t)size * sizeof(limb));
    memset(out + size, 0, (size_t)(out_size - size) * sizeof(limb));
}

/* out = a·b in a_size + b_size limbs, for sizes ≥ 1. */
static inline void limbs_mul(limb *out, const limb *a, slong a_size, const limb *b, slong b_size)
{
    if (a_size >= b_size)
        mpn_mul(out, a, a_size, b, b_size);
    else
        mpn_mul(out, b, b_size, a, a_size);
}

static inline void limbs_get_fmpz(fmpz_t out, const limb *a, slong size)
{
    fmpz_set_ui_array(out, a, FLINT_MAX(limbs_used(a, size), 1));
}

/* The first cache line that starts at or after a. */
static inline limb *limbs_align(limb *a)
{
    return a + -((uintptr_t)a / sizeof(limb)) % LINE_LIMBS;
}

/* Uninitialised limbs that start a cache line, on the stack when they are few. */
typedef struct {
    limb *heap;
    limb stack[3072];
} scratch;

static inline limb *scratch_take(scratch *s, slong size)
{
    size_t bytes = (size_t)(size + LINE_LIMBS) * sizeof(limb);
    s->heap = bytes > sizeof s->stack ? flint_malloc(bytes) : NULL;
    return limbs_align(s->heap ? s->heap : s->stack);
}

static inline void scratch_release(scratch *s)
{
    if (s->heap)
        flint_free(s->heap);
}

/* Kronecker substitution: F_p[t]/t^N inside Z/2^(slot·N), with a slot so wide that a sum of
 * `terms` products carries nothing from one coefficient into the next. */
typedef struct kronecker {
    field two;
    ring integers;
    slong slot;
} kronecker;

kronecker *kronecker_new(slong terms, const ring *R);
void kronecker_free(kronecker *K); /* also safe on NULL */
/* R's own, good until the next call. */
const kronecker *ring_kronecker(slong terms, const ring *R);
void kronecker_pack(limb *out, const limb *a, slong length, const kronecker *K, const ring *R);
void kronecker_unpack(limb *out, product_mode mode, const limb *packed, slong length,
                      const kronecker *K, const ring *R);

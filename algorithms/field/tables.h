/* What the files behind ring.h and matrix.h share. Nothing here counts operations. */
#pragma once

#include "algorithms/field/matrix.h"

/* One way to store elements. Each function is safe on several threads at once. */
typedef struct {
    void (*add)(limb *out, const limb *a, const limb *b, slong length, const ring *R);
    /* A null a stands for zeros. */
    void (*sub)(limb *out, const limb *a, const limb *b, slong length, const ring *R);
    /* out = base + c·a, where a null base stands for zeros and c lies outside out. */
    void (*addmul)(limb *out, const limb *base, const limb *a, slong length, const limb *c,
                   const ring *R);
    void (*dot)(limb *out, const limb *a, const limb *b, slong step, slong length, const ring *R);
    void (*invert)(limb *out, const limb *unit, const ring *R);
} arithmetic;

extern const arithmetic word_arithmetic;    /* Z/p^N below 2^64, and F_p */
extern const arithmetic integer_arithmetic; /* any other Z/p^N, in binary */
extern const arithmetic series_arithmetic;  /* F_p[t]/t^N for N > 1, a limb per coefficient */

enum { POWER_CACHE_SIZE = 8 };

struct ring_tables {
    const arithmetic *arithmetic;
    bool binary;       /* the field is Q_2 */
    limb top_mask;     /* if so, the bits in use of an element's last limb */
    mpz_t modulus;     /* p^N; p over F_p((t)) */
    nmod_t word;       /* the same, when it fits */
    slong word_digits; /* the largest k with p^k < 2^64 */
    ulong word_power;  /* p^word_digits */
    struct {
        slong exponent;
        uint64_t last_use;
        mpz_t value;
    } powers[POWER_CACHE_SIZE];
    uint64_t clock;
};

static inline bool ring_is_word(const ring *R)
{
    return R->tables->arithmetic == &word_arithmetic;
}

static inline bool ring_is_series(const ring *R)
{
    return R->tables->arithmetic == &series_arithmetic;
}

static inline void ring_count(slong products, const ring *R)
{
    R->meter->operations += (uint64_t)products;
    R->meter->digit_operations += (uint64_t)products * (uint64_t)R->precision;
}

/* The threads for a job of about `work` machine cycles. */
static inline int ring_threads(double work, const ring *R)
{
    const double worth_a_thread = 50000;
    double useful = work / worth_a_thread;
    return (int)FLINT_MAX(1, FLINT_MIN(useful, R->meter->threads));
}

/* p^exponent, good until POWER_CACHE_SIZE other powers have been asked for. One thread only. */
mpz_srcptr ring_power(slong exponent, const ring *R);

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

/* Uninitialised limbs, on the stack when they are few. */
typedef struct {
    limb *heap;
    limb stack[512];
} scratch;

static inline limb *scratch_take(scratch *s, slong size)
{
    size_t bytes = (size_t)size * sizeof(limb);
    s->heap = bytes > sizeof s->stack ? flint_malloc(bytes) : NULL;
    return s->heap ? s->heap : s->stack;
}

static inline void scratch_release(scratch *s)
{
    if (s->heap)
        flint_free(s->heap);
}

/* Kronecker substitution: F_p[t]/t^N inside Z/2^(slot·N), with a slot so wide that a sum of
 * `terms` products carries nothing from one coefficient into the next. */
typedef struct {
    field two;
    ring integers;
    const ring *series;
    slong slot;
} kronecker;

void kronecker_init(kronecker *K, slong terms, const ring *series);
void kronecker_clear(kronecker *K);
void kronecker_pack(limb *out, const limb *a, slong length, const kronecker *K);
void kronecker_unpack(limb *out, const limb *packed, slong length, const kronecker *K);

/* Z/p^N and F_p[t]/t^N behind one interface, at vector level.
 *
 * An element is `width` limbs in canonical form, so zero is all zero limbs and equal elements have
 * equal limbs. A vector is a flat array of elements. Outputs may be the same array as an input of
 * the same ring, unless noted. "Representative" means the integer in [0, p^N), or the polynomial
 * of degree below N. Nothing here allocates per element. */
#pragma once

#include "algorithms/core/meter.h"
#include "algorithms/ring/field.h"

typedef ulong limb;

typedef struct {
    const field *field;
    meter *meter;
    slong precision; /* N ≥ 1 */
    slong width;
    struct ring_tables *tables;
} ring;

void ring_init(ring *R, const field *k, slong precision, meter *cost);
void ring_clear(ring *R);

/* The vector kernel that new rings use: "avx512ifma", "avx2" or "portable". It is the fastest that
 * the processor has, or the one that this environment variable names, if the processor has it. */
#define RING_KERNEL_VARIABLE "TATEFGLM_KERNEL"
const char *ring_kernel_name(void);

/* The largest N at which products take the narrow one-word kernels, and at least 1. */
slong ring_narrow_precision(const field *k);
bool ring_is_narrow(const ring *R);
/* The words of an integer whose products cost about as much as those of this ring. */
slong ring_width(const field *k, slong precision);

/* A zero vector, to be released with flint_free. */
static inline limb *vec_new(slong length, const ring *R)
{
    return array_new(length, (size_t)R->width * sizeof(limb));
}

static inline limb *vec_at(const limb *v, slong index, const ring *R)
{
    return (limb *)v + index * R->width;
}

static inline void vec_zero(limb *out, slong length, const ring *R)
{
    memset(out, 0, (size_t)(length * R->width) * sizeof(limb));
}

static inline void vec_set(limb *out, const limb *a, slong length, const ring *R)
{
    memmove(out, a, (size_t)(length * R->width) * sizeof(limb));
}

static inline bool vec_equal(const limb *a, const limb *b, slong length, const ring *R)
{
    return memcmp(a, b, (size_t)(length * R->width) * sizeof(limb)) == 0;
}

/* out = π^exponent, for exponent ≥ 0. */
void ring_set_power(limb *out, slong exponent, const ring *R);
/* out = a·π^shift, which must be integral. */
void ring_set_scalar(limb *out, const scalar *a, slong shift, const ring *R);
/* out = π^shift times the representative of a. */
void ring_get_scalar(scalar *out, const limb *a, slong shift, const ring *R);
void ring_invert(limb *out, const limb *unit, const ring *R);
/* VALUATION_INFINITE for zero. Quick when the valuation is small. */
slong ring_valuation(const limb *a, const ring *R);

bool vec_is_zero(const limb *a, slong length, const ring *R);
/* The least valuation of an entry. Quick when it is small. */
slong vec_valuation(const limb *a, slong length, const ring *R);
void vec_swap(limb *a, limb *b, slong length, const ring *R);
void vec_neg(limb *out, const limb *a, slong length, const ring *R);
void vec_add(limb *out, const limb *a, const limb *b, slong length, const ring *R);
void vec_sub(limb *out, const limb *a, const limb *b, slong length, const ring *R);

/* out = c·a, out += c·a and out -= c·a. The element c may lie inside out. */
void vec_scale(limb *out, const limb *a, slong length, const limb *c, const ring *R);
void vec_addmul(limb *out, const limb *a, slong length, const limb *c, const ring *R);
void vec_submul(limb *out, const limb *a, slong length, const limb *c, const ring *R);

/* out = Σ a[i]·b[i·step], reduced once. The step counts elements and may be negative. */
void vec_dot(limb *out, const limb *a, const limb *b, slong step, slong length, const ring *R);

/* out = a·π^shift on representatives, from one precision to another. Digits that land below
 * position 0, or past the precision of `to`, are dropped. */
void vec_convert(limb *out, const ring *to, const limb *a, const ring *from, slong length,
                 slong shift);

static inline void vec_shift(limb *out, const limb *a, slong length, slong shift, const ring *R)
{
    vec_convert(out, R, a, R, length, shift);
}

/* Keeps the lowest `digits` digits of each entry; digits may be ≤ 0 or ≥ N. */
void vec_truncate(limb *out, const limb *a, slong length, slong digits, const ring *R);

/* The lowest out_length coefficients of a product of polynomials. No aliasing. It counts the
 * length of the whole product times the bit length of the shorter factor's length. */
void vec_convolve(limb *out, slong out_length, const limb *a, slong a_length, const limb *b,
                  slong b_length, const ring *R);

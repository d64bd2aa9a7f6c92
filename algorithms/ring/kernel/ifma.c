/* Eight lanes of 52-bit digits, whose products are summed in two halves. See portable.c. */
#include "algorithms/ring/kernel/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL ifma_kernel
#define KERNEL_NAME "avx512ifma"
#define TARGET __attribute__((target("avx512f,avx512ifma")))
#define HAS_REALS
#define PRIMITIVE static inline __attribute__((always_inline)) TARGET

enum { LANES = 8, DIGIT_BITS = 52, TILE_ROWS = 2, PACK_CYCLES = 5 };

typedef limb vector __attribute__((vector_size(64), may_alias));
typedef double reals __attribute__((vector_size(64), may_alias));
typedef limb digit;
typedef struct {
    __m512i low, high;
} wide;

static bool supported(void)
{
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512ifma");
}

PRIMITIVE vector broadcast(limb a)
{
    return (vector)_mm512_set1_epi64((long long)a);
}

PRIMITIVE vector load_part(const limb *a, slong count)
{
    return (vector)_mm512_maskz_loadu_epi64((__mmask8)((1U << count) - 1), a);
}

PRIMITIVE void store_part(limb *out, vector a, slong count)
{
    _mm512_mask_storeu_epi64(out, (__mmask8)((1U << count) - 1), (__m512i)a);
}

PRIMITIVE vector load_digits(const digit *a, slong v)
{
    return (vector)_mm512_loadu_si512(a + v * LANES);
}

PRIMITIVE vector load_factor(const digit *a, slong v)
{
    return load_digits(a, v);
}

PRIMITIVE void store_digits(digit *out, slong v, vector a)
{
    _mm512_storeu_si512(out + v * LANES, (__m512i)a);
}

/* A perfect shuffle of the 64 limbs. Three of them make a transposition. */
PRIMITIVE void interleave(vector out[LANES], const vector square[LANES])
{
    const __m512i front = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
    const __m512i back = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
#pragma GCC unroll 4
    for (slong i = 0; i < LANES / 2; i++) {
        __m512i upper = (__m512i)square[i], lower = (__m512i)square[i + LANES / 2];
        out[2 * i] = (vector)_mm512_permutex2var_epi64(upper, front, lower);
        out[2 * i + 1] = (vector)_mm512_permutex2var_epi64(upper, back, lower);
    }
}

PRIMITIVE void transpose(vector out[LANES], const vector square[LANES])
{
    vector once[LANES], twice[LANES];
    interleave(once, square);
    interleave(twice, once);
    interleave(out, twice);
}

PRIMITIVE vector mul_halves(vector a, vector b)
{
    return (vector)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

PRIMITIVE vector scale_halves(vector a, uint32_t c)
{
    return (vector)_mm512_mullo_epi32((__m512i)a, _mm512_set1_epi32((int)c));
}

PRIMITIVE wide wide_addmul(wide sum, vector a, vector b)
{
    return (wide){_mm512_madd52lo_epu64(sum.low, (__m512i)a, (__m512i)b),
                  _mm512_madd52hi_epu64(sum.high, (__m512i)a, (__m512i)b)};
}

PRIMITIVE wide wide_add(wide sum, vector a)
{
    return (wide){(__m512i)((vector)sum.low + a), sum.high};
}

PRIMITIVE vector wide_low(wide sum)
{
    return (vector)sum.low;
}

PRIMITIVE vector wide_carry(wide sum)
{
    return (vector)sum.high + ((vector)sum.low >> (int)DIGIT_BITS);
}

PRIMITIVE reals nearest(reals a)
{
    return _mm512_roundscale_pd(a, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

PRIMITIVE reals difference_of_products(reals a, reals b, reals c, reals d)
{
    reals rounded = a * b;
    return _mm512_fnmadd_pd(c, d, rounded) + _mm512_fmsub_pd(a, b, rounded);
}

#include "algorithms/ring/kernel/kernel_template.h"
#endif

/* Four lanes of 26-bit digits, whose products are summed in 64 bits. See portable.c. */
#include "algorithms/ring/kernel/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL avx2_kernel
#define KERNEL_NAME "avx2"
#define TARGET __attribute__((target("avx2,fma")))
#define HAS_REALS
#define PRIMITIVE static inline __attribute__((always_inline)) TARGET

enum { LANES = 4, DIGIT_BITS = 26, TILE_ROWS = 2, PACK_CYCLES = 3 };

typedef limb vector __attribute__((vector_size(32), may_alias));
typedef double reals __attribute__((vector_size(32), may_alias));
typedef uint32_t digit;
typedef vector wide;

static bool supported(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

PRIMITIVE vector broadcast(limb a)
{
    return (vector){a, a, a, a};
}

PRIMITIVE __m256i first_lanes(slong count)
{
    return _mm256_cmpgt_epi64(_mm256_set1_epi64x(count), _mm256_setr_epi64x(0, 1, 2, 3));
}

PRIMITIVE vector load_part(const limb *a, slong count)
{
    if (count == LANES)
        return (vector)_mm256_loadu_si256((const __m256i *)a);
    return (vector)_mm256_maskload_epi64((const long long *)a, first_lanes(count));
}

/* Masked stores are slow on many processors. */
PRIMITIVE void store_part(limb *out, vector a, slong count)
{
    if (count == LANES) {
        _mm256_storeu_si256((__m256i *)out, (__m256i)a);
        return;
    }
    out[0] = a[0];
    if (count > 1)
        out[1] = a[1];
    if (count > 2)
        out[2] = a[2];
}

/* Vectors are stored in pairs, as the low and the high halves of the same limbs. A product reads
 * only low halves, so its factors come straight from the load. */
PRIMITIVE vector load_factor(const digit *a, slong v)
{
    __m256 pair = _mm256_loadu_ps((const float *)(a + v / 2 * 2 * LANES));
    return (vector)(v % 2 ? _mm256_movehdup_ps(pair) : pair);
}

PRIMITIVE vector load_digits(const digit *a, slong v)
{
    vector pair = (vector)_mm256_loadu_si256((const __m256i *)(a + v / 2 * 2 * LANES));
    if (v % 2)
        return pair >> 32;
    return pair & UINT32_MAX;
}

PRIMITIVE void store_digits(digit *out, slong v, vector a)
{
    __m256i *place = (__m256i *)(out + v / 2 * 2 * LANES), pair = _mm256_loadu_si256(place);
    _mm256_storeu_si256(place, v % 2 ? _mm256_blend_epi32(pair, (__m256i)(a << 32), 0xaa)
                                     : _mm256_blend_epi32(pair, (__m256i)a, 0x55));
}

PRIMITIVE void transpose(vector out[LANES], const vector square[LANES])
{
    __m256i even = _mm256_unpacklo_epi64((__m256i)square[0], (__m256i)square[1]);
    __m256i odd = _mm256_unpackhi_epi64((__m256i)square[0], (__m256i)square[1]);
    __m256i next_even = _mm256_unpacklo_epi64((__m256i)square[2], (__m256i)square[3]);
    __m256i next_odd = _mm256_unpackhi_epi64((__m256i)square[2], (__m256i)square[3]);
    out[0] = (vector)_mm256_permute2x128_si256(even, next_even, 0x20);
    out[1] = (vector)_mm256_permute2x128_si256(odd, next_odd, 0x20);
    out[2] = (vector)_mm256_permute2x128_si256(even, next_even, 0x31);
    out[3] = (vector)_mm256_permute2x128_si256(odd, next_odd, 0x31);
}

PRIMITIVE vector mul_halves(vector a, vector b)
{
    return (vector)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

PRIMITIVE vector scale_halves(vector a, uint32_t c)
{
    return (vector)_mm256_mullo_epi32((__m256i)a, _mm256_set1_epi32((int)c));
}

PRIMITIVE wide wide_addmul(wide sum, vector a, vector b)
{
    return sum + mul_halves(a, b);
}

PRIMITIVE wide wide_add(wide sum, vector a)
{
    return sum + a;
}

PRIMITIVE vector wide_low(wide sum)
{
    return sum;
}

PRIMITIVE vector wide_carry(wide sum)
{
    return sum >> (int)DIGIT_BITS;
}

PRIMITIVE reals nearest(reals a)
{
    return _mm256_round_pd(a, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

PRIMITIVE reals difference_of_products(reals a, reals b, reals c, reals d)
{
    reals rounded = a * b;
    return _mm256_fnmadd_pd(c, d, rounded) + _mm256_fmsub_pd(a, b, rounded);
}

#include "algorithms/ring/kernel/kernel_template.h"
#endif

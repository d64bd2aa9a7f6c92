/* The kernel for any 64-bit processor: one lane, and 128-bit sums. It also documents what the
 * templates need from an instruction set. */
#include "algorithms/ring/kernel/kernel.h"

#define KERNEL portable_kernel
#define KERNEL_NAME "portable"
#define TARGET
#define PRIMITIVE static inline __attribute__((always_inline))

/* TILE_ROWS rows of sums fit in the registers. */
enum { LANES = 1, DIGIT_BITS = 52, TILE_ROWS = 1, PACK_CYCLES = 6 };

typedef limb vector; /* LANES limbs, with C's operators */
typedef limb digit;  /* how a digit is stored */
typedef __uint128_t wide;

static bool supported(void)
{
    return true;
}

PRIMITIVE vector broadcast(limb a)
{
    return a;
}

/* The first `count` lanes, for 0 < count ≤ LANES; the rest read as zero. */
PRIMITIVE vector load_part(const limb *a, slong count)
{
    (void)count;
    return *a;
}

PRIMITIVE void store_part(limb *out, vector a, slong count)
{
    (void)count;
    *out = a;
}

/* Vector v of a pack of digits, in a layout of the kernel's choice. */
PRIMITIVE vector load_digits(const digit *a, slong v)
{
    return a[v];
}

/* The same for wide_addmul alone, so the bits that it ignores may be anything. */
PRIMITIVE vector load_factor(const digit *a, slong v)
{
    return a[v];
}

PRIMITIVE void store_digits(digit *out, slong v, vector a)
{
    out[v] = a;
}

PRIMITIVE void transpose(vector out[LANES], const vector square[LANES])
{
    out[0] = square[0];
}

/* The product of the low 32 bits of each. */
PRIMITIVE vector mul_halves(vector a, vector b)
{
    return (a & UINT32_MAX) * (b & UINT32_MAX);
}

/* Each half of a times c, for products that fit a half. */
PRIMITIVE vector scale_halves(vector a, uint32_t c)
{
    return a * c;
}

/* sum + a·b, for digits a and b. */
PRIMITIVE wide wide_addmul(wide sum, vector a, vector b)
{
    return sum + (wide)a * b;
}

PRIMITIVE wide wide_add(wide sum, vector a)
{
    return sum + a;
}

/* Right in the lowest digit. */
PRIMITIVE vector wide_low(wide sum)
{
    return (vector)sum;
}

/* Everything above the lowest digit. */
PRIMITIVE vector wide_carry(wide sum)
{
    return (vector)(sum >> DIGIT_BITS);
}

#include "algorithms/ring/kernel/kernel_template.h"

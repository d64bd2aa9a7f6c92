/* Builds the kernel KERNEL from the primitives of the file that includes this. */
#pragma once

/* A pack is several vectors, so that sums do not wait for each other. */
enum { VECTORS = 4, PACK = VECTORS * LANES };

#define UNROLLED(i, count) _Pragma("GCC unroll 8") for (slong i = 0; (i) < (count); (i)++)
#define EACH_VECTOR(v) UNROLLED (v, VECTORS)

/* As load_part and store_part at a + start, for an array that ends at `length`. */
PRIMITIVE vector load_within(const limb *a, slong start, slong length)
{
    if (start + LANES <= length)
        return load_part(a + start, LANES);
    return start < length ? load_part(a + start, length - start) : broadcast(0);
}

PRIMITIVE void store_within(limb *out, slong start, slong length, vector a)
{
    if (start + LANES <= length)
        store_part(out + start, a, LANES);
    else if (start < length)
        store_part(out + start, a, length - start);
}

#include "algorithms/ring/kernel/word_template.h"

#include "algorithms/ring/kernel/digits_template.h"

#include "algorithms/ring/kernel/product_template.h"

#ifdef HAS_REALS
#include "algorithms/ring/kernel/fourier_template.h"
#endif

const kernel KERNEL = {
    .name = KERNEL_NAME,
    .supported = supported,
    .digit_bits = DIGIT_BITS,
    .lanes = LANES,
    .pack_entries = PACK,
    .pack_limbs = sizeof(pack) / sizeof(limb),
    .pack_cycles = PACK_CYCLES,
    .word_add = word_add,
    .word_sub = word_sub,
    .narrow_scale = narrow_scale,
    .narrow_pack = narrow_pack,
    .narrow_addmul = narrow_addmul,
    .combine = combine,
    .rescale = rescale,
    .dot = dot,
    .encode_scalars = encode_scalars,
    .encode_pack = encode_pack,
    .multiply = multiply,
#ifdef HAS_REALS
    .fourier_forward = fourier_forward,
    .fourier_addmul = fourier_addmul,
    .fourier_back = fourier_back,
#endif
};

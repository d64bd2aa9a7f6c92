/* The FLINT headers that every module needs, and the differences between FLINT 2.9 and 3.x. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>
#if __FLINT_RELEASE >= 30000
#include <flint/nmod.h>
#endif

/* A zeroed array, to be released with flint_free. FLINT aborts on a request for no bytes. */
static inline void *array_new(slong count, size_t size)
{
    return flint_calloc((size_t)FLINT_MAX(count, 1), FLINT_MAX(size, 1));
}

/* The array, with room for one more item after the first `count`. */
static inline void *array_grow(void *array, slong *capacity, slong count, size_t size)
{
    if (count < *capacity)
        return array;
    *capacity = 2 * count + 8;
    return flint_realloc(array, (size_t)*capacity * size);
}

static inline slong floor_div(slong a, slong positive)
{
    return a / positive - (a % positive < 0);
}

static inline slong ceil_div(slong a, slong positive)
{
    return -floor_div(-a, positive);
}

/* Reads `length` fields of `bits` bits, modulo a word. FLINT 3.5 takes a range of fields. */
static inline void residues_unpack(ulong *out, slong length, const ulong *packed, ulong bits,
                                   nmod_t modulus)
{
#if __FLINT_RELEASE >= 30500
    _nmod_poly_bit_unpack(out, 0, length, packed, bits, modulus);
#else
    _nmod_poly_bit_unpack(out, length, packed, bits, modulus);
#endif
}

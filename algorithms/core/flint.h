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

/* Reads `length` fields of `bits` bits, modulo a word. FLINT 3.5 takes a range of fields. */
static inline void words_unpack(ulong *out, slong length, const ulong *packed, ulong bits,
                                nmod_t modulus)
{
#if __FLINT_RELEASE >= 30500
    _nmod_poly_bit_unpack(out, 0, length, packed, bits, modulus);
#else
    _nmod_poly_bit_unpack(out, length, packed, bits, modulus);
#endif
}

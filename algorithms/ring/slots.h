/* Between the coefficients of a polynomial and the integer that has them in its slots. Each
 * function is safe on several threads at once. */
#pragma once

#include "algorithms/ring/packed.h"
#include "algorithms/ring/tables.h"

/* Limbs for so many coefficients. They also hold the limbs of two factors of such a product. */
static inline slong slots_size(slong length, const packing *P)
{
    return length * P->stride / FLINT_BITS + 2;
}

/* Returns the limbs in use, for coefficients that are not all zero. */
slong slots_write(limb *out, const limb *a, slong length, const packing *P);

/* Reduces `count` coefficients, from the one numbered `first`. The work starts a cache line. */
void slots_read(limb *out, slong first, slong count, const limb *a, const packing *P, limb *work);
slong slots_work_size(const packing *P);
double cycles_of_slots_read(slong count, const packing *P);

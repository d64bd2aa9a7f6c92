/* Long integers as the values, modulo a few primes, of the polynomial whose coefficients are their
 * limbs. A sum of products is then one at each point. */
#pragma once

#include "algorithms/ring/ring.h"

/* A zeroed struct is no transform. Values start a cache line. */
typedef struct {
    slong primes;
    slong points; /* for each prime; at least the limbs of a product */
} transform;

/* For sums of up to `size` limbs, where no more than `terms` products of limbs meet in one place.
 * There is none if that is too long. */
transform transform_new(slong size, slong terms);

/* The limbs of the values of a factor, of those of a sum, and of the `work` below. */
slong transform_factor_size(const transform *T);
slong transform_sum_size(const transform *T);
slong transform_work_size(const transform *T);

/* On one thread, before the functions below run on any. */
void transform_prepare(const transform *T, const ring *R);

void transform_forward(limb *out, const limb *a, slong size, const transform *T, limb *work,
                       const ring *R);

/* A sum under way. It may take fewer points than its factors have. */
typedef struct {
    limb *values;
    transform own;
    const transform *factors;
    const ring *ring;
} transform_sum;

/* Zero, in the limbs given, for a result of up to `size` limbs. */
transform_sum transform_sum_new(limb *space, slong size, const transform *T, const ring *R);
void transform_addmul(const transform_sum *sum, const limb *a, const limb *b);
/* The same, where a is still an integer. */
void transform_addmul_integer(const transform_sum *sum, const limb *a, slong size, const limb *b,
                              limb *work);
/* Leaves the lowest `wanted` limbs of the sum at the start of its space. */
void transform_back(const transform_sum *sum, slong wanted);

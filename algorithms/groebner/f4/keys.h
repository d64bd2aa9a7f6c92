/* Monomials of bounded degree as one word each, with a spare bit above each exponent. Keys add
 * under products, and one subtraction tests divisibility. */
#pragma once

#include "algorithms/poly/monomial.h"

typedef struct {
    uint64_t key;
    slong number; /* plus one, or 0 in an empty slot */
} key_slot;

/* Also maps keys to numbers. A zeroed struct has no bits, and can be cleared. */
typedef struct {
    slong variables, bits;
    uint64_t spare;
    key_slot *slots;
    slong count, slot_bits;
} monomial_keys;

/* False, leaving it zeroed, if monomials of this degree do not fit. */
bool keys_init(monomial_keys *K, slong variables, slong degree);
void keys_clear(monomial_keys *K);

/* Meaningless past the degree. */
uint64_t keys_encode(const monomial_keys *K, const exponent *m);
void keys_decode(exponent *m, const monomial_keys *K, uint64_t key);

static inline bool keys_divide(const monomial_keys *K, uint64_t divisor, uint64_t key)
{
    return (((key | K->spare) - divisor) & K->spare) == K->spare;
}

static inline key_slot *keys_slot(const monomial_keys *K, uint64_t key)
{
    uint64_t at = key * UINT64_C(0x9e3779b97f4a7c15) >> (FLINT_BITS - K->slot_bits);
    while (K->slots[at].key != key && K->slots[at].number != 0)
        at = (at + 1) & ((UINT64_C(1) << K->slot_bits) - 1);
    return K->slots + at;
}

/* The number of a key, or -1. */
static inline slong keys_find(const monomial_keys *K, uint64_t key)
{
    return keys_slot(K, key)->number - 1;
}

/* For a key that has no number yet. */
void keys_insert(monomial_keys *K, uint64_t key, slong number);

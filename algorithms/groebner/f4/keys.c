#include "algorithms/groebner/f4/keys.h"

enum { FIRST_SLOT_BITS = 6, SLOTS_PER_KEY = 4 };

bool keys_init(monomial_keys *K, slong variables, slong degree)
{
    slong bits = (slong)FLINT_BIT_COUNT((ulong)degree) + 1;
    *K = (monomial_keys){0};
    if (variables * bits > FLINT_BITS)
        return false;
    *K = (monomial_keys){.variables = variables,
                         .bits = bits,
                         .slots = array_new(1 << FIRST_SLOT_BITS, sizeof(key_slot)),
                         .slot_bits = FIRST_SLOT_BITS};
    for (slong v = 1; v <= variables; v++)
        K->spare |= UINT64_C(1) << (v * bits - 1);
    return true;
}

void keys_clear(monomial_keys *K)
{
    flint_free(K->slots);
}

uint64_t keys_encode(const monomial_keys *K, const exponent *m)
{
    uint64_t key = 0;
    for (slong v = 0; v < K->variables; v++)
        key = key << K->bits | (uint64_t)m[v];
    return key;
}

void keys_decode(exponent *m, const monomial_keys *K, uint64_t key)
{
    for (slong v = K->variables - 1; v >= 0; v--, key >>= K->bits)
        m[v] = (exponent)(key & ((UINT64_C(1) << K->bits) - 1));
}

void keys_insert(monomial_keys *K, uint64_t key, slong number)
{
    *keys_slot(K, key) = (key_slot){key, number + 1};
    slong size = WORD(1) << K->slot_bits;
    if (SLOTS_PER_KEY * ++K->count < size)
        return;
    key_slot *old = K->slots;
    K->slots = array_new(2 * size, sizeof(key_slot));
    K->slot_bits++;
    for (slong i = 0; i < size; i++)
        if (old[i].number != 0)
            *keys_slot(K, old[i].key) = old[i];
    flint_free(old);
}

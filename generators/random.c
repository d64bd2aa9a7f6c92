#include "generators/random.h"

/* SplitMix64. */
uint64_t random_word(random_state *rng)
{
    uint64_t z = rng->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

static uint64_t random_below(random_state *rng, uint64_t bound)
{
    uint64_t unfair = -bound % bound, word = random_word(rng);
    while (word < unfair)
        word = random_word(rng);
    return word % bound;
}

slong random_between(random_state *rng, slong low, slong high)
{
    return low + (slong)random_below(rng, (uint64_t)(high - low) + 1);
}

void random_digits(scalar *out, random_state *rng, slong digits, const field *k)
{
    fmpq_zero(out);
    if (digits <= 0)
        return;
    bool padic = k->kind == FIELD_PADIC;
    fmpz_t modulus;
    fmpz_init(modulus);
    fmpz_pow_ui(modulus, k->p, padic ? (ulong)digits : 1);
    /* A spare word leaves a bias below 2^-64. */
    slong length = padic ? (slong)fmpz_size(modulus) + 1 : digits;
    ulong *words = array_new(length, sizeof *words);
    for (slong i = 0; i < length; i++)
        words[i] = padic ? random_word(rng) : random_below(rng, fmpz_get_ui(modulus));
    fmpz_set_ui_array(fmpq_numref(out), words, length);
    if (padic)
        fmpz_mod(fmpq_numref(out), fmpq_numref(out), modulus);
    flint_free(words);
    fmpz_clear(modulus);
}

void random_unit(scalar *out, random_state *rng, slong digits, const field *k)
{
    do
        random_digits(out, rng, digits, k);
    while (scalar_valuation(out, k) != 0);
}

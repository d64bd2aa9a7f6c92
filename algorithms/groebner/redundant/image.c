#include "algorithms/groebner/redundant/image.h"

enum { PRIME_BITS = 31, LARGEST_TABLE = 1 << 10 };

/* a·g in base p, where g^k is `rule` and p^k is `size`. */
static ulong times_generator(ulong a, ulong rule, ulong size, ulong p)
{
    ulong top = a * p / size, product = 0;
    for (ulong place = 1; place < size; place *= p)
        product += (a * p / place + top * (rule / place)) % p * place;
    return product;
}

/* False unless this rule makes g a generator. */
static bool list_powers(image_field *F, ulong rule)
{
    ulong p = F->prime.n, power = 1, order = 0;
    do {
        F->words[power] = ++order;
        power = times_generator(power, rule, F->units + 1, p);
    } while (power > 1 && order < F->units);
    if (power != 1 || order < F->units)
        return false;
    for (ulong a = 1; a <= F->units; a++)
        F->successor[F->words[a] - 1] = F->words[a - a % p + (a + 1) % p];
    return true;
}

void image_init(image_field *F, const field *source, random_state *rng)
{
    *F = (image_field){.source = source};
    ulong low = UWORD(1) << (PRIME_BITS - 1);
    ulong p = source->kind == FIELD_LAURENT ? fmpz_get_ui(source->p)
                                            : n_nextprime(low + random_word(rng) % low, 1);
    nmod_init(&F->prime, p);
    F->t = random_word(rng) % p;
    if (p > LARGEST_TABLE / p)
        return;
    ulong size = p;
    while (size * p <= LARGEST_TABLE)
        size *= p;
    F->units = size - 1;
    F->words = array_new((slong)F->units + 1, sizeof(ulong));
    F->successor = array_new((slong)F->units, sizeof(ulong));
    F->t = 2;
    while (!list_powers(F, random_word(rng) % size))
        continue;
}

void image_clear(image_field *F)
{
    flint_free(F->words);
    flint_free(F->successor);
}

ulong image_multiply(ulong a, ulong b, const image_field *F)
{
    if (!F->units)
        return nmod_mul(a, b, F->prime);
    return a && b ? a + b - 1 - (a + b - 1 > F->units ? F->units : 0) : 0;
}

static ulong divide(ulong a, ulong b, const image_field *F)
{
    return F->units ? image_multiply(a, b == 1 ? 1 : F->units + 2 - b, F)
                    : nmod_div(a, b, F->prime);
}

static ulong add(ulong a, ulong b, const image_field *F)
{
    if (!F->units)
        return nmod_add(a, b, F->prime);
    return a && b ? image_multiply(a, F->successor[divide(b, a, F) - 1], F) : a + b;
}

static ulong of_residue(ulong a, const image_field *F)
{
    return F->units ? F->words[a] : a;
}

static ulong of_integer(const fmpz_t a, const image_field *F)
{
    if (F->source->kind == FIELD_PADIC)
        return fmpz_fdiv_ui(a, F->prime.n);
    nmod_poly_t f;
    nmod_poly_init(f, F->prime.n);
    laurent_unpack(f, a);
    ulong value = 0;
    for (slong k = f->length - 1; k >= 0; k--)
        value = add(image_multiply(value, F->t, F), of_residue(f->coeffs[k], F), F);
    nmod_poly_clear(f);
    return value;
}

ulong image_of(const scalar *c, const image_field *F)
{
    ulong denominator = of_integer(fmpq_denref(c), F);
    return denominator ? divide(of_integer(fmpq_numref(c), F), denominator, F) : 0;
}

ulong image_minus_quotient(ulong a, ulong b, const image_field *F)
{
    return image_multiply(divide(a, b, F), of_residue(F->prime.n - 1, F), F);
}

void image_addmul(ulong *out, const int32_t *places, const ulong *values, slong length, ulong c,
                  const image_field *F)
{
    for (slong t = 0; t < length; t++)
        out[places[t]] = add(out[places[t]], image_multiply(c, values[t], F), F);
}

/* A finite field of words, with a random map to it from the exact scalars: reduction modulo a
 * prime, or a value of t. It serves to guess, and proves nothing. */
#pragma once

#include "algorithms/core/random.h"
#include "algorithms/ring/field.h"

/* F_p has too few values for t if p is small. The word k > 0 then stands for g^(k-1), where g
 * generates the units of a larger field, and adding goes by Zech's logarithms. */
typedef struct {
    const field *source;
    nmod_t prime;
    ulong t;
    ulong units;      /* of the larger field, or 0 */
    ulong *words;     /* of its elements, when these are written in base p */
    ulong *successor; /* the word of 1 + g^k */
} image_field;

void image_init(image_field *F, const field *source, random_state *rng);
void image_clear(image_field *F);

/* A scalar with a pole there gets 0. */
ulong image_of(const scalar *c, const image_field *F);
ulong image_multiply(ulong a, ulong b, const image_field *F);
/* -a/b, for b ≠ 0. */
ulong image_minus_quotient(ulong a, ulong b, const image_field *F);
/* out[places[t]] += c·values[t]. */
void image_addmul(ulong *out, const int32_t *places, const ulong *values, slong length, ulong c,
                  const image_field *F);

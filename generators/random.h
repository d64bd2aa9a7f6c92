/* The project's own seeded generator: the same numbers on every machine and with every FLINT. */
#pragma once

#include "algorithms/field/field.h"

typedef struct {
    uint64_t state;
} random_state;

static inline random_state random_seeded(uint64_t seed)
{
    return (random_state){seed};
}

uint64_t random_word(random_state *rng);

/* A stream of its own, for one word of `rng`. */
static inline random_state random_split(random_state *rng)
{
    return random_seeded(random_word(rng));
}

/* Uniform in [low, high]. */
slong random_between(random_state *rng, slong low, slong high);
/* Uniform among the integral scalars with `digits` digits. Whatever their number, it takes one
 * word of `rng` and gives the same lowest digits. */
void random_digits(scalar *out, random_state *rng, slong digits, const field *k);
/* The same with a non-zero lowest digit, for digits ≥ 1. */
void random_unit(scalar *out, random_state *rng, slong digits, const field *k);

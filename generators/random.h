/* Random integers and scalars, from the seeded generator. */
#pragma once

#include "algorithms/core/random.h"
#include "algorithms/ring/field.h"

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

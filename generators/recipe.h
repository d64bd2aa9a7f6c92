/* A family of ideals with values for its parameters: all that it takes to make one instance. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/ideal.h"
#include "generators/random.h"

typedef struct {
    const char *name;
    const char *fallback; /* the default; null if the help says what it is */
    const char *help;
} parameter;

typedef struct recipe recipe;

typedef struct {
    const char *name;
    const char *summary;
    /* Those beyond common_parameters, and common ones with another default. Ends in a zeroed row.
     */
    const parameter *parameters;
    const char *const *names; /* of the variables; null for x, y, z or x0, x1, ... */
    /* For a family whose instances bring their own field and algebra: replaces those of `r`. */
    status (*load)(recipe *r, failure *why);
    /* Checks the family's own parameters, quickly, and fills in what they imply. May be null. */
    status (*plan)(recipe *r, failure *why);
    /* Appends the polynomials. Where they are not exact it gives at least r->precision digits, and
     * a recipe that differs only in precision must give the same leading digits. */
    status (*build)(ideal *out, const recipe *r, failure *why);
    /* `build` applies r->perturbation itself, since changing the tails would not leave a basis. */
    bool perturbs_itself;
    /* How it gives an instance over an extension; see extended.h. */
    enum {
        EXTENDS_AS_IT_IS, /* that of the base field */
        EXTENDS_BY_TWIST, /* the same, with each variable times a constant of the extension */
        EXTENDS_ITSELF,   /* `build` writes coefficients in the extension */
    } extends;
} family;

extern const parameter common_parameters[];
/* Ends with null. */
extern const family *const family_table[];

/* It points into itself, so it never moves. */
struct recipe {
    const family *family;
    const char *const *words; /* KEY=VALUE, borrowed */
    slong word_count;

    field field;
    algebra source, target; /* of the instance, and of the result that it is meant for */
    slong precision, seed, extra_degree;
    slong perturbation, known; /* sample number `perturbation`, if not 0, keeps `known` digits */

    /* For the family to fill in. The default is exact generators. */
    bool is_basis, is_exact;
    bool any_dimension;     /* it is meant for `basis`, and not for `solve` */
    slong delta, delta_out; /* -1 if not known beforehand */
    problem *given;         /* the instance, if it was read and not made */
};

/* Purposes of recipe_stream. Perturbation k has STREAM_PERTURBATION + k. */
enum { STREAM_FAMILY, STREAM_UNREDUCE, STREAM_PERTURBATION, STREAM_TWIST = 1 << 30 };

/* Checks every parameter, and makes nothing yet. Clear `out` whatever the status. */
status recipe_read(recipe *out, const char *family_name, const char *const *words, slong count,
                   failure *why);
void recipe_clear(recipe *r);

/* The instance; problem_free it. *out is null after a failure. */
status recipe_make(problem **out, const recipe *r, failure *why);

/* A stream of random numbers that depends on the seed and on `purpose` alone. */
static inline random_state recipe_stream(const recipe *r, uint64_t purpose)
{
    random_state seed = random_seeded((uint64_t)r->seed);
    random_state mixed = random_seeded(random_word(&seed) ^ purpose);
    return random_split(&mixed);
}

/* Both steps, for words between spaces, as in "points delta=12 kept=5 radii=1 radii_out=0". */
status generate(problem **out, const char *description, failure *why);

status family_read(const family **out, const char *name, failure *why);
/* The row for a key in any case, or null. */
const parameter *family_parameter(const family *f, const char *key);
/* Fails with the nearest key, among the family's and the null-terminated `others`. */
status family_unknown_key(const family *f, const char *key, const char *const *others,
                          failure *why);

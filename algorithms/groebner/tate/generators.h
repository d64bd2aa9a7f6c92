/* The generators of an ideal, read in the Tate algebra at the target radii. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/ideal.h"

#define TOO_FEW_TO_COUNT                                                                           \
    "too few digits to tell whether the points are finitely many: the staircase is still "         \
    "infinite. More digits, or a smaller polydisc, may settle that"

typedef struct {
    algebra algebra;    /* the target radii, with degrevlex */
    const poly **items; /* borrowed; none is zero */
    slong count;
    slong known;    /* the level of their errors: D times their digits, or VALUATION_INFINITE */
    slong *origins; /* null if each is scaled to level 0 */
    slong least;    /* if they are unscaled, the origin of all */
    bool uneven;    /* the origins make up for their different errors */
} tate_generators;

void tate_generators_init(tate_generators *out, const ideal *given, const log_radii *target);
/* The same, for the ideal of the integer ring that they span without being scaled. */
void tate_generators_init_unscaled(tate_generators *out, const ideal *given,
                                   const log_radii *target);
/* The same, for inexact generators at finite radii that have these digits beyond the ideal's. Each
 * starts as many levels down as it has fewer digits than the best. */
void tate_generators_init_uneven(tate_generators *out, const ideal *given,
                                 const slong *extra_digits, const log_radii *target);
void tate_generators_clear(tate_generators *F);

/* The scaled Gauss valuation that is level 0 for a generator. */
static inline slong tate_generator_origin(const tate_generators *F, slong index)
{
    return F->origins ? F->origins[index] : poly_valuation(F->items[index], &F->algebra);
}

static inline bool tate_generators_exact(const tate_generators *F)
{
    return F->known == VALUATION_INFINITE;
}

/* Lowers *digits to what is proved of a monic element g with η^loss·g in the ideal that the
 * generators span over the integers of the algebra: their errors reach g at level known - loss.
 * STATUS_TOO_FEW_DIGITS if no digit is left. */
status tate_generators_afford(slong *digits, const tate_generators *F, slong loss, failure *why);

/* Whether the leading monomials are powers of the variables, one of each. Being coprime, they make
 * the generators a basis. */
bool tate_generators_are_basis(const tate_generators *F);

/* For exact generators: how many digits deep their own numbers could hide a remainder. This is a
 * guide to the working precision, and no proof. */
slong tate_generators_size(const tate_generators *F);

/* Makes a zeroed ideal the unit ideal. */
void tate_unit_ideal(ideal *out, const algebra *A, slong precision);

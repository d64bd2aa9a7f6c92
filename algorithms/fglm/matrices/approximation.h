/* The recurrence and a guess at its solution, at one precision. */
#pragma once

#include "algorithms/fglm/matrices/recurrence.h"
#include "algorithms/linalg/ladder.h"

typedef struct {
    const recurrence *equations;
    const ring *ring;
    slong digits;
    corner_equations constants;
    matrix forms; /* a row per node */
} approximation;

/* At a level of the ladder, starting from `coarser`, or from zero if that is null. */
void approximation_init(approximation *X, const recurrence *eq, const ladder *L, slong level,
                        const approximation *coarser);
void approximation_clear(approximation *X);

/* Sweeps through the equations until forms that are right to `known` digits are proved right to
 * all: by the count of sweeps, or because one changed nothing. If none is known, they are 0. */
void approximation_sweep(approximation *X, slong known);

/* Makes forms that are right to `known` digits right to X->digits. */
typedef void approximation_refiner(approximation *X, slong known);

/* Solves the recurrence at doubling precisions, so that early digits are cheap. */
void approximation_climb(matrix *forms, const recurrence *eq, approximation_refiner *refine);

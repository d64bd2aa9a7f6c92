/* A Tate algebra K{X; r} with its term order, or the polynomial ring. */
#pragma once

#include "algorithms/core/limits.h"
#include "algorithms/poly/monomial.h"
#include "algorithms/ring/field.h"

/* Log-radii over their least common denominator D. A "scaled" valuation is D times a valuation,
 * and so an integer. Infinite radii have D = 1 and zero numerators. */
typedef struct {
    bool infinite;
    slong denominator;
    slong numerators[LIMIT_VARIABLES];
} log_radii;

#define LOG_RADII_ZERO ((log_radii){.denominator = 1})
#define LOG_RADII_INFINITE ((log_radii){.infinite = true, .denominator = 1})

/* False if the values are past LIMIT_RADIUS or LIMIT_RADII_DENOMINATOR. */
bool log_radii_set(log_radii *out, const fmpq *values, slong n);
/* Each finite radius rounded up. */
log_radii log_radii_ceiling(const log_radii *radii, slong n);
bool log_radii_equal(const log_radii *a, const log_radii *b, slong n);
/* The first variable whose radius in `inner` is larger than in `outer`, or -1. */
slong log_radii_first_growth(const log_radii *inner, const log_radii *outer, slong n);

/* A plain value; the field is borrowed. */
typedef struct {
    const field *field;
    slong variables;
    log_radii radii;
    monomial_order order;
} algebra;

/* The scaled valuation of the uniformizer. Over an extension, A must be flat. */
static inline slong algebra_digit(const algebra *A)
{
    return A->radii.denominator / field_ramification(A->field);
}

/* D·(r·m): minus the scaled Gauss valuation of the monomial m. */
static inline slong algebra_weight(const algebra *A, const exponent *m)
{
    slong weight = 0;
    for (slong i = 0; i < A->variables; i++)
        weight += A->radii.numerators[i] * m[i];
    return weight;
}

/* The shape of an orthogonal basis of a quotient K{X; r}/I, and of the variables' action on it.
 *
 * With D the denominator of the radii, everything is scaled by a power of π to have a valuation
 * w/D in [0, 1); w is its weight. The monomial m, for one, is held as π^⌈r·m⌉·m. So η = π^(1/D)
 * never appears. The basis is sorted by weight, and in a vector of weight w the entries of lower
 * weight are divisible by π. Such a vector is known to N digits when those entries are known
 * modulo π^(N+1), and the others modulo π^N. */
#pragma once

#include "algorithms/poly/algebra.h"
#include "algorithms/ring/matrix.h"

/* Where one variable sends each basis vector: to another, or to a dense row stored elsewhere. */
typedef struct {
    slong *images; /* a basis vector's index, or the dimension plus a row's */
    slong dense_count, *dense_sources, *dense_rows;
    slong unit_count, *unit_sources, *unit_targets;
    slong raise; /* what it adds to a weight, modulo D */
} action;

typedef struct {
    slong variables, dimension;
    log_radii radii;
    slong *weights;
    action *actions;
} frame;

/* images[i·dimension + a] is the image of basis vector a under variable i. Null weights are 0, and
 * null images are the dense rows in that same sequence. */
void frame_init(frame *F, const log_radii *radii, slong variables, slong dimension,
                const slong *weights, const slong *images);
void frame_init_copy(frame *out, const frame *F);
void frame_clear(frame *F);

/* The digit that rings hold beyond the precision, for the entries of lower weight. */
static inline slong frame_spare(const frame *F)
{
    return F->radii.denominator > 1;
}

/* The power of π by which m is scaled, and the weight that this gives it. */
slong monomial_scale(const exponent *m, const algebra *A);
slong monomial_weight(const exponent *m, const algebra *A);

/* Whether a variable takes this weight past D, so that the product is divided by π once more. */
static inline bool frame_wraps(const frame *F, slong variable, slong weight)
{
    return weight + F->actions[variable].raise >= F->radii.denominator;
}

static inline slong frame_next_weight(const frame *F, slong variable, slong weight)
{
    return (weight + F->actions[variable].raise) % F->radii.denominator;
}

/* The number of basis vectors of lower weight. */
slong frame_below(const frame *F, slong weight);

/* Drops what lies past `digits` digits in a vector of this weight. */
void frame_truncate(limb *v, slong weight, slong digits, const frame *F, const ring *R);
/* The whole digits to which a vector of this weight vanishes. */
slong frame_valuation(const limb *v, slong weight, const frame *F, const ring *R);

/* The product of a variable and v is moved + Σ dense[k]·(row dense_rows[k]). `moved` may be null.
 */
void frame_split(limb *dense, limb *moved, const limb *v, slong weight, slong variable,
                 const frame *F, const ring *R);

/* The dense rows of a frame, ready for products with vectors. */
typedef struct {
    const frame *frame;
    const ring *ring;
    panel *rows;
    limb *dense;
    bool borrows_rows;
} multiplier;

void multiplier_init(multiplier *M, const matrix *rows, const frame *F, const ring *R);
void multiplier_init_zero(multiplier *M, slong rows, const frame *F, const ring *R);
/* At one digit, for another thread and its ring. `lender` must outlive it. */
void multiplier_init_shared(multiplier *M, const multiplier *lender, const ring *own);
void multiplier_clear(multiplier *M);
/* out = the variable times v. No aliasing. */
void multiplier_apply(limb *out, multiplier *M, const limb *v, slong weight, slong variable);

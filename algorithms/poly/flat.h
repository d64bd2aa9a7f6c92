/* Series over an extension L = K[a]/(f) of degree d, in their two forms.
 *
 * In a problem over L, radii and precision count powers of the uniformizer of L. Its polynomials
 * are in *blocks*: each term takes d consecutive entries with one monomial, which hold the
 * coefficient by power of a, zeros too.
 *
 * To compute, a becomes one more variable, the last, with the log-radius that gives it its own
 * valuation: 0, or -1/d if f is Eisenstein. Radii count powers of the uniformizer of K, and the
 * order is a block order. In that *flat* algebra, a series of degree below d in a has the Gauss
 * valuation that it has over L, divided by the ramification, and its lead has the same monomial in
 * the other variables. Over K itself, the two forms are one. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/ideal.h"

/* It keeps the field of A. */
algebra flat_algebra(const algebra *A);
/* The same at other radii, which count as those of A do. */
algebra flat_algebra_at(const algebra *A, const log_radii *radii);

/* The number of variables of a flat algebra, without the generator. */
static inline slong flat_variables(const algebra *F)
{
    return F->variables - (F->field->extension != NULL);
}

slong coefficient_valuation(const scalar *c, const field *k);

/* Between the forms, in place. A is the algebra of the blocks. Terms keep the order in which they
 * first appear, and a flat f must have degree below d in a. */
void poly_flatten(poly *f, const algebra *A);
void poly_unflatten(poly *f, const algebra *A);

/* A flat copy, with the precision still in digits of L. */
void ideal_flatten(ideal *out, const ideal *in);

/* Appends the leading monomial of each non-zero element in blocks, as a plain polynomial. */
void ideal_leads(poly_list *out, const ideal *in);

/* As ideal_agreement, for reduced bases in blocks. They need not be monic. */
slong any_field_agreement(const ideal *a, const ideal *b);

/* The functions below are for a flat algebra F. Where there is a budget, it may be null; otherwise
 * it pays for the work, and they return false once it is spent. */

/* Reduces f modulo the modulus, and collects its terms. */
bool flat_reduce(poly *f, const algebra *F, slong *budget);
/* Inverts a reduced constant of L that is not zero. */
bool flat_invert(poly *c, const algebra *F, slong *budget);
/* f += g, or f -= g. */
void flat_add(poly *f, const poly *g, bool subtract, const algebra *F);
/* f *= g, reduced. */
void flat_multiply(poly *f, const poly *g, const algebra *F);
/* f *= the uniformizer of L to this power. */
void flat_shift(poly *f, slong power, const algebra *F);
/* Multiplies the coefficient of each monomial m by the uniformizer of L to the power
 * power + sign·(radii·m). */
void flat_rescale(poly *f, slong power, const slong *radii, slong sign, const algebra *F);
/* Takes the flat forms of generators from a polydisc to the unit one, and each to Gauss valuation
 * 0. Returns the digits that they then have, up to `most`. */
slong flat_scale_to_unit(poly_list *elements, const ideal *given, const log_radii *whole,
                         slong most);
/* Moves the terms at one monomial of the other variables to the front. */
void flat_put_first(poly *f, const exponent *lead, const algebra *F);
/* f(X) becomes f(X + c) in one variable, by Horner's rule, up to an error of valuation `bound`. */
void flat_translate(poly *f, slong variable, const poly *c, slong bound, const algebra *F);
/* The coefficient in L of a monomial of the other variables. `out` starts as a zeroed struct. */
void flat_coefficient(poly *out, const poly *f, const exponent *m, const algebra *F);
/* Divides a reduced f by its leading coefficient in L. */
void flat_make_monic(poly *f, const algebra *F);
/* The modulus, scaled to valuation 0. `out` starts as a zeroed struct. */
void flat_modulus(poly *out, const algebra *F);

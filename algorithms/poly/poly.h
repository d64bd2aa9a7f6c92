/* Polynomials with exact coefficients: the form in which series enter and leave the stages. */
#pragma once

#include "algorithms/poly/algebra.h"

/* Distinct monomials with non-zero coefficients, in no set order. A zeroed struct is 0.
 * Over an extension, only poly_clear and poly_set apply; see algorithms/poly/flat.h. */
typedef struct {
    slong length, capacity;
    exponent *exponents;
    scalar *coefficients;
} poly;

static inline const exponent *poly_monomial(const poly *f, slong term, const algebra *A)
{
    return f->exponents + term * A->variables;
}

void poly_clear(poly *f);
void poly_set(poly *out, const poly *f, const algebra *A);

/* Appends c·m unless c is zero. After repeating a monomial, call poly_collect. */
void poly_push(poly *f, const scalar *c, const exponent *m, const algebra *A);
/* The same, also for a zero c. */
void poly_append(poly *f, const scalar *c, const exponent *m, const algebra *A);
/* Adds up like terms and sorts them by decreasing monomial. */
void poly_collect(poly *f, const algebra *A);

/* The greatest total degree of a term; 0 for 0. */
slong poly_degree(const poly *f, const algebra *A);

/* Scaled Gauss valuations, of a term and of the whole; VALUATION_INFINITE for 0. */
slong poly_term_valuation(const poly *f, slong term, const algebra *A);
slong poly_valuation(const poly *f, const algebra *A);

/* The digits, rounded up, that f ≠ 0 loses when its relative precision is read at smaller radii. */
slong poly_digits_lost(const poly *f, const algebra *from, const algebra *to);

/* The index of the leading term of f ≠ 0: by Gauss valuation and then by monomial, or by monomial
 * alone at infinite radii. */
slong poly_lead(const poly *f, const algebra *A);
void poly_make_monic(poly *f, const algebra *A);

/* Drops every digit whose scaled Gauss valuation is `bound` or more. */
void poly_truncate(poly *f, slong bound, const algebra *A);

/* A zeroed struct is the empty list. */
typedef struct {
    slong count, capacity;
    poly *items;
} poly_list;

void poly_list_clear(poly_list *list);
void poly_list_set(poly_list *out, const poly_list *list, const algebra *A);
void poly_list_extend(poly_list *out, const poly_list *more, const algebra *A);
/* Appends 0 and returns it. The pointer lasts until the next append. */
poly *poly_list_append(poly_list *list);

/* Sparse vectors over Z or F_p[t], which stand for polynomials up to a constant factor. */
#pragma once

#include "algorithms/groebner/f4/domain.h"
#include "algorithms/poly/poly.h"

/* Non-zero terms by decreasing monomial. A place is the number of a monomial in a table, or a
 * column of a matrix. A zeroed struct is 0. */
typedef struct {
    slong length;
    int32_t *places;
    mpz_ptr coefficients;
    ulong *mod_pi; /* over a prime field, beside the coefficients or in their place; see words.h */
} row;

row row_new(slong length);
row row_new_mod_pi(slong length);
row row_copy(const row *r);
void row_clear(row *r);
void row_swap(row *a, row *b);
/* Clears the rows of an array, and frees it. */
void rows_free(row *rows, slong count);
/* The words that the coefficients fill. */
slong row_words(const row *r);

/* The primitive multiple of f. Its monomials are added to the table. */
row row_from_poly(const poly *f, monomial_table *monomials, const algebra *A, domain *D);
/* Appends the terms of the monic multiple of a primitive row, or else its words, which must be
 * below 2^62. */
void row_to_poly(poly *out, const row *r, const monomial_table *monomials, const algebra *A);

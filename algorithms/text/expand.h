/* The arithmetic of the reader, on a budget. Failures name no place. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/poly.h"

typedef struct {
    const algebra *algebra;
    slong budget; /* see LIMIT_EXPANSION; each step is paid for before it is made */
    failure *why;
} expander;

slong expansion_budget(size_t bytes);

/* a *= b^power. Changes b. */
status expand_constant(scalar *a, scalar *b, slong power, expander *x);
/* a *= π^shift. */
status expand_shift(scalar *a, slong shift, expander *x);
status expand_check_degree(slong degree, const expander *x);

/* A polynomial with O terms: each term of `error` stands for all that have no less valuation, and
 * a monomial may repeat there. A zeroed struct is an exact 0. */
typedef struct {
    poly known, error;
} expansion;

void expansion_clear(expansion *f);
/* Reduces a flat f modulo the modulus of an extension, and collects its terms. */
status expand_reduce(poly *f, expander *x);
/* Whether f has no variable but the generator of an extension. */
bool expand_is_constant(const poly *f, const expander *x);
/* Inverts such a constant, which may be zero, of an extension. */
status expand_invert(poly *c, expander *x);
/* f *= g^power, for power ≥ 0. */
status expansion_multiply(expansion *f, const expansion *g, slong power, expander *x);

/* A sum of terms c·π^shift·m. They are added up at the end, in a balanced tree, since the digits
 * of a coefficient may come one to a term. */
typedef struct {
    monomial_table monomials;
    struct summand *terms;
    slong count, capacity;
    poly error;
} term_sum;

void term_sum_init(term_sum *sum, const algebra *A);
void term_sum_clear(term_sum *sum);
/* Takes the value of c. */
void term_sum_add(term_sum *sum, scalar *c, slong shift, const exponent *m);
/* Takes the values of f's coefficients. */
void term_sum_add_expansion(term_sum *sum, expansion *f, const algebra *A);
/* `out` starts as a zeroed struct. */
status term_sum_total(expansion *out, term_sum *sum, expander *x);

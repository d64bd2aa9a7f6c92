/* Monomials, as arrays of n exponents, their orders, and a table that numbers them. */
#pragma once

#include "algorithms/core/array.h"
#include "algorithms/core/rounding.h"

typedef int32_t exponent;

/* Variable 0 is the largest in each. The block orders are for the generator of an extension: the
 * last variable only breaks ties, and does not count in the degree. */
typedef enum {
    ORDER_LEX,
    ORDER_DEGLEX,
    ORDER_DEGREVLEX,
    ORDER_BLOCK_DEGLEX,
    ORDER_BLOCK_DEGREVLEX
} monomial_order;

/* From an order to its block order in one more variable, and back. */
static inline monomial_order order_with_block(monomial_order order)
{
    return order == ORDER_LEX ? order : order + (ORDER_BLOCK_DEGLEX - ORDER_DEGLEX);
}

static inline monomial_order order_without_block(monomial_order order)
{
    return order < ORDER_BLOCK_DEGLEX ? order : order - (ORDER_BLOCK_DEGLEX - ORDER_DEGLEX);
}

const char *order_name(monomial_order order);

/* Negative, zero or positive as a is below, equal to or above b. */
int monomial_compare(const exponent *a, const exponent *b, slong n, monomial_order order);
slong monomial_degree(const exponent *m, slong n);
bool monomial_divides(const exponent *divisor, const exponent *m, slong n);
bool monomial_coprime(const exponent *a, const exponent *b, slong n);

static inline void monomial_set(exponent *out, const exponent *m, slong n)
{
    memmove(out, m, (size_t)n * sizeof *m);
}

/* The indices of `count` consecutive monomials, from smallest to largest; flint_free it. */
slong *monomials_sorted(const exponent *monomials, slong count, slong n, monomial_order order);

/* A set of monomials, numbered from 0 in the order of insertion. */
typedef struct {
    slong variables, count;
    exponent *exponents; /* moves on insertion */
    slong *slots;
    slong slot_count;
} monomial_table;

void monomial_table_init(monomial_table *t, slong variables);
void monomial_table_clear(monomial_table *t);
/* The number of m, or -1. */
slong monomial_table_find(const monomial_table *t, const exponent *m);
/* The number of m, which is added if it is new. m must not point into the table. */
slong monomial_table_insert(monomial_table *t, const exponent *m);

static inline const exponent *monomial_table_at(const monomial_table *t, slong index)
{
    return t->exponents + index * t->variables;
}

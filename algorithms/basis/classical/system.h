/* The state of Buchberger's algorithm: the polynomials so far, and the pairs left to reduce. */
#pragma once

#include "algorithms/basis/classical/row.h"
#include "algorithms/stage/stage.h"

typedef struct {
    row terms;   /* primitive; its places are numbers in the system's table */
    bool active; /* it has joined the basis, and no later lead divides its own */
} member;

/* Stands for the second member in the "pair" that asks for a generator to be reduced. */
enum { NO_MEMBER = -1 };

typedef struct {
    slong first, second;
    slong lcm, degree; /* of the leads: its number in the table, and its total degree */
} critical_pair;

typedef struct {
    algebra algebra;
    domain domain;
    context *ctx;
    monomial_table monomials;
    member *members;
    slong count, capacity;
    critical_pair *pairs;
    slong pair_count, pair_capacity;
} polynomial_system;

/* Member i is polynomial i of the input, even if that is 0. None has joined yet. */
void system_init(polynomial_system *S, const ideal *input, monomial_order order, context *ctx);
/* Also adds the products that were counted to the context's meter. */
void system_clear(polynomial_system *S);

/* It moves when the table grows. */
static inline const exponent *system_lead(const polynomial_system *S, slong index)
{
    return monomial_table_at(&S->monomials, S->members[index].terms.places[0]);
}

/* Takes over a row as a new member, and returns its index. */
slong system_append(polynomial_system *S, row terms);
/* Asks for a non-zero member to be reduced when its degree comes up. */
void system_queue(polynomial_system *S, slong index);
/* Puts a non-zero member in the basis, with those of its pairs that no criterion removes. No
 * active lead may divide its lead properly. */
void system_join(polynomial_system *S, slong index);

/* Removes the pairs of least degree, and returns them by increasing lcm; flint_free them. */
critical_pair *system_take_pairs(slong *count, polynomial_system *S);

/* The active members, by increasing lead; flint_free them. */
slong *system_active(slong *count, const polynomial_system *S);

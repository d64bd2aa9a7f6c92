/* The state of Buchberger's algorithm: the polynomials so far, and the pairs left to reduce. */
#pragma once

#include "algorithms/groebner/f4/row.h"
#include "algorithms/poly/pairs.h"
#include "algorithms/stage/stage.h"

typedef struct {
    row terms;    /* primitive; its places are numbers in the system's table */
    bool waiting; /* a non-zero input that has neither joined the basis nor been reduced */
} member;

enum { NO_MEMBER = -1 };

typedef struct {
    slong first, second;
    slong lcm; /* of the leads, as a number in the system's table */
} critical_pair;

typedef struct {
    algebra algebra;
    domain domain;
    const field *residues; /* its p is the modulus of the rows' words; at first the algebra's */
    context *ctx;
    monomial_table monomials;
    member *members;
    slong count, capacity;
    slong words; /* an estimate of the members' memory */
    pair_set basis;
    slong *owners; /* the member that has each lead of the basis */
    slong owner_capacity;
} polynomial_system;

/* Member i is polynomial i of the input, even if that is 0. */
void system_init(polynomial_system *S, const ideal *input, monomial_order order, context *ctx);
/* Also adds the products that were counted to the context's meter. */
void system_clear(polynomial_system *S);

/* It moves when the table grows. */
static inline const exponent *system_lead(const polynomial_system *S, slong index)
{
    return monomial_table_at(&S->monomials, S->members[index].terms.places[0]);
}

static inline slong system_degree(const polynomial_system *S, slong index)
{
    return monomial_degree(system_lead(S, index), S->algebra.variables);
}

/* The "pair" that asks for one member to be reduced. */
static inline critical_pair system_request(const polynomial_system *S, slong index)
{
    return (critical_pair){index, NO_MEMBER, S->members[index].terms.places[0]};
}

/* Takes over a row as a new member, and returns its index. */
slong system_append(polynomial_system *S, row terms);
/* Puts a member in the basis, where no lead may divide its own. It is "active" until a later lead
 * does. */
void system_join(polynomial_system *S, slong index);

/* Removes the pairs and waiting members of least degree, and returns them by increasing lcm, to
 * flint_free. Returns null if none is left. */
critical_pair *system_take_pairs(slong *count, polynomial_system *S);

/* The active members, by increasing lead; flint_free them. */
slong *system_active(slong *count, const polynomial_system *S);
/* The first of the listed members whose lead divides m, or NO_MEMBER. */
slong system_divisor(const polynomial_system *S, const slong *list, slong count, const exponent *m);

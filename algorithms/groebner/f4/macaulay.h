/* The matrix of one step of F4: multiples of members, with a column for each monomial. */
#pragma once

#include "algorithms/groebner/f4/system.h"

/* Its places are columns, and its coefficients are borrowed from the member. */
typedef struct {
    row terms;
    slong member;
    int32_t lead; /* its number among the matrix's monomials */
    int32_t share;
} multiple;

typedef struct {
    multiple *items;
    slong count, capacity;
} multiple_list;

typedef struct {
    exponent *monomials; /* in the order in which they were met */
    slong variables, width, terms;
    slong *monomial_of; /* by column; columns go by decreasing monomial */
    int32_t *exported;  /* by column: its number in the system's table plus one, or 0 until then */
    multiple_list targets, reducers;
    int32_t **blocks; /* which hold the rows' places */
    slong block_count, block_capacity;
    slong shares;        /* of the rows, each with its places in the cache of one thread */
    const row **pivots;  /* by column: the row that starts there and may reduce others, or null */
    slong words;         /* an estimate of its memory and the members' */
    slong reducer_words; /* an estimate of the coefficients that one reduction reads */
} macaulay;

static inline exponent *macaulay_monomial(const macaulay *M, slong number)
{
    return M->monomials + number * M->variables;
}

static inline slong macaulay_height(const macaulay *M)
{
    return M->targets.count + M->reducers.count;
}

/* Rows are numbered with the targets first, and then the reducers. */
static inline const multiple *macaulay_row(const macaulay *M, slong i)
{
    return i < M->targets.count ? M->targets.items + i : M->reducers.items + i - M->targets.count;
}

/* The most words that a matrix, a row under reduction, or the results of a step may fill. */
#define MACAULAY_WORD_LIMIT (WORD(1) << 27)
status macaulay_too_large(failure *why);

/* The targets, each with the reducer at its lead, give the S-polynomials of the pairs, which come
 * by increasing lcm. Every column that an active lead divides has a reducer. Clear the matrix also
 * after a failure. */
status macaulay_init(macaulay *M, const critical_pair *pairs, slong count,
                     const polynomial_system *S);
void macaulay_clear(macaulay *M);

/* Turns the places of a row from columns to numbers in the system's table. */
void macaulay_export(row *r, macaulay *M, polynomial_system *S);

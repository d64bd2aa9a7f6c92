/* The multiples of the other generators that could add up to one, as the rows of a sparse matrix.
 */
#pragma once

#include "algorithms/core/meter.h"
#include "algorithms/poly/poly.h"

typedef struct {
    slong generator;
    int32_t *columns; /* of its terms, in their order */
} generator_multiple;

typedef struct {
    const poly_list *generators;
    monomial_table monomials; /* the columns */
    generator_multiple *rows; /* row 0 is the generator itself */
    slong count, capacity;
} multiple_matrix;

/* Takes the multiples that meet a term of the generator, then those that meet a term of these, and
 * so on for `excess` more steps. None has a degree above the generator's by more than `excess`.
 * False if they cannot add up to it, or are too many. `M` is to be cleared in any case. */
bool multiple_matrix_init(multiple_matrix *M, const poly_list *generators, slong target,
                          slong excess, const algebra *A, meter *cost);
void multiple_matrix_clear(multiple_matrix *M);

static inline const poly *multiple_source(const multiple_matrix *M, slong row)
{
    return M->generators->items + M->rows[row].generator;
}

/* Keeps the marked rows, in their order. */
void multiple_matrix_keep(multiple_matrix *M, const bool *marked);

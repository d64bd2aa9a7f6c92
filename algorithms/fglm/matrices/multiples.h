/* The matrix of any element of an algebra, which is a module on a staircase. */
#pragma once

#include "algorithms/fglm/module/module.h"

typedef struct {
    multiplier times;
    slong *parents, *variables; /* each monomial but 1 is a variable times an earlier one */
} multiples;

/* The algebra must outlive it. */
void multiples_init(multiples *T, const module *algebra);
void multiples_clear(multiples *T);

/* Row a of the square matrix gets the element times monomial a. */
void multiples_of(matrix *out, const limb *element, multiples *T);

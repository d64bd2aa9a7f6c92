/* Linear systems over a local algebra over F_p. The algebra is a module on a staircase, at one
 * digit, and its elements are rows. */
#pragma once

#include "algorithms/fglm/module/module.h"

typedef struct local_inverse local_inverse;

/* Row r of columns[j] is entry (r, j) of a tall matrix, which is spoilt. Picks `count` rows that
 * make an invertible matrix, and writes their numbers to `rows`. Null if it finds none. */
local_inverse *local_inverse_new(slong *rows, matrix *columns, slong count, const module *algebra);
void local_inverse_free(local_inverse *inverse); /* also safe on NULL */

/* Replaces the values of the picked rows by the unknowns that give them. */
void local_inverse_apply(matrix *values, local_inverse *inverse);

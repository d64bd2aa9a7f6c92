/* Multiplication matrices as users get them, and as text. */
#pragma once

#include "algorithms/plan/solution.h"

typedef struct {
    monomial_table staircase;
    reduction rows; /* form i·dimension + j is that of variable i times monomial j */
} multiplication;

void multiplication_clear(multiplication *M);

/* A scalar, or over an extension a block of them; null for 0. */
const scalar *multiplication_entry(const multiplication *M, slong row, slong column);
/* The entry is known modulo this power of the uniformizer. */
slong multiplication_digits(const multiplication *M, slong row, slong column);

/* The JSON, to flint_free. */
char *multiplication_text(const multiplication *M);

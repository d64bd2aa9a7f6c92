/* A bound as people write it: `O(n * delta^3)`, `Õ(εδ²·prec)`, `n log^2 p + delta`. */
#pragma once

#include "algorithms/core/failure.h"
#include "harness/support/table.h"
#include "harness/support/words.h"

enum { FORMULA_MOST_PARTS = 96 };

typedef enum {
    PART_NUMBER,
    PART_COLUMN,
    PART_LOG,
    PART_POWER,
    PART_PRODUCT,
    PART_QUOTIENT,
    PART_SUM,
    PART_DIFFERENCE
} part_kind;

typedef struct {
    part_kind kind;
    int left, right; /* earlier parts; for a column, `left` is its place among the columns */
    double number;
} formula_part;

/* The last part is the whole. A zeroed struct is the constant 1. */
typedef struct {
    formula_part parts[FORMULA_MOST_PARTS];
    int count;
    word_list columns;
    bool soft;        /* written with Õ, and so to be multiplied by a power of its own logarithm */
    double soft_logs; /* that power; for the caller to set */
} formula;

/* Any word is taken for a column; see column_among for `known`. Clear `out` whatever the status. */
status formula_read(formula *out, const char *text, const word_list *known, failure *why);
void formula_clear(formula *f);

/* The value on a row, where places[i] is the table's column for f->columns.items[i]. A logarithm is
 * to base 2, and at least 1. */
double formula_value(const formula *f, const table *t, const slong *places, slong row);

/* As "O(ε·δ²·prec)", to flint_free. */
char *formula_text(const formula *f);

/* Lists the variables: the columns, or a quotient "A/B" of two. If the formula is the product of
 * x^power·log(x)^logs over them it says so, and has added to the two arrays, which have room for
 * FORMULA_MOST_PARTS. */
bool formula_factors(word_list *variables, double *power, double *logs, const formula *f);

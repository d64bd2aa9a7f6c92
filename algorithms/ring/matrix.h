/* Matrices over a ring of ring.h. Large calls use up to meter->threads threads, and their results
 * and counts do not depend on that number. */
#pragma once

#include "algorithms/ring/ring.h"

typedef struct {
    limb *entries;
    slong rows, columns;
    slong stride; /* elements from one row to the next */
} matrix;

/* A zero matrix. Either size may be 0. */
void matrix_init(matrix *a, slong rows, slong columns, const ring *R);
/* Also safe on a zeroed struct. */
void matrix_clear(matrix *a);

static inline limb *matrix_at(const matrix *a, slong row, slong column, const ring *R)
{
    return vec_at(a->entries, row * a->stride + column, R);
}

static inline limb *matrix_row(const matrix *a, slong row, const ring *R)
{
    return matrix_at(a, row, 0, R);
}

/* A block that shares a's entries, and is not cleared. */
static inline matrix matrix_window(const matrix *a, slong row, slong column, slong rows,
                                   slong columns, const ring *R)
{
    return (matrix){matrix_at(a, row, column, R), rows, columns, a->stride};
}

/* Entrywise, on matrices of one shape, as the vec_ functions of the same names. */
void matrix_convert(matrix *out, const ring *to, const matrix *a, const ring *from, slong shift);
void matrix_add(matrix *out, const matrix *a, const matrix *b, const ring *R);
void matrix_sub(matrix *out, const matrix *a, const matrix *b, const ring *R);
slong matrix_valuation(const matrix *a, const ring *R);

/* No aliasing in these. Products cost less when an operand's representatives are short. */
void matrix_transpose(matrix *out, const matrix *a, const ring *R);
void matrix_mul(matrix *out, const matrix *a, const matrix *b, const ring *R);
void matrix_addmul(matrix *out, const matrix *a, const matrix *b, const ring *R);
void matrix_submul(matrix *out, const matrix *a, const matrix *b, const ring *R);

/* Rows kept in the form that the kernels like best, for many vector-matrix products. It starts
 * as zero, and R must outlive it. */
typedef struct panel panel;

panel *panel_new(slong rows, slong columns, const ring *R);
void panel_free(panel *p); /* also safe on NULL */
void panel_set_row(panel *p, slong row, const limb *v);
/* Sets the first a->rows rows. */
void panel_set_rows(panel *p, const matrix *a);

/* out += Σ coefficients[i]·(row rows[i] of p) for i < count, reduced once. A null `rows` stands
 * for 0, 1, 2, ... Zero coefficients cost nothing. out must not overlap the coefficients. */
void panel_addmul(limb *out, panel *p, const limb *coefficients, const slong *rows, slong count);
/* The same in a thread's own copy of the ring. At one digit, threads may share the panel. */
void panel_addmul_in(limb *out, const panel *p, const limb *coefficients, const slong *rows,
                     slong count, const ring *own);

/* The fewest columns worth a panel of their own. */
slong panel_lanes(const ring *R);

/* A row's number and a coefficient below 2^32, in one word. */
static inline limb panel_term(slong row, limb coefficient)
{
    return (limb)row << 32 | coefficient;
}

/* As panel_addmul, but with no copy. For a narrow ring. */
void panel_addmul_terms(limb *out, const panel *p, const limb *list, slong count);

#include "algorithms/linalg/gauss.h"

#include "algorithms/ring/loop.h"

void matrix_init_power(matrix *out, slong size, slong shift, const ring *R)
{
    matrix_init(out, size, size, R);
    for (slong i = 0; i < size; i++)
        ring_set_power(matrix_at(out, i, i, R), shift, R);
}

void matrix_init_convert(matrix *out, const ring *to, const matrix *a, const ring *from)
{
    matrix_init(out, a->rows, a->columns, to);
    matrix_convert(out, to, a, from, 0);
}

void matrix_init_transpose(matrix *out, const matrix *a, const ring *R)
{
    matrix_init(out, a->columns, a->rows, R);
    matrix_transpose(out, a, R);
}

void matrix_init_product(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    matrix_init(out, a->rows, b->columns, R);
    matrix_mul(out, a, b, R);
}

typedef struct {
    const matrix *out, *a;
    const slong *chosen;
    const ring *ring;
} selection;

static void select_rows(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const selection *s = context;
    for (slong i = begin; i < end; i++)
        vec_set(matrix_row(s->out, i, s->ring), matrix_row(s->a, s->chosen[i], s->ring),
                s->a->columns, s->ring);
}

static void select_columns(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const selection *s = context;
    for (slong i = begin; i < end; i++)
        for (slong j = 0; j < s->out->columns; j++)
            vec_set(matrix_at(s->out, i, j, s->ring), matrix_at(s->a, i, s->chosen[j], s->ring), 1,
                    s->ring);
}

void matrix_init_rows(matrix *out, const matrix *a, const slong *rows, slong count, const ring *R)
{
    matrix_init(out, count, a->columns, R);
    double cycles = (double)(count * a->columns * R->width);
    loop_run((loop){select_rows, &(selection){out, a, rows, R}, count, .cycles = cycles}, R->meter);
}

void matrix_init_columns(matrix *out, const matrix *a, const slong *columns, slong count,
                         const ring *R)
{
    matrix_init(out, a->rows, count, R);
    double cycles = (double)(a->rows * count * (8 + R->width));
    loop_run((loop){select_columns, &(selection){out, a, columns, R}, a->rows, .cycles = cycles},
             R->meter);
}

panel *panel_from_matrix(const matrix *a, const ring *R)
{
    panel *p = panel_new(a->rows, a->columns, R);
    panel_set_rows(p, a);
    return p;
}

slong vec_first_unit(const limb *v, slong length, const ring *R)
{
    for (slong j = 0; j < length; j++)
        if (!vec_is_zero(vec_at(v, j, R), 1, R) && ring_valuation(vec_at(v, j, R), R) == 0)
            return j;
    return -1;
}

static bool normalise_row(limb *row, slong length, slong *pivot, const ring *R)
{
    slong valuation = vec_valuation(row, length, R);
    if (valuation == VALUATION_INFINITE)
        return false;
    if (valuation > 0)
        vec_shift(row, row, length, -valuation, R);
    *pivot = vec_first_unit(row, length, R);
    limb *inverse = vec_new(1, R);
    ring_invert(inverse, vec_at(row, *pivot, R), R);
    vec_scale(row, row, length, inverse, R);
    flint_free(inverse);
    return true;
}

/* Clears the pivot columns of `reduced` in `rows`. */
static void eliminate(matrix *rows, const matrix *reduced, const slong *pivots, const ring *R)
{
    matrix multipliers;
    matrix_init_columns(&multipliers, rows, pivots, reduced->rows, R);
    slong skip = 0; /* pivots tend to come in order, which leaves the first columns zero */
    for (bool zero = true; zero && skip < rows->columns; skip += zero)
        for (slong i = 0; zero && i < reduced->rows; i++)
            zero = vec_is_zero(matrix_at(reduced, i, skip, R), 1, R);
    matrix target = matrix_window(rows, 0, skip, rows->rows, rows->columns - skip, R);
    matrix source = matrix_window(reduced, 0, skip, reduced->rows, rows->columns - skip, R);
    matrix_submul(&target, &multipliers, &source, R);
    matrix_clear(&multipliers);
}

bool matrix_reduce_rows(matrix *a, slong *pivots, const ring *R)
{
    if (meter_tick(R->meter, 0, 0, 0))
        return false;
    if (a->rows <= 1)
        return a->rows == 0 || normalise_row(a->entries, a->columns, pivots, R);
    slong half = a->rows / 2;
    matrix top = matrix_window(a, 0, 0, half, a->columns, R);
    matrix bottom = matrix_window(a, half, 0, a->rows - half, a->columns, R);
    if (!matrix_reduce_rows(&top, pivots, R))
        return false;
    eliminate(&bottom, &top, pivots, R);
    if (!matrix_reduce_rows(&bottom, pivots + half, R))
        return false;
    eliminate(&top, &bottom, pivots + half, R);
    return true;
}

bool matrix_solve(matrix *b, const matrix *a, const ring *R)
{
    slong size = a->rows;
    matrix both;
    matrix_init(&both, size, size + b->columns, R);
    for (slong i = 0; i < size; i++) {
        vec_set(matrix_row(&both, i, R), matrix_row(a, i, R), size, R);
        vec_set(matrix_at(&both, i, size, R), matrix_row(b, i, R), b->columns, R);
    }
    slong *pivots = array_new(size, sizeof *pivots);
    bool solved = matrix_reduce_rows(&both, pivots, R);
    for (slong i = 0; solved && i < size; i++) {
        solved = pivots[i] < size;
        if (solved)
            vec_set(matrix_row(b, pivots[i], R), matrix_at(&both, i, size, R), b->columns, R);
    }
    flint_free(pivots);
    matrix_clear(&both);
    return solved;
}

bool matrix_init_inverse(matrix *out, const matrix *a, slong shift, const ring *R)
{
    matrix_init_power(out, a->rows, shift, R);
    return matrix_solve(out, a, R);
}

#include "algorithms/linalg/dixon.h"

#include "algorithms/linalg/gauss.h"

/* Initialises `out` with π^known times the solution for b/π^shift, found one level down. */
static void solve_below(matrix *out, const matrix *b, slong shift, slong known, slong level,
                        slong wanted, const dixon_system *S)
{
    const ring *R = S->ladder->rings + level;
    matrix half;
    matrix_init(&half, b->rows, b->columns, R - 1);
    matrix_convert(&half, R - 1, b, R, -shift);
    dixon_solve(&half, level - 1, wanted, S);
    matrix_init(out, b->rows, b->columns, R);
    matrix_convert(out, R, &half, R - 1, known);
    matrix_clear(&half);
}

void dixon_correction(matrix *out, const matrix *residual, slong level, slong wanted,
                      const dixon_system *S)
{
    slong known = S->ladder->digits[level - 1];
    solve_below(out, residual, S->pole + known, known, level, wanted - known, S);
}

void dixon_solve(matrix *b, slong level, slong wanted, const dixon_system *S)
{
    const ring *R = S->ladder->rings + level;
    if (meter_tick(R->meter, 0, 0, 0) != STATUS_OK)
        return;
    if (level == 0) {
        S->solve(b, S->data);
        return;
    }
    slong known = S->ladder->digits[level - 1];
    matrix low, high;
    solve_below(&low, b, 0, 0, level, FLINT_MIN(wanted, known), S);
    if (wanted > known && R->meter->stop == STATUS_OK) {
        if (S->pole > 0)
            matrix_convert(b, R, b, R, S->pole);
        S->subtract(b, &low, level, S->data);
        dixon_correction(&high, b, level, wanted, S);
        matrix_add(b, &low, &high, R);
        matrix_clear(&high);
    } else {
        matrix_convert(b, R, &low, R, 0);
    }
    matrix_clear(&low);
}

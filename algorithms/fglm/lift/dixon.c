/* Dixon lifting: one inverse modulo a word, and then the digits by halves, at δ² per corner. */
#include "algorithms/linalg/dixon.h"
#include "algorithms/fglm/lift/lift.h"
#include "algorithms/linalg/gauss.h"

enum { ROWS_BETWEEN_TICKS = 128 };

typedef struct {
    ladder ladder;
    /* The inverse of the staircase's matrix at level 0, and the matrix itself above. The top level
     * makes only one product, which does not repay a panel. */
    panel *panels[LADDER_MOST_LEVELS];
    const matrix *stairs;
} lifter;

static void init_product(matrix *sum, const matrix *rows, slong level, const lifter *L)
{
    const ring *R = L->ladder.rings + level;
    matrix_init(sum, rows->rows, rows->columns, R);
    slong step = L->panels[level] ? 1 : ROWS_BETWEEN_TICKS;
    for (slong i = 0; i < rows->rows && !meter_tick(R->meter, 0, 0, 0); i += step) {
        slong count = FLINT_MIN(step, rows->rows - i);
        matrix out = matrix_window(sum, i, 0, count, sum->columns, R);
        matrix in = matrix_window(rows, i, 0, count, rows->columns, R);
        if (L->panels[level])
            panel_addmul(out.entries, L->panels[level], in.entries, NULL, in.columns);
        else
            matrix_addmul(&out, &in, L->stairs, R);
    }
}

static void times_inverse(matrix *b, const void *data)
{
    const lifter *L = data;
    matrix x;
    init_product(&x, b, 0, L);
    matrix_convert(b, L->ladder.rings, &x, L->ladder.rings, 0);
    matrix_clear(&x);
}

static void subtract_product(matrix *b, const matrix *x, slong level, const void *data)
{
    const lifter *L = data;
    matrix product;
    init_product(&product, x, level, L);
    matrix_sub(b, b, &product, L->ladder.rings + level);
    matrix_clear(&product);
}

void lift_dixon(lift_system *system)
{
    lifter L = {.stairs = &system->stairs};
    ladder_init(&L.ladder, system->ring->precision, 0, system->ring);
    slong top = L.ladder.top;
    matrix current = system->stairs, owned = {0};
    for (slong level = top; level > 0; level--) {
        const ring *R = L.ladder.rings + level;
        if (level < top)
            L.panels[level] = panel_from_matrix(&current, R);
        matrix lower;
        matrix_init_convert(&lower, R - 1, &current, R);
        matrix_clear(&owned);
        current = owned = lower;
    }
    matrix inverse;
    matrix_init_inverse(&inverse, &current, 0, L.ladder.rings);
    L.panels[0] = panel_from_matrix(&inverse, L.ladder.rings);
    matrix_clear(&inverse);
    matrix_clear(&owned);

    dixon_solve(&system->corners, top, system->ring->precision,
                &(dixon_system){&L.ladder, 0, times_inverse, subtract_product, &L});
    for (slong level = 0; level <= top; level++)
        panel_free(L.panels[level]);
    ladder_clear(&L.ladder);
}

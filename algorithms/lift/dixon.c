/* Dixon lifting: one inverse modulo a word, and then the digits by halves, at δ² per corner. */
#include "algorithms/lift/lift.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/ladder.h"

enum { ROWS_BETWEEN_TICKS = 128 };

typedef struct {
    ladder ladder;
    /* The inverse of the staircase's matrix at level 0, and the matrix itself above. The top level
     * makes only one product, which does not repay a panel. */
    panel *panels[LADDER_MOST_LEVELS];
    const matrix *stairs;
} lifter;

static void add_product(matrix *sum, const matrix *rows, slong level, const lifter *L)
{
    const ring *R = L->ladder.rings + level;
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

/* Replaces the right-hand sides by `wanted` digits of the solutions. */
static void lift_digits(matrix *sides, slong level, slong wanted, const lifter *L)
{
    const ring *R = L->ladder.rings + level;
    matrix found, half;
    matrix_init(&found, sides->rows, sides->columns, R);
    if (level == 0) {
        add_product(&found, sides, 0, L);
    } else {
        slong digits = L->ladder.digits[level - 1];
        matrix_init_convert(&half, R - 1, sides, R);
        lift_digits(&half, level - 1, FLINT_MIN(wanted, digits), L);
        matrix_convert(&found, R, &half, R - 1, 0);
        if (wanted > digits && !R->meter->stop) {
            matrix made;
            matrix_init(&made, sides->rows, sides->columns, R);
            add_product(&made, &found, level, L);
            matrix_sub(&made, sides, &made, R);
            matrix_convert(&half, R - 1, &made, R, -digits);
            lift_digits(&half, level - 1, wanted - digits, L);
            matrix_convert(&made, R, &half, R - 1, digits);
            matrix_add(&found, &found, &made, R);
            matrix_clear(&made);
        }
        matrix_clear(&half);
    }
    matrix_convert(sides, R, &found, R, 0);
    matrix_clear(&found);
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

    lift_digits(&system->corners, top, system->ring->precision, &L);
    for (slong level = 0; level <= top; level++)
        panel_free(L.panels[level]);
    ladder_clear(&L.ladder);
}

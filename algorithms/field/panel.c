#include "algorithms/field/tables.h"

struct panel {
    const ring *ring;
    matrix plain;
};

panel *panel_new(slong rows, slong columns, const ring *R)
{
    panel *p = array_new(1, sizeof *p);
    p->ring = R;
    matrix_init(&p->plain, rows, columns, R);
    return p;
}

void panel_free(panel *p)
{
    if (!p)
        return;
    matrix_clear(&p->plain);
    flint_free(p);
}

void panel_set_row(panel *p, slong row, const limb *v)
{
    vec_set(matrix_row(&p->plain, row, p->ring), v, p->plain.columns, p->ring);
}

void panel_addmul(limb *out, panel *p, const limb *coefficients, const slong *rows, slong count)
{
    const ring *R = p->ring;
    for (slong i = 0; i < count; i++)
        vec_addmul(out, matrix_row(&p->plain, rows ? rows[i] : i, R), p->plain.columns,
                   vec_at(coefficients, i, R), R);
}

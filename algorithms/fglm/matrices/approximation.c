#include "algorithms/fglm/matrices/approximation.h"

#include "algorithms/linalg/gauss.h"

enum { ROW_PASSES = 4 };

void approximation_init(approximation *X, const recurrence *eq, const ladder *L, slong level,
                        const approximation *coarser)
{
    const ring *R = L->rings + level;
    *X = (approximation){.equations = eq, .ring = R, .digits = L->digits[level]};
    matrix_init_convert(&X->constants.tails, R, &eq->constants.tails, &eq->ring);
    matrix_init_convert(&X->constants.links, R, &eq->constants.links, &eq->ring);
    matrix_init(&X->forms, eq->node_count, eq->frame.dimension, R);
    if (coarser)
        matrix_convert(&X->forms, R, &coarser->forms, coarser->ring, 0);
}

void approximation_clear(approximation *X)
{
    matrix_clear(&X->constants.tails);
    matrix_clear(&X->constants.links);
    matrix_clear(&X->forms);
}

/* Sums into a fresh vector, so that a corner whose tail needs it still reads its old value. */
static bool update_node(approximation *X, slong k, multiplier *times, limb *fresh)
{
    const recurrence *eq = X->equations;
    const ring *R = X->ring;
    const node *this = eq->nodes + k;
    slong size = eq->frame.dimension;
    if (this->parent < 0) {
        vec_set(fresh, matrix_row(&X->constants.tails, this->variable, R), size, R);
        panel_addmul(fresh, times->rows, matrix_row(&X->constants.links, this->variable, R),
                     eq->linked, eq->linked_count);
    } else {
        multiplier_apply(fresh, times, matrix_row(&X->forms, this->parent, R),
                         eq->nodes[this->parent].weight, this->variable);
    }
    frame_truncate(fresh, this->weight, X->digits, &eq->frame, R);
    if (vec_equal(fresh, matrix_row(&X->forms, k, R), size, R))
        return false;
    vec_set(matrix_row(&X->forms, k, R), fresh, size, R);
    panel_set_row(times->rows, k, fresh);
    return true;
}

void approximation_sweep(approximation *X, slong known)
{
    const recurrence *eq = X->equations;
    multiplier times;
    multiplier_init_zero(&times, eq->node_count, &eq->frame, X->ring);
    if (known > 0)
        panel_set_rows(times.rows, &X->forms);
    limb *fresh = vec_new(eq->frame.dimension, X->ring);
    /* A ring counts no product by zero, but a sparse row is still copied and compared whole. */
    uint64_t row_work = (uint64_t)(ROW_PASSES * eq->frame.dimension * X->ring->width);
    bool changed = true;
    for (slong left = eq->frame.radii.denominator * (X->digits - known); left > 0 && changed;
         left--) {
        changed = false;
        for (slong k = 0;
             k < eq->node_count && !meter_tick(X->ring->meter, row_work, k, eq->node_count); k++)
            changed |= update_node(X, k, &times, fresh);
    }
    flint_free(fresh);
    multiplier_clear(&times);
}

void approximation_climb(matrix *forms, const recurrence *eq, approximation_refiner *refine)
{
    ladder L;
    ladder_init(&L, eq->precision, frame_spare(&eq->frame), &eq->ring);
    approximation X = {0};
    for (slong level = 0; level <= L.top && !eq->ring.meter->stop; level++) {
        approximation coarser = X;
        approximation_init(&X, eq, &L, level, level > 0 ? &coarser : NULL);
        approximation_clear(&coarser);
        refine(&X, coarser.digits);
    }
    if (!eq->ring.meter->stop)
        matrix_convert(forms, &eq->ring, &X.forms, X.ring, 0);
    approximation_clear(&X);
    ladder_clear(&L);
}

#include "algorithms/fglm/module/frame.h"

#include "algorithms/linalg/gauss.h"

static void action_init(action *act, slong variable, slong dimension, const slong *images)
{
    slong *space = array_new(5 * dimension, sizeof *space);
    *act = (action){.images = space,
                    .dense_sources = space + dimension,
                    .dense_rows = space + 2 * dimension,
                    .unit_sources = space + 3 * dimension,
                    .unit_targets = space + 4 * dimension};
    for (slong a = 0; a < dimension; a++) {
        slong at = variable * dimension + a, image = images ? images[at] : dimension + at;
        act->images[a] = image;
        if (image < dimension) {
            act->unit_sources[act->unit_count] = a;
            act->unit_targets[act->unit_count++] = image;
        } else {
            act->dense_sources[act->dense_count] = a;
            act->dense_rows[act->dense_count++] = image - dimension;
        }
    }
}

void frame_init(frame *F, const log_radii *radii, slong variables, slong dimension,
                const slong *weights, const slong *images)
{
    *F = (frame){variables, dimension, *radii, array_new(dimension, sizeof(slong)),
                 array_new(variables, sizeof(action))};
    if (weights)
        memcpy(F->weights, weights, (size_t)dimension * sizeof *weights);
    slong D = radii->denominator;
    for (slong i = 0; i < variables; i++) {
        action_init(F->actions + i, i, dimension, images);
        F->actions[i].raise = D * ceil_div(radii->numerators[i], D) - radii->numerators[i];
    }
}

void frame_init_copy(frame *out, const frame *F)
{
    slong *images = array_new(F->variables * F->dimension, sizeof *images);
    for (slong i = 0; i < F->variables; i++)
        memcpy(images + i * F->dimension, F->actions[i].images,
               (size_t)F->dimension * sizeof *images);
    frame_init(out, &F->radii, F->variables, F->dimension, F->weights, images);
    flint_free(images);
}

void frame_clear(frame *F)
{
    for (slong i = 0; i < F->variables; i++)
        flint_free(F->actions[i].images);
    flint_free(F->actions);
    flint_free(F->weights);
    *F = (frame){0};
}

slong monomial_scale(const exponent *m, const algebra *A)
{
    return ceil_div(algebra_weight(A, m), A->radii.denominator);
}

slong monomial_weight(const exponent *m, const algebra *A)
{
    return A->radii.denominator * monomial_scale(m, A) - algebra_weight(A, m);
}

/* The number of entries of an increasing list that are below `bound`. */
static slong count_below(const slong *list, slong length, slong bound)
{
    slong low = 0, high = length;
    while (low < high) {
        slong middle = (low + high) / 2;
        if (list[middle] < bound)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

slong frame_below(const frame *F, slong weight)
{
    return count_below(F->weights, F->dimension, weight);
}

void frame_truncate(limb *v, slong weight, slong digits, const frame *F, const ring *R)
{
    if (digits >= R->precision)
        return;
    slong lower = frame_below(F, weight);
    limb *rest = vec_at(v, lower, R);
    vec_truncate(v, v, lower, digits + 1, R);
    vec_truncate(rest, rest, F->dimension - lower, digits, R);
}

slong frame_valuation(const limb *v, slong weight, const frame *F, const ring *R)
{
    slong lower = frame_below(F, weight);
    slong first = vec_valuation(v, lower, R) - 1;
    slong second = vec_valuation(vec_at(v, lower, R), F->dimension - lower, R);
    return FLINT_MIN(first, second);
}

static inline void copy_element(limb *out, const limb *a, slong width)
{
    if (width == 1)
        *out = *a;
    else
        memcpy(out, a, (size_t)width * sizeof *a);
}

/* Entries that wrap gain a factor π, and all lose one if the vector itself wraps. The division is
 * exact: an entry that does not wrap then has a lower weight than the vector. */
static void rescale(limb *wrapping, slong wrapping_count, limb *others, slong other_count,
                    bool vector_wraps, const ring *R)
{
    if (vector_wraps)
        vec_shift(others, others, other_count, -1, R);
    else
        vec_shift(wrapping, wrapping, wrapping_count, 1, R);
}

void frame_split(limb *dense, limb *moved, const limb *v, slong weight, slong variable,
                 const frame *F, const ring *R)
{
    const action *act = F->actions + variable;
    const slong width = R->width, dense_count = act->dense_count, unit_count = act->unit_count;
    const slong *sources = act->dense_sources, *targets = act->unit_targets;
    for (slong k = 0; k < dense_count; k++)
        copy_element(dense + k * width, v + sources[k] * width, width);
    if (moved) {
        vec_zero(moved, F->dimension, R);
        sources = act->unit_sources;
        for (slong k = 0; k < unit_count; k++)
            copy_element(moved + targets[k] * width, v + sources[k] * width, width);
    }
    if (act->raise == 0)
        return;
    bool wraps = frame_wraps(F, variable, weight);
    slong staying = count_below(act->dense_sources, dense_count,
                                frame_below(F, F->radii.denominator - act->raise));
    rescale(vec_at(dense, staying, R), dense_count - staying, dense, staying, wraps, R);
    if (moved) {
        slong wrapped = frame_below(F, act->raise);
        rescale(moved, wrapped, vec_at(moved, wrapped, R), F->dimension - wrapped, wraps, R);
    }
}

void multiplier_init_zero(multiplier *M, slong rows, const frame *F, const ring *R)
{
    *M = (multiplier){F, R, panel_new(rows, F->dimension, R), vec_new(F->dimension, R), false};
}

void multiplier_init(multiplier *M, const matrix *rows, const frame *F, const ring *R)
{
    multiplier_init_zero(M, rows->rows, F, R);
    panel_set_rows(M->rows, rows);
}

void multiplier_init_shared(multiplier *M, const multiplier *lender, const ring *own)
{
    *M = (multiplier){lender->frame, own, lender->rows, vec_new(lender->frame->dimension, own),
                      true};
}

void multiplier_clear(multiplier *M)
{
    if (!M->borrows_rows)
        panel_free(M->rows);
    flint_free(M->dense);
}

void multiplier_apply(limb *out, multiplier *M, const limb *v, slong weight, slong variable)
{
    const action *act = M->frame->actions + variable;
    frame_split(M->dense, out, v, weight, variable, M->frame, M->ring);
    panel_addmul_in(out, M->rows, M->dense, act->dense_rows, act->dense_count, M->ring);
}

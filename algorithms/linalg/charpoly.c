#include "algorithms/linalg/charpoly.h"

#include "algorithms/linalg/gauss.h"

/* An integral basis v_0, v_1, ... with v_j·a = Σ_{i≤j} h_i·v_i + h_{j+1}·v_{j+1}, in which a is
 * Hessenberg. Each v_j has 1 at its pivot and 0 at the pivots before it. */
typedef struct {
    const ring *R;
    slong size, count;
    panel *map, *basis;
    matrix columns; /* the transpose of the basis */
    slong *pivots;
    bool *is_pivot;
    limb *last; /* v_{count-1} */
} hessenberg;

static void hessenberg_append(hessenberg *H, slong pivot)
{
    panel_set_row(H->basis, H->count, H->last);
    for (slong c = 0; c < H->size; c++)
        vec_set(matrix_at(&H->columns, c, H->count, H->R), vec_at(H->last, c, H->R), 1, H->R);
    H->pivots[H->count++] = pivot;
    H->is_pivot[pivot] = true;
}

static void hessenberg_restart(hessenberg *H)
{
    slong pivot = 0;
    while (H->is_pivot[pivot])
        pivot++;
    vec_zero(H->last, H->size, H->R);
    ring_set_power(vec_at(H->last, pivot, H->R), 0, H->R);
    hessenberg_append(H, pivot);
}

/* Writes -h_0, ..., -h_j. Returns the valuation of h_{j+1} and the inverse of its unit part; when
 * it vanishes it is taken as π^N, which is within the rounding error. */
static slong hessenberg_step(limb *minus_h, limb *inverse, hessenberg *H)
{
    const ring *R = H->R;
    limb *image = vec_new(H->size, R);
    panel_addmul(image, H->map, H->last, NULL, H->size);
    slong first = 0;
    while (first < H->count && vec_is_zero(vec_at(image, H->pivots[first], R), 1, R))
        first++;
    vec_zero(minus_h, first, R);
    for (slong i = first; i < H->count; i++) {
        limb *h = vec_at(minus_h, i, R);
        vec_dot(inverse, vec_at(minus_h, first, R), matrix_at(&H->columns, H->pivots[i], first, R),
                1, i - first, R);
        vec_add(h, inverse, vec_at(image, H->pivots[i], R), 1, R);
        vec_neg(h, h, 1, R);
    }
    panel_addmul(image, H->basis, minus_h, NULL, H->count);
    slong valuation = vec_valuation(image, H->size, R);
    if (valuation == VALUATION_INFINITE) {
        valuation = R->precision;
        ring_set_power(inverse, 0, R);
        if (H->count < H->size)
            hessenberg_restart(H);
    } else {
        vec_shift(image, image, H->size, -valuation, R);
        slong pivot = vec_first_unit(image, H->size, R);
        ring_invert(inverse, vec_at(image, pivot, R), R);
        vec_scale(H->last, image, H->size, inverse, R);
        hessenberg_append(H, pivot);
    }
    flint_free(image);
    return valuation;
}

/* Brings the terms of q_{j+1}·h_{j+1} = π^scale·y·q_j - Σ h_i·q_i to one exponent, and returns it.
 * The polynomial q_i is stored times π^poles[i]. */
static slong align_terms(limb *minus_h, const slong *poles, slong j, slong scale, const ring *R)
{
    slong pole = poles[j] - scale;
    for (slong i = 0; i <= j; i++)
        if (poles[i] > pole) {
            slong term = poles[i] - ring_valuation(vec_at(minus_h, i, R), R);
            pole = FLINT_MAX(pole, term);
        }
    for (slong i = 0, end = 0; i <= j; i = end) {
        while (end <= j && poles[end] == poles[i])
            end++;
        vec_shift(vec_at(minus_h, i, R), vec_at(minus_h, i, R), end - i, pole - poles[i], R);
    }
    return pole;
}

void matrix_charpoly(limb *out, const matrix *a, slong scale, const ring *R)
{
    slong size = a->rows;
    hessenberg H = {.R = R,
                    .size = size,
                    .map = panel_from_matrix(a, R),
                    .basis = panel_new(size, size, R),
                    .pivots = array_new(size, sizeof(slong)),
                    .is_pivot = array_new(size, sizeof(bool)),
                    .last = vec_new(size, R)};
    matrix_init(&H.columns, size, size, R);
    panel *earlier = panel_new(size, size + 1, R);
    slong *poles = array_new(size + 1, sizeof *poles);
    limb *minus_h = vec_new(size, R), *inverse = vec_new(1, R);

    vec_zero(out, size + 1, R);
    ring_set_power(out, 0, R);
    if (size > 0)
        hessenberg_restart(&H);
    for (slong j = 0; j < size && !meter_tick(R->meter, 0, j, size); j++) {
        panel_set_row(earlier, j, out);
        slong valuation = hessenberg_step(minus_h, inverse, &H);
        slong pole = align_terms(minus_h, poles, j, scale, R);
        vec_set(vec_at(out, 1, R), out, j + 1, R);
        vec_zero(out, 1, R);
        vec_shift(out, out, j + 2, pole - poles[j] + scale, R);
        panel_addmul(out, earlier, minus_h, NULL, j + 1);
        slong content = vec_valuation(out, j + 2, R);
        content = FLINT_MIN(content, R->precision);
        vec_shift(out, out, j + 2, -content, R);
        vec_scale(out, out, j + 2, inverse, R);
        poles[j + 1] = pole + valuation - content;
    }

    flint_free(minus_h);
    flint_free(inverse);
    flint_free(poles);
    panel_free(earlier);
    panel_free(H.map);
    panel_free(H.basis);
    matrix_clear(&H.columns);
    flint_free(H.pivots);
    flint_free(H.is_pivot);
    flint_free(H.last);
}

void matrix_init_evaluate(matrix *out, const limb *f, slong degree, const matrix *a, const ring *R)
{
    slong size = a->rows, root = (slong)n_sqrt((ulong)degree), step = FLINT_MAX(1, root);
    /* Row j of `powers` is a^(j+1), flattened, so that one product forms a whole block of f. */
    matrix powers, giant = *a, sum;
    matrix_init(&powers, step, size * size, R);
    for (slong j = 0; j < step && !meter_tick(R->meter, 0, j, step); j++) {
        matrix power = {matrix_row(&powers, j, R), size, size, size};
        if (j == 0)
            matrix_convert(&power, R, a, R, 0);
        else
            matrix_mul(&power, &giant, a, R);
        giant = power;
    }
    matrix_init(out, size, size, R);
    matrix_init(&sum, size, size, R);
    for (slong low = (degree - 1) / step * step; low >= 0 && !meter_tick(R->meter, 0, 0, 0);
         low -= step) {
        slong count = FLINT_MIN(step, degree - low);
        matrix block = {vec_at(f, low + 1, R), 1, count, count};
        matrix used = matrix_window(&powers, 0, 0, count, size * size, R);
        matrix flat = {sum.entries, 1, size * size, size * size};
        matrix_mul(&flat, &block, &used, R);
        if (low + step < degree)
            matrix_addmul(&sum, out, &giant, R);
        matrix spare = *out;
        *out = sum;
        sum = spare;
    }
    for (slong i = 0; i < size; i++)
        vec_add(matrix_at(out, i, i, R), matrix_at(out, i, i, R), f, 1, R);
    matrix_clear(&sum);
    matrix_clear(&powers);
}

void matrix_init_raised(matrix *out, const matrix *a, slong exponent, const ring *R)
{
    matrix_init_convert(out, R, a, R);
    for (slong bit = (slong)FLINT_BIT_COUNT((ulong)exponent) - 2; bit >= 0; bit--)
        for (int step = 0; step <= (exponent >> bit & 1); step++) {
            matrix before = *out;
            matrix_init_product(out, &before, step ? a : &before, R);
            matrix_clear(&before);
        }
}

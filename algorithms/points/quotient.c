#include "algorithms/points/quotient.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/fglm/matrices/presentation.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/points/shape.h"

/* Searches the parts, and records the points that are in none. All their maps are units. */
static void search_all(searcher *all, piece *whole, piece *parts, slong count)
{
    slong rest = whole->size;
    for (slong k = 0; k < count; k++)
        rest -= parts[k].size;
    record_rim(all->out, whole, rest);
    piece_drop_maps(whole);
    search_parts(all, whole, parts, count);
}

static status search_shape(searcher *all, piece *whole, const ideal *basis)
{
    const ring *R = &whole->ring;
    slong last = whole->variables - 1;
    monogenic Q;
    shape_read(&Q, basis, R);
    factor_list factors;
    shape_factors(&factors, &Q, R);
    status code = STATUS_OK;
    for (slong k = 0; k < factors.count && code == STATUS_OK; k++)
        code = module_check_size(whole->variables * factors.items[k].degree,
                                 factors.items[k].degree, R->precision, R->field, all->ctx->why);
    if (code == STATUS_OK) {
        piece *parts = array_new(factors.count, sizeof *parts);
        matrix coordinates;
        shape_init_coordinates(&coordinates, &Q, R);
        for (slong k = 0; k < factors.count; k++) {
            piece_init_part(parts + k, whole, factors.items + k, last,
                            whole->coordinates[last].radius, R->precision);
            shape_set_maps(parts + k, &coordinates, factors.items[k].factor);
        }
        matrix_clear(&coordinates);
        search_all(all, whole, parts, factors.count);
    }
    factor_list_clear(&factors);
    matrix_clear(&Q.unknowns);
    return code;
}

/* Polynomials in the last variable y that vanish, modulo π, wherever another variable does.
 *
 * Modulo π the powers of y in the staircase span a subalgebra F_p[y]/f, and q = charpoly/f sends
 * the whole quotient into it. The polynomials are q, and q times each other variable. */
static void init_witnesses(matrix *out, const piece *whole, const limb *charpoly,
                           const recurrence *eq)
{
    const ring *R = &whole->ring;
    slong last = whole->variables - 1, size = whole->size, degree = 0;
    slong *powers = array_new(size, sizeof *powers);
    for (slong a = 0; a < size; a = eq->frame.actions[last].images[a])
        powers[degree++] = a;
    const matrix *y = &whole->coordinates[last].map;
    limb *f = vec_new(degree + 1, R), *divided = vec_new(size + 1, R);
    for (slong j = 0; j < degree; j++)
        vec_neg(vec_at(f, j, R), matrix_at(y, powers[degree - 1], powers[j], R), 1, R);
    vec_set(divided, charpoly, size + 1, R);
    monic_divide(divided, size + 1, f, degree, R);
    matrix_init(out, last + 1, size + 1, R);
    vec_set(matrix_row(out, last, R), vec_at(divided, degree, R), size - degree + 1, R);

    ring low;
    ring_init(&low, R->field, 1, R->meter);
    matrix residue;
    matrix_init_convert(&residue, &low, y, R);
    panel *times_y = panel_from_matrix(&residue, &low);
    limb *q = vec_new(size + 1, &low), *x = vec_new(3 * size, &low);
    limb *sum = vec_at(x, size, &low), *next = vec_at(x, 2 * size, &low);
    vec_convert(q, &low, matrix_row(out, last, R), R, size + 1, 0);
    for (slong i = 0; i < last; i++) {
        vec_convert(x, &low, whole->coordinates[i].map.entries, R, size, 0);
        vec_set(sum, x, size, &low);
        for (slong j = size - degree - 1; j >= 0; j--) {
            vec_scale(next, x, size, vec_at(q, j, &low), &low);
            panel_addmul(next, times_y, sum, NULL, size);
            vec_set(sum, next, size, &low);
        }
        for (slong j = 0; j < degree; j++)
            vec_convert(matrix_at(out, i, j, R), R, vec_at(sum, powers[j], &low), &low, 1, 0);
    }
    panel_free(times_y);
    matrix_clear(&residue);
    ring_clear(&low);
    flint_free(q);
    flint_free(x);
    flint_free(f);
    flint_free(divided);
    flint_free(powers);
}

static status load_maps(piece *whole, recurrence *eq, context *ctx)
{
    const ring *R = &whole->ring;
    module sparse = {0};
    status code = module_check_size(whole->variables * whole->size, whole->size, R->precision,
                                    R->field, ctx->why);
    if (code == STATUS_OK && eq->frame.radii.denominator == 1 && !ctx->chosen[STAGE_MATRICES])
        code = presentation_module(&sparse, eq->basis, R->precision, ctx);
    else if (code == STATUS_OK)
        code = matrices_run(&sparse, eq, R->precision, ctx);
    if (code == STATUS_OK)
        piece_set_maps(whole, &sparse);
    module_clear(&sparse);
    return code;
}

static void search_staircase(searcher *all, piece *whole, const recurrence *eq)
{
    const ring *R = &whole->ring;
    slong last = whole->variables - 1;
    const coordinate *y = whole->coordinates + last;
    limb *charpoly = charpoly_new(&y->map, R);
    matrix witnesses;
    init_witnesses(&witnesses, whole, charpoly, eq);
    factor_list factors;
    factor_list_init_some(&factors, charpoly, whole->size, &witnesses, R);
    slong count = factors.count;
    piece *parts = array_new(count, sizeof *parts);
    piece_split(parts, whole, &y->map, &factors, last, y->radius, R->precision);
    factor_list_clear(&factors);
    matrix_clear(&witnesses);
    flint_free(charpoly);
    search_all(all, whole, parts, count);
}

/* Records anew what the first `digits` digits of the basis show. */
static status search_digits(searcher *all, const ideal *basis, slong dimension, slong digits)
{
    context *ctx = all->ctx;
    record_restart(all->out);
    piece whole;
    piece_init(&whole, dimension, &basis->algebra, digits, &ctx->meter);
    status code = STATUS_OK;
    if (shape_fits(basis, dimension)) {
        code = search_shape(all, &whole, basis);
    } else if (dimension > 0) {
        recurrence eq;
        code = recurrence_init(&eq, basis, ctx->why);
        code = code ? code : load_maps(&whole, &eq, ctx);
        if (code == STATUS_OK && basis->algebra.radii.denominator == 1)
            search_staircase(all, &whole, &eq);
        else if (code == STATUS_OK)
            search_piece(all, &whole);
        recurrence_clear(&eq);
    }
    piece_clear(&whole);
    return stage_status(ctx, code);
}

/* Matrices of one narrow word mostly part the points, and Newton's method does the rest. */
static status search_inexact(searcher *all, const ideal *basis, slong dimension)
{
    tate_generators elements;
    tate_generators_init(&elements, basis, &basis->algebra.radii);
    all->refiner = refiner_new(&elements, all->out->asked);
    slong few = ring_narrow_precision(basis->algebra.field);
    bool few_first = !shape_fits(basis, dimension) && basis->algebra.radii.denominator == 1 &&
                     FEW_DIGITS_SAVING * (double)few <= (double)basis->precision;
    status code = few_first ? search_digits(all, basis, dimension, few) : STATUS_OK;
    if (code == STATUS_OK && (!few_first || all->out->unsettled))
        code = search_digits(all, basis, dimension, basis->precision);
    refiner_clear(&all->refiner);
    tate_generators_clear(&elements);
    return code;
}

status quotient_search(searcher *all, const ideal *basis, slong dimension)
{
    return all->exact ? search_digits(all, basis, dimension, basis->precision)
                      : search_inexact(all, basis, dimension);
}

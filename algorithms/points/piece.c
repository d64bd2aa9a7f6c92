#include "algorithms/points/piece.h"

#include "algorithms/linalg/charpoly.h"
#include "algorithms/linalg/gauss.h"

static void allocate(piece *P, const field *k, slong digits, meter *cost)
{
    ring_init(&P->ring, k, digits, cost);
    P->coordinates = array_new(P->variables, sizeof *P->coordinates);
}

void piece_init(piece *P, slong size, const algebra *A, slong digits, meter *cost)
{
    *P = (piece){.variables = A->variables, .size = size, .apart = -VALUATION_INFINITE};
    allocate(P, A->field, digits, cost);
    for (slong i = 0; i < P->variables; i++) {
        slope rim = slope_new(-A->radii.numerators[i], A->radii.denominator);
        P->coordinates[i] = (coordinate){.scale = slope_floor(rim),
                                         .digits = digits,
                                         .radius = rim,
                                         .parted = slope_whole(-PIECE_EXACT_DIGITS)};
        fmpq_init(&P->coordinates[i].centre);
    }
}

void piece_init_subset(piece *P, const piece *parent, slong size, slong digits)
{
    *P = (piece){.variables = parent->variables,
                 .size = size,
                 .irrational = parent->irrational,
                 .apart = parent->apart};
    allocate(P, parent->ring.field, digits, parent->ring.meter);
    for (slong i = 0; i < P->variables; i++) {
        const coordinate *whole = parent->coordinates + i;
        coordinate *x = P->coordinates + i;
        *x = (coordinate){.scale = whole->scale,
                          .digits = FLINT_MIN(whole->digits, digits),
                          .radius = whole->radius,
                          .on_sphere = whole->on_sphere,
                          .parted = whole->parted};
        fmpq_init(&x->centre);
        fmpq_set(&x->centre, &whole->centre);
    }
}

void piece_init_part(piece *P, const piece *parent, const local_factor *g, slong variable,
                     slope radius, slong digits)
{
    piece_init_subset(P, parent, g->degree, digits);
    P->irrational |= !local_factor_may_be_rational(g, radius);
    coordinate *x = P->coordinates + variable;
    x->radius = slope_max(x->radius, radius);
    x->on_sphere |= !g->nilpotent;
    if (P->size < parent->size)
        piece_note_split(P, variable, radius);
}

void piece_note_split(piece *P, slong variable, slope radius)
{
    P->apart = FLINT_MAX(P->apart, slope_floor(radius) + 1);
    P->coordinates[variable].parted = slope_max(P->coordinates[variable].parted, radius);
}

void piece_set_maps(piece *P, const module *M)
{
    module plain;
    module_init_flatten(&plain, M);
    for (slong i = 0; i < P->variables; i++) {
        matrix map = module_matrix(&plain, i);
        matrix_init_convert(&P->coordinates[i].map, &P->ring, &map, &plain.ring);
    }
    P->one = vec_new(P->size, &P->ring);
    vec_convert(P->one, &P->ring, plain.one, &plain.ring, P->size, 0);
    module_clear(&plain);
}

void piece_drop_maps(piece *P)
{
    for (slong i = 0; i < P->variables; i++) {
        matrix_clear(&P->coordinates[i].map);
        P->coordinates[i].map = (matrix){0};
        P->coordinates[i].digits = 0;
    }
}

void piece_clear(piece *P)
{
    piece_drop_maps(P);
    for (slong i = 0; i < P->variables; i++)
        fmpq_clear(&P->coordinates[i].centre);
    flint_free(P->coordinates);
    flint_free(P->one);
    ring_clear(&P->ring);
}

void piece_translate(piece *P, slong variable, const limb *c)
{
    const ring *R = &P->ring;
    coordinate *x = P->coordinates + variable;
    if (vec_is_zero(c, 1, R))
        return;
    for (slong a = 0; a < P->size; a++)
        vec_sub(matrix_at(&x->map, a, a, R), matrix_at(&x->map, a, a, R), c, 1, R);
    scalar step;
    fmpq_init(&step);
    ring_get_scalar(&step, c, x->scale, R);
    scalar_add(&x->centre, &x->centre, &step, R->field);
    fmpq_clear(&step);
    slope length = slope_whole(x->scale + ring_valuation(c, R));
    if (!slope_less(x->radius, length)) {
        x->radius = length;
        x->on_sphere = false;
    }
}

bool piece_move_centre(piece *P, slong variable, const scalar *c)
{
    const ring *R = &P->ring;
    const coordinate *x = P->coordinates + variable;
    scalar gap = {0, 1};
    scalar_sub(&gap, c, &x->centre, R->field);
    bool moves = x->digits > 0 && scalar_valuation(&gap, R->field) >= x->scale;
    if (moves) {
        limb *step = vec_new(1, R);
        ring_set_scalar(step, &gap, -x->scale, R);
        piece_translate(P, variable, step);
        flint_free(step);
    }
    fmpq_clear(&gap);
    return moves;
}

coordinate piece_mark_centre(const piece *P, slong variable)
{
    coordinate mark = P->coordinates[variable];
    fmpq_init(&mark.centre);
    fmpq_set(&mark.centre, &P->coordinates[variable].centre);
    return mark;
}

void piece_restore_centre(piece *P, slong variable, const coordinate *mark)
{
    coordinate *x = P->coordinates + variable;
    if (fmpq_equal(&x->centre, &mark->centre))
        return;
    piece_move_centre(P, variable, &mark->centre);
    fmpq_set(&x->centre, &mark->centre);
    x->radius = mark->radius;
    x->on_sphere = mark->on_sphere;
}

/* The digits to which a - a[0][0] vanishes. */
static slong scalar_digits(const matrix *a, slong digits, const ring *R)
{
    limb *row = vec_new(a->columns, R);
    for (slong i = 0; i < a->rows && digits > 0; i++) {
        vec_set(row, matrix_row(a, i, R), a->columns, R);
        vec_sub(vec_at(row, i, R), vec_at(row, i, R), a->entries, 1, R);
        slong valuation = vec_valuation(row, a->columns, R);
        digits = FLINT_MIN(digits, valuation);
    }
    flint_free(row);
    return digits;
}

bool piece_take_scalar(piece *P, slong variable)
{
    const ring *R = &P->ring;
    coordinate *x = P->coordinates + variable;
    slong digits = x->digits > 0 ? scalar_digits(&x->map, x->digits, R) : 0;
    if (digits == 0)
        return false;
    limb *c = vec_new(1, R);
    vec_truncate(c, x->map.entries, 1, digits, R);
    piece_translate(P, variable, c);
    flint_free(c);
    matrix_convert(&x->map, R, &x->map, R, -digits);
    x->scale += digits;
    x->digits -= digits;
    x->radius = slope_max(x->radius, slope_whole(x->scale));
    return true;
}

limb *charpoly_new(const matrix *a, const ring *R)
{
    limb *chi = vec_new(a->rows + 1, R), *top = vec_at(chi, a->rows, R), *inverse = vec_new(1, R);
    matrix_charpoly(chi, a, 0, R);
    if (R->meter->stop)
        ring_set_power(top, 0, R);
    ring_invert(inverse, top, R);
    vec_scale(chi, chi, a->rows + 1, inverse, R);
    flint_free(inverse);
    return chi;
}

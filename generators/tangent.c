/* Perturbs a set of points within the error of its basis.
 *
 * To first order, moving the points by h changes the tail of g by the polynomial on the staircase
 * whose values are -Σ h_i·∂g/∂Y_i. The h that keep all those changes within the error form a
 * lattice, often much larger than the error itself, and h is drawn from it uniformly. The first
 * order is only a guide: the moved basis is computed and compared, and h shrinks until it fits. */
#include <flint/fmpq_vec.h>

#include "generators/evaluator.h"
#include "generators/linear.h"

enum { RANDOM_DIGITS = 32 };

typedef struct {
    evaluator e;
    monomial_table monomials;
    slong slots, corners;
    matrix values; /* of the monomials */
    /* π^depth times: the tails, a row for each corner; then for each slot, the polynomial on the
     * staircase that is 1 there and 0 elsewhere. */
    matrix solved;
    slong depth, most_shift;
} linearisation;

static void store_solved(linearisation *l, const scalar *x)
{
    const ring *R = &l->e.ring;
    slong width = l->corners + l->slots;
    for (slong k = 0; k < l->slots * width; k++)
        l->depth = FLINT_MAX(l->depth, -scalar_valuation(x + k, R->field));
    matrix_init(&l->solved, width, l->slots, R);
    for (slong k = 0; k < l->slots * width; k++)
        ring_set_scalar(matrix_at(&l->solved, k % width, k / width, R), x + k, l->depth, R);
}

/* False if the working precision is too low. */
static bool linearise(linearisation *l)
{
    const ring *R = &l->e.ring;
    if (!find_staircase(&l->monomials, &l->e))
        return false;
    slong count = l->monomials.count, least_shift = WORD_MAX;
    l->corners = count - l->slots;
    l->most_shift = WORD_MIN;
    for (slong k = 0; k < l->corners * l->slots; k++) {
        slong shift = tail_shift(&l->monomials, k / l->slots, k % l->slots, &l->e);
        least_shift = FLINT_MIN(least_shift, shift);
        l->most_shift = FLINT_MAX(l->most_shift, shift);
    }
    matrix system;
    matrix_init(&l->values, count, l->slots, R);
    matrix_init(&system, l->slots, count + l->slots, R);
    evaluate_monomials(&l->values, &l->monomials, &l->e);
    matrix left = matrix_window(&system, 0, 0, l->slots, count, R);
    matrix_transpose(&left, &l->values, R);
    for (slong slot = 0; slot < l->slots; slot++)
        ring_set_power(matrix_at(&system, slot, count + slot, R), 0, R);
    scalar *x = _fmpq_vec_init(l->slots * count);
    bool solved = 4 * (l->most_shift - least_shift) <= R->precision &&
                  solve_to_precision(x, &system, R->precision * 3 / 4, R);
    if (solved)
        store_solved(l, x);
    _fmpq_vec_clear(x, l->slots * count);
    matrix_clear(&system);
    return solved;
}

/* out += c·(the values of the derivative of monomial k by Y_i). */
static void add_derivative(limb *out, const limb *c, slong k, slong i, const linearisation *l)
{
    const ring *R = &l->e.ring;
    exponent m[LIMIT_VARIABLES];
    monomial_set(m, monomial_table_at(&l->monomials, k), l->monomials.variables);
    if (m[i] == 0)
        return;
    limb *factor = vec_new(1, R);
    for (exponent times = m[i]--; times > 0; times--)
        vec_add(factor, factor, c, 1, R);
    vec_addmul(out, matrix_row(&l->values, monomial_table_find(&l->monomials, m), R), l->slots,
               factor, R);
    flint_free(factor);
}

/* The values of π^depth·∂g/∂Y_i for the element of a corner, up to sign; flint_free them. */
static limb *gradient(slong corner, slong i, const linearisation *l)
{
    const ring *R = &l->e.ring;
    limb *values = vec_new(l->slots, R), *lead = vec_new(1, R);
    ring_set_power(lead, l->depth, R);
    vec_neg(lead, lead, 1, R);
    add_derivative(values, lead, l->slots + corner, i, l);
    for (slong k = 0; k < l->slots; k++)
        add_derivative(values, matrix_at(&l->solved, corner, k, R), k, i, l);
    flint_free(lead);
    return values;
}

/* A row for each value of a coordinate: how the tails move with it, in units of their error times
 * π^(2·depth + most_shift). */
static void fill_effects(matrix *effects, slong corner, slong i, const linearisation *l)
{
    const ring *R = &l->e.ring;
    const slong *first = l->e.points->first;
    limb *slope = gradient(corner, i, l);
    for (slong slot = 0; slot < l->slots; slot++) {
        limb *tail = matrix_at(effects, i * l->slots + slot, corner * l->slots, R);
        for (slong later = slot; later < l->slots && first[later] == first[slot]; later++)
            vec_addmul(tail, matrix_row(&l->solved, l->corners + later, R), l->slots,
                       vec_at(slope, first[slot] + later - slot, R), R);
        for (slong k = 0; k < l->slots; k++)
            vec_shift(vec_at(tail, k, R), vec_at(tail, k, R), 1,
                      l->most_shift - tail_shift(&l->monomials, corner, k, &l->e), R);
    }
    flint_free(slope);
}

/* Direction k, times π^(digits + reach[k]), moves the basis by π^digits. */
typedef struct {
    slong count, length;
    scalar *directions;
    slong *reach;
} moves;

static void read_moves(moves *out, const linearisation *l)
{
    const ring *R = &l->e.ring;
    slong n = l->monomials.variables, length = n * l->slots, width = l->corners * l->slots;
    matrix effects;
    matrix_init(&effects, length, width + length, R);
    for (slong k = 0; k < l->corners * n; k++)
        fill_effects(&effects, k / n, k % n, l);
    for (slong k = 0; k < length; k++)
        ring_set_power(matrix_at(&effects, k, width + k, R), 0, R);
    slong *pivots = array_new(length + width, sizeof *pivots);
    slong rank = triangulate(&effects, width, pivots, pivots + length, R);
    /* The rest only give a multiple point another parameter. */
    while (rank > 0 && pivots[rank - 1] >= R->precision * 3 / 4)
        rank--;
    *out = (moves){rank, length, _fmpq_vec_init(length * length), pivots};
    for (slong k = 0; k < rank; k++) {
        pivots[k] = 2 * l->depth + l->most_shift - pivots[k];
        for (slong j = 0; j < length; j++)
            ring_get_scalar(out->directions + k * length + j, matrix_at(&effects, k, width + j, R),
                            0, R);
    }
    matrix_clear(&effects);
}

static void find_moves(moves *out, const point_set *points, const algebra *A)
{
    *out = (moves){0};
    for (slong precision = 64; !out->directions; precision += precision / 2) {
        linearisation l = {.slots = points->slots};
        evaluator_init(&l.e, points, A, precision);
        monomial_table_init(&l.monomials, A->variables);
        if (linearise(&l))
            read_moves(out, &l);
        matrix_clear(&l.values);
        matrix_clear(&l.solved);
        monomial_table_clear(&l.monomials);
        evaluator_clear(&l.e);
    }
}

/* No coordinate moves by more than π^least. */
static void draw_move(scalar *values, const moves *m, slong least, const recipe *r)
{
    random_state rng = recipe_stream(r, STREAM_PERTURBATION + (uint64_t)r->perturbation);
    scalar c, step;
    fmpq_init(&c);
    fmpq_init(&step);
    for (slong k = 0; k < m->count; k++) {
        random_digits(&c, &rng, RANDOM_DIGITS, &r->field);
        scalar_shift(&c, &c, FLINT_MAX(r->known + m->reach[k], least), &r->field);
        for (slong j = 0; j < m->length; j++) {
            scalar_mul(&step, &c, m->directions + k * m->length + j, &r->field);
            scalar_add(values + j, values + j, &step, &r->field);
        }
    }
    fmpq_clear(&c);
    fmpq_clear(&step);
}

status points_perturb(point_set *points, const recipe *r, failure *why)
{
    recipe coarse = *r;
    coarse.precision = r->known;
    ideal before = {.algebra = r->source}, after = before;
    if (vanishing_basis(&before, points, &coarse, why))
        return why->code;
    moves m;
    find_moves(&m, points, &r->source);
    point_set moved = *points;
    moved.values = _fmpq_vec_init(m.length);
    status result = STATUS_OK;
    bool fits = false;
    for (slong least = 1 + r->known / 2; !fits && !result; least += 1 + least / 4) {
        for (slong j = 0; j < m.length; j++)
            fmpq_set(moved.values + j, points->values + j);
        draw_move(moved.values, &m, least, r);
        result = vanishing_basis(&after, &moved, &coarse, why);
        fits = !result && ideal_agreement(&before, &after) >= r->known;
        poly_list_clear(&after.elements);
    }
    _fmpq_vec_clear(points->values, m.length);
    points->values = moved.values;
    _fmpq_vec_clear(m.directions, m.length * m.length);
    flint_free(m.reach);
    poly_list_clear(&before.elements);
    return result;
}

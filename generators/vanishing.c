/* The staircase is found one slot at a time at a working precision, and the tails by one linear
 * system. If the corners then turn out to be the leading monomials, the staircase was right: the
 * elements lie in the ideal and leave no more monomials than there are slots. If not, the working
 * precision is raised. */
#include "generators/vanishing.h"

#include <flint/fmpq_vec.h>

#include "generators/linear.h"
#include "generators/variants.h"

/* A polynomial is known by its vector of values, one for each slot. */
typedef struct {
    const point_set *points;
    const algebra *algebra;
    ring ring;
    meter meter;
    matrix coordinates; /* the values of the Y_i */
} evaluator;

static void evaluator_init(evaluator *e, const point_set *points, const algebra *A, slong precision)
{
    *e = (evaluator){.points = points, .algebra = A, .meter = {.threads = 1}};
    ring_init(&e->ring, A->field, precision, &e->meter);
    matrix_init(&e->coordinates, A->variables, points->slots, &e->ring);
    for (slong k = 0; k < A->variables * points->slots; k++)
        ring_set_scalar(matrix_at(&e->coordinates, k / points->slots, k % points->slots, &e->ring),
                        points->values + k, 0, &e->ring);
}

static void evaluator_clear(evaluator *e)
{
    matrix_clear(&e->coordinates);
    ring_clear(&e->ring);
}

/* No aliasing. */
static void multiply_by_variable(limb *out, const limb *values, slong i, const evaluator *e)
{
    const ring *R = &e->ring;
    for (slong slot = 0; slot < e->points->slots; slot++) {
        slong first = e->points->first[slot];
        vec_dot(vec_at(out, slot, R), matrix_at(&e->coordinates, i, first, R),
                vec_at(values, slot, R), -1, slot - first + 1, R);
    }
}

static void set_one(limb *out, const evaluator *e)
{
    for (slong slot = 0; slot < e->points->slots; slot++)
        ring_set_power(vec_at(out, e->points->first[slot], &e->ring), 0, &e->ring);
}

/* The valuation of Y^m/X^m. */
static slong scale_of(const exponent *m, const evaluator *e)
{
    slong scale = 0;
    for (slong i = 0; i < e->algebra->variables; i++)
        scale += e->points->scale[i] * m[i];
    return scale;
}

/* An element of a basis of the ideal of the slots so far. */
typedef struct {
    exponent lead[LIMIT_VARIABLES];
    slong valuation; /* of the coefficient of X^lead */
    limb *values;
} element;

typedef struct {
    element *items;
    slong count;
} element_list;

/* The element with the least leading term once its value at `slot` is made 1, or -1. */
static slong choose_pivot(const element_list *basis, slong slot, const evaluator *e)
{
    const algebra *A = e->algebra;
    slong best = -1, best_score = 0;
    for (slong k = 0; k < basis->count; k++) {
        const element *g = basis->items + k;
        slong value = ring_valuation(vec_at(g->values, slot, &e->ring), &e->ring);
        slong score = A->radii.infinite ? 0
                                        : (g->valuation - value) * A->radii.denominator -
                                              algebra_weight(A, g->lead);
        if (value == VALUATION_INFINITE || (A->radii.infinite && 2 * value > e->ring.precision))
            continue;
        if (best < 0 || score > best_score ||
            (score == best_score &&
             monomial_compare(g->lead, basis->items[best].lead, A->variables, A->order) < 0)) {
            best = k;
            best_score = score;
        }
    }
    return best;
}

/* Combines g with the pivot so that it vanishes at `slot`, without a division. */
static void eliminate(element *g, const element *pivot, slong slot, const evaluator *e)
{
    const ring *R = &e->ring;
    limb *own = vec_at(g->values, slot, R), *other = vec_at(pivot->values, slot, R);
    slong pivot_valuation = ring_valuation(other, R), length = e->points->slots - slot;
    slong common = FLINT_MIN(ring_valuation(own, R), pivot_valuation);
    limb *factors = vec_new(2, R);
    vec_shift(factors, other, 1, -common, R);
    vec_shift(vec_at(factors, 1, R), own, 1, -common, R);
    vec_scale(own, own, length, factors, R);
    vec_submul(own, other, length, vec_at(factors, 1, R), R);
    g->valuation += pivot_valuation - common;
    flint_free(factors);
}

/* Appends (Y_i - its value at the point of `slot`)·pivot, unless its lead is not minimal. */
static void append_multiple(element_list *basis, const element *pivot, slong i, slong slot,
                            const evaluator *e)
{
    const ring *R = &e->ring;
    element next = *pivot;
    next.lead[i]++;
    next.valuation += e->points->scale[i];
    for (slong k = 0; k < basis->count; k++)
        if (monomial_divides(basis->items[k].lead, next.lead, e->algebra->variables))
            return;
    next.values = vec_new(e->points->slots, R);
    multiply_by_variable(next.values, pivot->values, i, e);
    vec_submul(next.values, pivot->values, e->points->slots,
               matrix_at(&e->coordinates, i, e->points->first[slot], R), R);
    basis->items[basis->count++] = next;
}

/* Adds the staircase to an empty table, each monomial after its divisors, and then the corners. */
static bool find_staircase(monomial_table *monomials, const evaluator *e)
{
    slong n = e->algebra->variables, slots = e->points->slots, slot = 0;
    element_list basis = {array_new(n * slots + 1, sizeof(element)), 1};
    basis.items->values = vec_new(slots, &e->ring);
    set_one(basis.items->values, e);
    for (; slot < slots; slot++) {
        slong best = choose_pivot(&basis, slot, e);
        if (best < 0)
            break;
        element pivot = basis.items[best];
        basis.items[best] = basis.items[--basis.count];
        monomial_table_insert(monomials, pivot.lead);
        for (slong k = 0; k < basis.count; k++)
            eliminate(basis.items + k, &pivot, slot, e);
        for (slong i = 0; i < n; i++)
            append_multiple(&basis, &pivot, i, slot, e);
        flint_free(pivot.values);
    }
    for (slong k = 0; k < basis.count; k++) {
        monomial_table_insert(monomials, basis.items[k].lead);
        flint_free(basis.items[k].values);
    }
    flint_free(basis.items);
    return slot == slots;
}

/* Row k gets the values of Y^(monomial k). */
static void evaluate_monomials(matrix *rows, const monomial_table *monomials, const evaluator *e)
{
    exponent m[LIMIT_VARIABLES];
    set_one(matrix_row(rows, 0, &e->ring), e);
    for (slong k = 1; k < monomials->count; k++) {
        monomial_set(m, monomial_table_at(monomials, k), monomials->variables);
        slong i = 0;
        while (m[i] == 0)
            i++;
        m[i]--;
        multiply_by_variable(matrix_row(rows, k, &e->ring),
                             matrix_row(rows, monomial_table_find(monomials, m), &e->ring), i, e);
    }
}

/* X_i ↦ X_i + h_i, for random h_i on the staircase that are r->known digits smaller than X_i, and
 * integral in the Y. */
static void move_points(evaluator *e, const matrix *rows, const monomial_table *monomials,
                        const recipe *r)
{
    const ring *R = &e->ring;
    random_state rng = recipe_stream(r, STREAM_PERTURBATION + (uint64_t)r->perturbation);
    limb *factor = vec_new(1, R);
    scalar c;
    fmpq_init(&c);
    for (slong i = 0; i < e->algebra->variables; i++) {
        exponent variable[LIMIT_VARIABLES] = {0};
        variable[i] = 1;
        for (slong k = 0; k < e->points->slots; k++) {
            const exponent *m = monomial_table_at(monomials, k);
            slong shift = r->known + least_valuation(m, variable, false, e->algebra) +
                          e->points->scale[i] - scale_of(m, e);
            random_digits(&c, &rng, 8, R->field);
            ring_set_scalar(factor, &c, FLINT_MAX(shift, 0), R);
            vec_addmul(matrix_row(&e->coordinates, i, R), matrix_row(rows, k, R), rows->columns,
                       factor, R);
        }
    }
    fmpq_clear(&c);
    flint_free(factor);
}

/* The precision of the tails in the Y that gives `digits` digits of the elements in the X. */
static slong digits_needed(const monomial_table *monomials, slong digits, const evaluator *e)
{
    slong most = WORD_MIN;
    for (slong corner = e->points->slots; corner < monomials->count; corner++)
        for (slong k = 0; k < e->points->slots; k++) {
            const exponent *lead = monomial_table_at(monomials, corner);
            const exponent *m = monomial_table_at(monomials, k);
            slong shift =
                least_valuation(m, lead, false, e->algebra) + scale_of(lead, e) - scale_of(m, e);
            most = FLINT_MAX(most, digits + shift);
        }
    return most;
}

/* False if a corner is not the leading monomial of its element. Spoils `tails`. */
static bool write_elements(poly_list *out, scalar *tails, const monomial_table *monomials,
                           const evaluator *e)
{
    const algebra *A = e->algebra;
    slong slots = e->points->slots, corners = monomials->count - slots;
    bool is_basis = true;
    scalar one;
    fmpq_init(&one);
    fmpq_one(&one);
    for (slong j = 0; j < corners; j++) {
        const exponent *lead = monomial_table_at(monomials, slots + j);
        poly *f = poly_list_append(out);
        poly_push(f, &one, lead, A);
        for (slong k = 0; k < slots; k++) {
            const exponent *m = monomial_table_at(monomials, k);
            scalar *c = tails + k * corners + j;
            scalar_neg(c, c, A->field);
            scalar_shift(c, c, scale_of(m, e) - scale_of(lead, e), A->field);
            poly_push(f, c, m, A);
        }
        is_basis &= poly_lead(f, A) == 0;
    }
    fmpq_clear(&one);
    return is_basis;
}

/* Whether every value of a monomial is too short to have been cut off by the working precision. */
static bool values_are_exact(const monomial_table *monomials, const evaluator *e)
{
    const point_set *points = e->points;
    slong degree = 0, height = 1;
    for (slong k = 0; k < monomials->count; k++)
        degree = FLINT_MAX(degree,
                           monomial_degree(monomial_table_at(monomials, k), monomials->variables));
    scalar cut;
    fmpq_init(&cut);
    for (slong k = 0; k < monomials->variables * points->slots; k++)
        for (;; height++) {
            scalar_truncate(&cut, points->values + k, height, e->ring.field);
            if (fmpq_equal(&cut, points->values + k))
                break;
        }
    fmpq_clear(&cut);
    return degree * (height + 1) < e->ring.precision;
}

static bool find_tails(poly_list *out, const monomial_table *monomials, evaluator *e,
                       const recipe *r)
{
    const ring *R = &e->ring;
    slong slots = e->points->slots, size = slots * (monomials->count - slots);
    matrix rows, system;
    matrix_init(&rows, monomials->count, slots, R);
    matrix_init(&system, slots, monomials->count, R);
    evaluate_monomials(&rows, monomials, e);
    if (r->perturbation > 0) {
        move_points(e, &rows, monomials, r);
        evaluate_monomials(&rows, monomials, e);
    }
    matrix_transpose(&system, &rows, R);
    scalar *tails = _fmpq_vec_init(size);
    bool solved = r->is_exact ? values_are_exact(monomials, e) && solve_exactly(tails, &system, R)
                              : solve_to_precision(tails, &system,
                                                   digits_needed(monomials, r->precision, e), R);
    solved = solved && write_elements(out, tails, monomials, e);
    _fmpq_vec_clear(tails, size);
    matrix_clear(&rows);
    matrix_clear(&system);
    return solved;
}

status vanishing_basis(ideal *out, const point_set *points, const recipe *r, failure *why)
{
    for (slong guard = 64; guard <= LIMIT_PRECISION; guard *= 2) {
        evaluator e;
        monomial_table monomials;
        evaluator_init(&e, points, &r->source, guard + (r->is_exact ? 0 : r->precision));
        monomial_table_init(&monomials, r->source.variables);
        bool done = find_staircase(&monomials, &e) && find_tails(&out->elements, &monomials, &e, r);
        monomial_table_clear(&monomials);
        evaluator_clear(&e);
        if (done)
            return STATUS_OK;
        poly_list_clear(&out->elements);
    }
    return failure_set(why, STATUS_PAST_LIMIT, "the points are too close to tell apart");
}

#include "generators/evaluator.h"

#include "generators/variants.h"

void evaluator_init(evaluator *e, const point_set *points, const algebra *A, slong precision)
{
    *e = (evaluator){.points = points, .algebra = A, .meter = {.threads = 1}};
    ring_init(&e->ring, A->field, precision, &e->meter);
    matrix_init(&e->coordinates, A->variables, points->slots, &e->ring);
    for (slong k = 0; k < A->variables * points->slots; k++)
        ring_set_scalar(matrix_at(&e->coordinates, k / points->slots, k % points->slots, &e->ring),
                        points->values + k, 0, &e->ring);
}

void evaluator_clear(evaluator *e)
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

slong scale_of(const exponent *m, const evaluator *e)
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

bool find_staircase(monomial_table *monomials, const evaluator *e)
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

void evaluate_monomials(matrix *rows, const monomial_table *monomials, const evaluator *e)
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

slong tail_shift(const monomial_table *monomials, slong corner, slong k, const evaluator *e)
{
    const exponent *lead = monomial_table_at(monomials, e->points->slots + corner);
    const exponent *m = monomial_table_at(monomials, k);
    return least_valuation(m, lead, false, e->algebra) + scale_of(lead, e) - scale_of(m, e);
}

/* Relaxed arithmetic (§3.3) on the equations X = F(X), which are quadratic.
 *
 * Digits are found in order, a word of them at a time, each from the lower ones alone. As soon as a
 * run of 2^l words is complete, its share in the next 2^l is added by one product with the lowest
 * 2^(l+1) words of X, for all nodes at once. That is the divide-and-conquer online product: a
 * precision of N costs log N rounds of matrix products with N digits in all. Only inside one word
 * do the nodes wait for each other. */
#include "algorithms/fglm/matrices/approximation.h"
#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/fglm/matrices/word.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/ring/loop.h"

typedef struct {
    const recurrence *equations;
    ladder ladder;
    approximation levels[LADDER_MOST_LEVELS]; /* X, to each level's digits, once it is known */
    slong *children[LIMIT_VARIABLES];         /* the nodes that each variable makes */
    slong child_counts[LIMIT_VARIABLES];
    word_solver *words;
    slong found; /* digits */
} online;

static status tick(const online *o)
{
    return meter_tick(o->equations->ring.meter, 0, FLINT_MIN(o->found, o->equations->precision - 1),
                      o->equations->precision);
}

/* The products for the nodes that one variable makes, a row each. */
typedef struct {
    const online *online;
    const ring *ring;
    slong variable;
    bool whole;
    const matrix *parents, *sum;
    matrix dense, products;
} brood;

static void split_parents(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const brood *b = context;
    const recurrence *eq = b->online->equations;
    const ring *R = b->ring;
    for (slong k = begin; k < end; k++) {
        slong parent = eq->nodes[b->online->children[b->variable][k]].parent;
        frame_split(matrix_row(&b->dense, k, R), b->whole ? matrix_row(&b->products, k, R) : NULL,
                    matrix_row(b->parents, parent, R), eq->nodes[parent].weight, b->variable,
                    &eq->frame, R);
    }
}

static void add_to_children(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const brood *b = context;
    for (slong k = begin; k < end; k++) {
        limb *target = matrix_row(b->sum, b->online->children[b->variable][k], b->ring);
        vec_add(target, target, matrix_row(&b->products, k, b->ring), b->sum->columns, b->ring);
    }
}

/* Adds, to each node that a variable makes, its parent in `parents` times that variable's matrix
 * with the dense rows `rows`. The unit rows count only if `whole`. */
static void add_products(matrix *sum, const matrix *parents, const matrix *rows, bool whole,
                         const online *o, const ring *R)
{
    const frame *F = &o->equations->frame;
    for (slong i = 0; i < F->variables; i++) {
        slong count = o->child_counts[i];
        if (count == 0 || tick(o))
            continue;
        const action *act = F->actions + i;
        brood b = {
            .online = o, .ring = R, .variable = i, .whole = whole, .parents = parents, .sum = sum};
        matrix images;
        matrix_init(&b.dense, count, act->dense_count, R);
        matrix_init(&b.products, count, F->dimension, R);
        double cycles = (double)(count * F->dimension * R->width);
        /* A split that shifts digits is not for threads that share a ring. */
        loop_run((loop){split_parents, &b, count, .cycles = act->raise ? 0 : cycles}, R->meter);
        matrix_init_rows(&images, rows, act->dense_rows, act->dense_count, R);
        matrix_addmul(&b.products, &b.dense, &images, R);
        loop_run((loop){add_to_children, &b, count, .cycles = cycles}, R->meter);
        matrix_clear(&b.dense);
        matrix_clear(&images);
        matrix_clear(&b.products);
    }
}

static void add_to_corners(matrix *sum, const matrix *terms, const recurrence *eq, const ring *R)
{
    for (slong c = 0; c < eq->corner_count; c++) {
        limb *target = matrix_row(sum, eq->corners[c], R);
        vec_add(target, target, matrix_row(terms, c, R), sum->columns, R);
    }
}

/* Adds the corners' links applied to `forms`, and subtracts `forms`. */
static void add_linear_part(matrix *sum, const matrix *forms, const approximation *X)
{
    const recurrence *eq = X->equations;
    matrix_sub(sum, sum, forms, X->ring);
    if (eq->linked_count == 0)
        return;
    matrix linked, terms;
    matrix_init_rows(&linked, forms, eq->linked, eq->linked_count, X->ring);
    matrix_init_product(&terms, &X->constants.links, &linked, X->ring);
    add_to_corners(sum, &terms, eq, X->ring);
    matrix_clear(&linked);
    matrix_clear(&terms);
}

static void find_run(matrix *run, const matrix *carry, slong level, slong wanted, online *o);

/* Finds `wanted` digits of the half of a run that starts at digit `offset`, from the carry into the
 * run, and writes them in their place. */
static void find_half(matrix *half, const matrix *carry, slong level, slong offset, slong wanted,
                      online *o)
{
    const ring *R = o->ladder.rings + level, *lower = R - 1;
    matrix digits, shifted;
    matrix_init(&digits, carry->rows, carry->columns, lower);
    matrix_init(&shifted, carry->rows, carry->columns, lower);
    matrix_convert(&shifted, lower, carry, R, -offset);
    find_run(&digits, &shifted, level - 1, wanted, o);
    matrix_convert(half, R, &digits, lower, offset);
    matrix_clear(&digits);
    matrix_clear(&shifted);
}

/* Adds the upper half to a run whose lower half is complete, and has gone into the carry. */
static void finish_run(matrix *run, matrix *carry, slong level, slong wanted, online *o)
{
    slong half = o->ladder.digits[level - 1];
    find_half(carry, carry, level, half, wanted - half, o);
    matrix_add(run, run, carry, o->ladder.rings + level);
}

/* Solves run = carry + F'(X)·run to `wanted` digits, for a run that starts as zero. */
static void find_run(matrix *run, const matrix *carry, slong level, slong wanted, online *o)
{
    if (tick(o))
        return;
    if (level == 0) {
        word_find(run, carry, wanted, o->words);
        o->found += wanted;
        return;
    }
    const approximation *X = o->levels + level;
    slong half = o->ladder.digits[level - 1];
    find_half(run, carry, level, 0, FLINT_MIN(wanted, half), o);
    if (wanted <= half || tick(o))
        return;
    matrix next;
    matrix_init_convert(&next, X->ring, carry, X->ring);
    add_products(&next, run, &X->forms, true, o, X->ring);
    add_products(&next, &X->forms, run, false, o, X->ring);
    add_linear_part(&next, run, X);
    finish_run(run, &next, level, wanted, o);
    matrix_clear(&next);
}

/* The run that starts at digit 0 is X itself, and its lower half meets itself. */
static void double_forms(slong level, online *o)
{
    const recurrence *eq = o->equations;
    approximation *X = o->levels + level;
    approximation_init(X, eq, &o->ladder, level, X - 1);
    matrix carry;
    matrix_init(&carry, eq->node_count, eq->frame.dimension, X->ring);
    add_to_corners(&carry, &X->constants.tails, eq, X->ring);
    add_products(&carry, &X->forms, &X->forms, true, o, X->ring);
    add_linear_part(&carry, &X->forms, X);
    finish_run(&X->forms, &carry, level, X->digits, o);
    matrix_clear(&carry);
    for (slong k = 0; k < eq->node_count; k++)
        frame_truncate(matrix_row(&X->forms, k, X->ring), eq->nodes[k].weight, X->digits,
                       &eq->frame, X->ring);
}

void matrices_relaxed(matrix *forms, const recurrence *equations)
{
    const frame *F = &equations->frame;
    online *o = array_new(1, sizeof *o);
    o->equations = equations;
    for (slong i = 0; i < F->variables; i++) {
        o->children[i] = array_new(equations->node_count, sizeof(slong));
        for (slong k = 0; k < equations->node_count; k++)
            if (equations->nodes[k].parent >= 0 && equations->nodes[k].variable == i)
                o->children[i][o->child_counts[i]++] = k;
    }
    ladder_init(&o->ladder, equations->precision, frame_spare(F), &equations->ring);
    slong top = o->ladder.top;
    approximation_init(o->levels, equations, &o->ladder, 0, NULL);
    approximation_sweep(o->levels, 0);
    o->words = word_solver_new(o->levels);
    o->found = o->levels->digits;
    for (slong level = 1; level <= top && !tick(o); level++)
        double_forms(level, o);
    if (!tick(o))
        matrix_convert(forms, &equations->ring, &o->levels[top].forms, o->ladder.rings + top, 0);

    word_solver_free(o->words);
    for (slong level = 0; level <= top; level++)
        approximation_clear(o->levels + level);
    ladder_clear(&o->ladder);
    for (slong i = 0; i < F->variables; i++)
        flint_free(o->children[i]);
    flint_free(o);
}

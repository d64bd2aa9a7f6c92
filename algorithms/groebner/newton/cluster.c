/* The unknowns are the tails of the factor's lex basis, each an element of the factor. They fix the
 * multiplication matrices, on which the generators and the S-polynomials must vanish. Modulo π the
 * derivative of these conditions is a matrix over the factor itself, with a column for each tail,
 * and as many of the conditions as there are tails make it invertible. Those are solved.
 *
 * The derivative is never needed to more digits. Its product with x, to m digits, is the value of
 * the conditions at tails + π^m·x, over π^m, once the tails have 2m digits. */
#include "algorithms/groebner/newton/cluster.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/fglm/matrices/presentation.h"
#include "algorithms/groebner/newton/local.h"
#include "algorithms/linalg/dixon.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/poly/pairs.h"
#include "algorithms/ring/jobs.h"

typedef struct {
    const ideal *scaled;
    module *out;
    presentation basis;
    pair_set pairs;    /* condition n + k is pair k of the core, after the n generators */
    slong *conditions; /* those that are evaluated */
    slong condition_count;

    /* While it is lifted. */
    module mod_pi; /* the core */
    local_inverse *inverse;
    const ring *ring;
    matrix tails;
    const ladder *ladder; /* of the step under way */
} cluster;

/* out = (lcm/lead)·(the normal form of that lead). */
static void raise_to_lcm(limb *out, slong corner, const exponent *lcm, multiplier *times,
                         const module *M, const cluster *C)
{
    slong size = M->frame.dimension, node = C->basis.core.corners[corner];
    const exponent *lead = recurrence_node_monomial(&C->basis.core, node);
    limb *before = vec_new(size, &M->ring);
    vec_set(out, matrix_row(&M->rows, node, &M->ring), size, &M->ring);
    for (slong i = 0; i < M->frame.variables; i++)
        for (slong e = lead[i]; e < lcm[i]; e++) {
            vec_set(before, out, size, &M->ring);
            multiplier_apply(out, times, before, 0, i);
        }
    flint_free(before);
}

/* Initialises `out` with the value of each condition, a row each. */
static void init_conditions(matrix *out, const matrix *tails, const ring *R, const cluster *C)
{
    slong n = C->scaled->elements.count, size = tails->columns, weights[LIMIT_VARIABLES];
    module core, M;
    presentation_core(&core, tails, R, &C->basis);
    presentation_extend(&M, &core, tails, &C->basis);
    matrix values;
    if (module_evaluate(&values, weights, &C->scaled->elements, &M, &(failure){0}) != STATUS_OK &&
        R->meter->stop == STATUS_OK)
        R->meter->stop = STATUS_PAST_LIMIT;
    multiplier times;
    multiplier_init(&times, &core.rows, &core.frame, &core.ring);
    matrix_init(out, C->condition_count, size, R);
    limb *other = vec_new(size, R);
    for (slong r = 0; r < out->rows && meter_tick(R->meter, 0, 0, 0) == STATUS_OK; r++) {
        limb *row = matrix_row(out, r, R);
        if (C->conditions[r] < n) {
            vec_set(row, matrix_row(&values, C->conditions[r], R), size, R);
            continue;
        }
        lead_pair pair = C->pairs.pairs[C->conditions[r] - n];
        exponent lcm[LIMIT_VARIABLES];
        pair_set_lcm(lcm, &C->pairs, pair);
        raise_to_lcm(row, pair.first, lcm, &times, &core, C);
        raise_to_lcm(other, pair.second, lcm, &times, &core, C);
        vec_sub(row, row, other, size, R);
    }
    flint_free(other);
    multiplier_clear(&times);
    matrix_clear(&values);
    module_clear(&M);
    module_clear(&core);
}

/* Initialises `out`, in the ring `to`, with the conditions at tails + π^shift·x, over π^shift. The
 * ring R has `shift` more digits than `to`, and a null x is 0. False if they do not vanish below.
 */
static bool init_leading_digits(matrix *out, const ring *to, const matrix *x, const ring *R,
                                const cluster *C)
{
    slong shift = R->precision - to->precision;
    matrix moved, step, values;
    matrix_init_convert(&moved, R, &C->tails, C->ring);
    if (x) {
        matrix_init(&step, x->rows, x->columns, R);
        matrix_convert(&step, R, x, to, shift);
        matrix_add(&moved, &moved, &step, R);
        matrix_clear(&step);
    }
    init_conditions(&values, &moved, R, C);
    bool vanish = matrix_valuation(&values, R) >= shift;
    matrix_init(out, values.rows, values.columns, to);
    matrix_convert(out, to, &values, R, -shift);
    matrix_clear(&values);
    matrix_clear(&moved);
    return vanish;
}

static void times_inverse(matrix *b, const void *data)
{
    local_inverse_apply(b, ((const cluster *)data)->inverse);
}

/* The tails have twice the digits of the level. */
static void subtract_derivative(matrix *b, const matrix *x, slong level, const void *data)
{
    const cluster *C = data;
    const ring *R = C->ladder->rings + level;
    ring twice;
    ring_init(&twice, R->field, 2 * R->precision, R->meter);
    matrix product;
    init_leading_digits(&product, R, x, &twice, C);
    matrix_sub(b, b, &product, R);
    matrix_clear(&product);
    ring_clear(&twice);
}

/* From `known` digits of the tails, with at most half as many again, or one. */
static bool refine(cluster *C, slong known, slong digits)
{
    ladder L;
    ladder_init_from(&L, 1, digits, 0, C->ring->field, C->ring->meter);
    C->ladder = &L;
    ring all;
    ring_init(&all, C->ring->field, known + digits, C->ring->meter);
    matrix x, step;
    bool sound = init_leading_digits(&x, L.rings + L.top, NULL, &all, C);
    dixon_solve(&x, L.top, digits, &(dixon_system){&L, 0, times_inverse, subtract_derivative, C});
    matrix_init(&step, x.rows, x.columns, C->ring);
    matrix_convert(&step, C->ring, &x, L.rings + L.top, known);
    matrix_sub(&C->tails, &C->tails, &step, C->ring);
    matrix_clear(&step);
    matrix_clear(&x);
    ring_clear(&all);
    C->ladder = NULL;
    ladder_clear(&L);
    return sound;
}

/* Checks every condition modulo π, and keeps those that make the derivative invertible. Since it is
 * linear over the factor, a column is found by moving one tail by π·1. */
static bool choose_conditions(cluster *C)
{
    const ring *k = &C->mod_pi.ring;
    slong count = C->tails.rows;
    ring two;
    ring_init(&two, k->field, 2, k->meter);
    matrix base, move, *columns = array_new(count, sizeof *columns);
    bool sound = init_leading_digits(&base, k, NULL, &two, C);
    matrix_init(&move, count, C->tails.columns, k);
    for (slong j = 0; j < count && !k->meter->stop; j++) {
        *matrix_row(&move, j, k) = 1;
        init_leading_digits(columns + j, k, &move, &two, C);
        matrix_sub(columns + j, columns + j, &base, k);
        *matrix_row(&move, j, k) = 0;
    }
    if (sound && !k->meter->stop)
        C->inverse = local_inverse_new(C->conditions, columns, count, &C->mod_pi);
    C->condition_count = count;
    for (slong j = 0; j < count; j++)
        matrix_clear(columns + j);
    flint_free(columns);
    matrix_clear(&move);
    matrix_clear(&base);
    ring_clear(&two);
    return C->inverse != NULL;
}

static status lift(cluster *C, const ring *R)
{
    C->ring = R;
    ring one;
    ring_init(&one, R->field, 1, R->meter);
    presentation_core(&C->mod_pi, &C->basis.tails, &one, &C->basis);
    matrix_init_convert(&C->tails, R, &C->basis.tails, &one);
    ring_clear(&one);
    bool sound = choose_conditions(C);
    for (slong known = 1, digits = 1; known < R->precision && sound && !R->meter->stop;
         known += digits) {
        digits = FLINT_MIN(FLINT_MAX(known / 2, 1), R->precision - known);
        sound = refine(C, known, digits);
    }
    if (sound && !R->meter->stop)
        presentation_whole(C->out, &C->tails, R, &C->basis);
    local_inverse_free(C->inverse);
    module_clear(&C->mod_pi);
    matrix_clear(&C->tails);
    status code = R->meter->stop;
    if (code == STATUS_PAST_LIMIT) /* from init_conditions; other routes may go on */
        R->meter->stop = STATUS_OK;
    return code == STATUS_OK && !sound ? STATUS_CHECK_FAILED : code;
}

static status cluster_init(cluster *C, const ideal *residual, const ring *R, context *ctx)
{
    const recurrence *eq = &C->basis.core;
    slong n = residual->algebra.variables;
    status code = presentation_init(&C->basis, residual, 1, ctx);
    pair_set_init(&C->pairs, eq->frame.variables);
    slong size = eq->frame.dimension;
    if (code == STATUS_OK)
        code = module_check_size(4 * (eq->node_count + n * size), size, R->precision, R->field,
                                 ctx->why);
    if (code != STATUS_OK)
        return code;
    for (slong c = 0; c < eq->corner_count; c++)
        pair_set_join(&C->pairs, recurrence_node_monomial(eq, eq->corners[c]));
    C->condition_count = n + C->pairs.pair_count;
    C->conditions = array_new(C->condition_count, sizeof *C->conditions);
    for (slong r = 0; r < C->condition_count; r++)
        C->conditions[r] = r;
    return STATUS_OK;
}

static void cluster_clear(cluster *C)
{
    flint_free(C->conditions);
    pair_set_clear(&C->pairs);
    presentation_clear(&C->basis);
}

typedef struct {
    cluster *items;
    workers workers;
} cluster_list;

/* For each digit, a product in the factor for each pair of tails and each term of a generator. */
static double work_of_item(const void *context, slong index)
{
    const cluster_list *L = context;
    const cluster *C = L->items + index;
    const ring *R = L->workers.like;
    const poly_list *generators = &C->scaled->elements;
    slong size = C->basis.core.frame.dimension,
          products = C->basis.tails.rows * C->basis.tails.rows;
    for (slong i = 0; i < generators->count; i++)
        products += generators->items[i].length;
    return (double)(R->precision * products) *
           (double)(size * size * ring_width(R->field, R->precision) + CLUSTER_PRODUCT_WORK);
}

static status lift_item(void *context, slong index, slong member)
{
    const cluster_list *L = context;
    status code = lift(L->items + index, L->workers.rings + member);
    L->items[index].out->ring.meter = L->workers.like->meter; /* it outlives the member */
    return code;
}

status clusters_lift(cluster_factor *list, slong count, const ideal *scaled, const ring *R,
                     context *ctx)
{
    cluster_list L = {.items = array_new(count, sizeof(cluster))};
    workers_init(&L.workers, count, R);
    status code = STATUS_OK;
    slong made = 0;
    for (; made < count && code == STATUS_OK; made++) {
        cluster *C = L.items + made;
        *C = (cluster){.scaled = scaled, .out = &list[made].lifted};
        code = cluster_init(C, &list[made].residual, R, ctx);
    }
    if (code == STATUS_OK)
        code = jobs_run(&(jobs){lift_item, work_of_item, &L, count}, &L.workers);
    while (made-- > 0)
        cluster_clear(L.items + made);
    workers_clear(&L.workers);
    flint_free(L.items);
    return stage_status(ctx, code);
}

#include "algorithms/fglm/lift/lift.h"

#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/span_mod_pi.h"
#include "algorithms/stage/call.h"

/* The classical FGLM walk. Vectors are computed with all their digits, and judged modulo η. */
typedef struct {
    const module *module;
    algebra algebra;
    monomial_table stairs, corners;
    monomial_table waiting; /* every monomial whose divisors are all in `stairs` */
    slong *queue, queued;   /* those not yet judged */
    matrix vectors;         /* of the stairs */
    limb *corner_vectors;
    const lift_multiplier *outside; /* if null, `times` is used */
    multiplier times;
    span_mod_pi span;
} walk;

static slong cost_of(slong variable, const walk *w)
{
    return w->outside ? w->outside->costs[variable]
                      : w->module->frame.actions[variable].dense_count;
}

/* The last cheapest variable that divides m ≠ 1, or -1 if a quotient is outside the staircase. */
static slong pick_variable(exponent *m, const walk *w)
{
    slong best = -1;
    for (slong i = 0; i < w->algebra.variables; i++) {
        if (m[i] == 0)
            continue;
        m[i]--;
        bool inside = monomial_table_find(&w->stairs, m) >= 0;
        m[i]++;
        if (!inside)
            return -1;
        if (best < 0 || cost_of(i, w) <= cost_of(best, w))
            best = i;
    }
    return best;
}

static void pop_least(exponent *m, walk *w)
{
    const algebra *A = &w->algebra;
    slong least = 0;
    for (slong q = 1; q < w->queued; q++)
        if (monomial_compare(monomial_table_at(&w->waiting, w->queue[q]),
                             monomial_table_at(&w->waiting, w->queue[least]), A->variables,
                             A->order) < 0)
            least = q;
    monomial_set(m, monomial_table_at(&w->waiting, w->queue[least]), A->variables);
    w->queue[least] = w->queue[--w->queued];
}

static void judge(walk *w, exponent *m, const limb *vector)
{
    const frame *F = &w->module->frame;
    const ring *R = &w->module->ring;
    slong weight = monomial_weight(m, &w->algebra);
    if (!span_mod_pi_add(&w->span, vector, frame_below(F, weight), frame_below(F, weight + 1), R)) {
        slong at = monomial_table_insert(&w->corners, m) * F->dimension;
        w->corner_vectors = flint_realloc(
            w->corner_vectors, (size_t)((at + F->dimension) * R->width + 1) * sizeof(limb));
        vec_set(vec_at(w->corner_vectors, at, R), vector, F->dimension, R);
        return;
    }
    vec_set(matrix_row(&w->vectors, monomial_table_insert(&w->stairs, m), R), vector, F->dimension,
            R);
    for (slong i = 0; i < F->variables; i++) {
        m[i]++;
        if (pick_variable(m, w) >= 0)
            w->queue[w->queued++] = monomial_table_insert(&w->waiting, m);
        m[i]--;
    }
}

/* From the vector that stands for 1. The walk has its module, algebra and multipliers set, and
 * `times` is cleared. */
static void walk_staircase(walk *w, const limb *one)
{
    const module *M = w->module;
    const ring *R = &M->ring;
    slong n = M->frame.variables, size = M->frame.dimension;
    w->queue = array_new(n * size, sizeof(slong));
    monomial_table_init(&w->stairs, n);
    monomial_table_init(&w->corners, n);
    monomial_table_init(&w->waiting, n);
    matrix_init(&w->vectors, size, size, R);
    span_mod_pi_init(&w->span, size, R);
    limb *vector = vec_new(size, R);
    exponent m[LIMIT_VARIABLES] = {0};
    judge(w, m, one);
    while (w->queued > 0 && !meter_tick(R->meter, 0, FLINT_MIN(w->stairs.count, size - 1), size)) {
        pop_least(m, w);
        slong variable = pick_variable(m, w);
        m[variable]--;
        const limb *parent = matrix_row(&w->vectors, monomial_table_find(&w->stairs, m), R);
        if (w->outside)
            w->outside->apply(vector, parent, variable, w->outside->data);
        else
            multiplier_apply(vector, &w->times, parent, monomial_weight(m, &w->algebra), variable);
        m[variable]++;
        judge(w, m, vector);
    }
    flint_free(vector);
    multiplier_clear(&w->times);
}

static void walk_clear(walk *w)
{
    span_mod_pi_clear(&w->span);
    matrix_clear(&w->vectors);
    flint_free(w->corner_vectors);
    flint_free(w->queue);
    monomial_table_clear(&w->stairs);
    monomial_table_clear(&w->corners);
    monomial_table_clear(&w->waiting);
}

static void push_relations(ideal *out, const lift_system *solved, const walk *w)
{
    for (slong c = 0; c < w->corners.count; c++)
        poly_list_push_relation(&out->elements, monomial_table_at(&w->corners, c),
                                matrix_row(&solved->corners, c, solved->ring), w->stairs.exponents,
                                w->stairs.count, &out->algebra, solved->ring);
}

void lift_annihilator(ideal *out, const module *M, const multiplier *times, const limb *v,
                      monomial_order order)
{
    const ring *R = &M->ring;
    *out =
        (ideal){.algebra = {R->field, M->frame.variables, M->frame.radii, order}, .precision = 1};
    walk w = {.module = M, .algebra = out->algebra};
    multiplier_init_shared(&w.times, times, R);
    walk_staircase(&w, v);
    slong size = M->frame.dimension;
    matrix stairs = matrix_window(&w.vectors, 0, 0, w.stairs.count, size, R);
    matrix corners = {w.corner_vectors, w.corners.count, size, size};
    lift_system system = {.ring = R};
    matrix_init_columns(&system.stairs, &stairs, w.span.pivots, w.span.rank, R);
    matrix_init_columns(&system.corners, &corners, w.span.pivots, w.span.rank, R);
    lift_gauss(&system);
    push_relations(out, &system, &w);
    matrix_clear(&system.stairs);
    matrix_clear(&system.corners);
    walk_clear(&w);
}

static status convert(ideal *out, stage_call *call, const module *M, const lift_multiplier *outside)
{
    const ring *R = &M->ring;
    slong size = M->frame.dimension;
    walk w = {.module = M, .algebra = out->algebra, .outside = outside};
    multiplier_init(&w.times, &M->rows, &M->frame, R);
    walk_staircase(&w, M->one);
    bool spans = w.stairs.count == size && !R->meter->stop;
    if (spans) {
        lift_system system = {R, w.vectors, {w.corner_vectors, w.corners.count, size, size}};
        call->strategy =
            stage_choose(call->ctx, STAGE_LIFT,
                         (stage_size){.ring = R, .dimension = size, .corners = w.corners.count});
        call->ctx->running = call->strategy;
        call->strategy->run.lift(&system);
        push_relations(out, &system, &w);
    }
    walk_clear(&w);
    return spans ? STATUS_OK
                 : failure_set(call->ctx->why, STATUS_TOO_FEW_DIGITS,
                               "too few digits to decide the staircase");
}

status lift_run_by(ideal *out, const module *M, const lift_multiplier *outside,
                   monomial_order order, context *ctx)
{
    const frame *F = &M->frame;
    status code =
        module_check_size(F->dimension, F->dimension, M->precision, M->ring.field, ctx->why);
    if (code != STATUS_OK)
        return code;
    out->algebra = (algebra){M->ring.field, F->variables, F->radii, order};
    out->precision = M->precision;
    /* The choice is made again once the corners are counted. */
    stage_size size = {.ring = &M->ring, .dimension = F->dimension, .corners = F->variables};
    stage_call call = stage_call_new(ctx, stage_choose(ctx, STAGE_LIFT, size), M->precision);
    do {
        poly_list_clear(&out->elements);
        stage_call_begin(&call);
        code = convert(out, &call, M, outside);
    } while (stage_call_end(&call));
    ctx->records[STAGE_LIFT].precision_out = M->precision;
    return stage_status(ctx, code);
}

status lift_run(ideal *out, const module *M, monomial_order order, context *ctx)
{
    return lift_run_by(out, M, NULL, order, ctx);
}

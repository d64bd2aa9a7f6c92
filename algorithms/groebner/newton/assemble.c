#include "algorithms/groebner/newton/assemble.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/fglm/lift/lift.h"
#include "algorithms/linalg/modulus.h"
#include "algorithms/ring/loop.h"

/* One variable on one monogenic factor. */
typedef struct {
    slong uses;
    panel *matrix;
} variable_action;

typedef struct {
    const monogenic_list *monogenics;
    slong monogenic_dimension;
    variable_action *actions; /* by monogenic factor, and then by variable */
    modulus *moduli;          /* made on first use */
    workers workers;          /* each member keeps to a range of the monogenic factors */
    multiplier *clusters;
    slong cluster_count;

    /* The product under way. */
    limb *out;
    const limb *v;
    slong variable;
} direct_sum;

/* Reduces degree + 1 coefficients, in place. */
static void drop_top(limb *a, const monogenic *P, const ring *R)
{
    vec_submul(a, monogenic_modulus(P, R), monogenic_degree(P), vec_at(a, monogenic_degree(P), R),
               R);
}

/* a = z·a, where a has room for one more coefficient. */
static void times_z(limb *a, const monogenic *P, const ring *R)
{
    vec_set(vec_at(a, 1, R), a, monogenic_degree(P), R);
    vec_zero(a, 1, R);
    drop_top(a, P, R);
}

/* With room for one more coefficient; flint_free it. */
static limb *coordinate_new(const monogenic *P, slong variable, const ring *R)
{
    limb *a = vec_new(monogenic_degree(P) + 1, R);
    monogenic_coordinate(a, P, variable, R);
    drop_top(a, P, R);
    return a;
}

static panel *variable_matrix(const monogenic *P, slong variable, const ring *R)
{
    panel *rows = panel_new(monogenic_degree(P), monogenic_degree(P), R);
    limb *row = coordinate_new(P, variable, R);
    for (slong k = 0; k < monogenic_degree(P); k++) {
        panel_set_row(rows, k, row);
        times_z(row, P, R);
    }
    flint_free(row);
    return rows;
}

static void multiply_polynomials(limb *out, const limb *a, slong index, const direct_sum *S,
                                 const ring *R)
{
    slong variable = S->variable;
    const monogenic *P = S->monogenics->items + index;
    slong degree = monogenic_degree(P);
    matrix product;
    matrix_init(&product, 1, 2 * degree, R);
    if (monogenic_is_along(P, variable)) {
        vec_set(product.entries, a, degree, R);
        times_z(product.entries, P, R);
    } else {
        if (S->moduli[index].degree == 0)
            modulus_init(S->moduli + index, monogenic_modulus(P, R), degree, degree, R);
        limb *coordinate = coordinate_new(P, variable, R);
        vec_convolve(product.entries, product.columns, a, degree, coordinate, degree, R);
        modulus_divide(&product, S->moduli + index);
        flint_free(coordinate);
    }
    vec_set(out, product.entries, degree, R);
    matrix_clear(&product);
}

static void multiply_monogenic(void *context, slong member)
{
    const direct_sum *S = context;
    const ring *R = S->workers.rings + member;
    for (slong index = 0, at = 0, degree = 0; index < S->monogenics->count; index++, at += degree) {
        const monogenic *P = S->monogenics->items + index;
        degree = monogenic_degree(P);
        if ((at + degree / 2) * S->workers.count / S->monogenic_dimension != member)
            continue;
        variable_action *act = S->actions + index * P->unknowns.rows + S->variable;
        if (++act->uses == PRODUCTS_WORTH_A_MATRIX && degree <= LARGEST_VARIABLE_MATRIX &&
            !monogenic_is_along(P, S->variable))
            act->matrix = variable_matrix(P, S->variable, R);
        limb *out = vec_at(S->out, at, R);
        vec_zero(out, degree, R);
        if (act->matrix)
            panel_addmul(out, act->matrix, vec_at(S->v, at, R), NULL, degree);
        else
            multiply_polynomials(out, vec_at(S->v, at, R), index, S, R);
    }
}

static void multiply(limb *out, const limb *v, slong variable, void *data)
{
    direct_sum *S = data;
    const ring *R = S->workers.like;
    S->out = out;
    S->v = v;
    S->variable = variable;
    loop_run((loop){.each = multiply_monogenic,
                    .context = S,
                    .workers = &S->workers,
                    .cycles = (double)(SHIFT_WORD_CYCLES * S->monogenic_dimension * R->width)},
             S->workers.like->meter);
    out = vec_at(out, S->monogenic_dimension, R);
    v = vec_at(v, S->monogenic_dimension, R);
    for (multiplier *times = S->clusters; times < S->clusters + S->cluster_count; times++) {
        multiplier_apply(out, times, v, 0, variable);
        out = vec_at(out, times->frame->dimension, R);
        v = vec_at(v, times->frame->dimension, R);
    }
}

/* Of factor `index`, where the monogenic factors come first. */
static slong factor_dimension(const factors *F, slong index)
{
    return index < F->monogenics.count
               ? monogenic_degree(F->monogenics.items + index)
               : F->clusters[index - F->monogenics.count].lifted.frame.dimension;
}

/* The direct sum, with no rows. In each factor, 1 is the first basis vector. */
static void module_init_sum(module *M, const factors *F, const algebra *A, const ring *R)
{
    slong count = F->monogenics.count + F->cluster_count, dimension = 0;
    for (slong index = 0; index < count; index++)
        dimension += factor_dimension(F, index);
    frame shape;
    frame_init(&shape, &A->radii, A->variables, dimension, NULL, NULL);
    module_init(M, &shape, 0, R->precision, A->field, R->meter);
    for (slong index = 0, at = 0; index < count; at += factor_dimension(F, index++))
        ring_set_power(vec_at(M->one, at, R), 0, R);
}

static status change_order(ideal *out, const factors *F, const algebra *A, const ring *R,
                           context *ctx)
{
    slong count = F->monogenics.count;
    module M;
    module_init_sum(&M, F, A, R);
    direct_sum S = {.monogenics = &F->monogenics,
                    .clusters = array_new(F->cluster_count, sizeof(multiplier)),
                    .cluster_count = F->cluster_count,
                    .actions = array_new(count * A->variables, sizeof(variable_action)),
                    .moduli = array_new(count, sizeof(modulus))};
    for (slong index = 0; index < count; index++)
        S.monogenic_dimension += factor_dimension(F, index);
    workers_init(&S.workers, count, R);
    for (slong i = 0; i < F->cluster_count; i++)
        multiplier_init(S.clusters + i, &F->clusters[i].lifted.rows, &F->clusters[i].lifted.frame,
                        R);
    lift_multiplier times = {multiply, .data = &S};
    for (const monogenic *P = F->monogenics.items; P && P < F->monogenics.items + count; P++)
        for (slong i = 0; i < A->variables; i++)
            times.costs[i] +=
                monogenic_is_along(P, i) ? 0 : monogenic_degree(P) * monogenic_degree(P);
    status code = lift_run_by(out, &M, &times, ctx->order, ctx);
    for (slong i = 0; i < F->cluster_count; i++)
        multiplier_clear(S.clusters + i);
    for (slong k = 0; k < count * A->variables; k++)
        panel_free(S.actions[k].matrix);
    for (slong index = 0; index < count; index++)
        modulus_clear(S.moduli + index);
    workers_clear(&S.workers);
    flint_free(S.clusters);
    flint_free(S.moduli);
    flint_free(S.actions);
    module_clear(&M);
    return code;
}

/* One monogenic factor along the last variable is the lex basis already. */
static void write_shape(ideal *out, const monogenic *P, const ring *R)
{
    slong n = out->algebra.variables, degree = monogenic_degree(P);
    exponent *stairs = array_new(degree * n, sizeof *stairs);
    for (slong k = 0; k < degree; k++)
        stairs[k * n + n - 1] = (exponent)k;
    limb *form = vec_new(degree, R);
    for (slong i = n - 1; i >= 0; i--) {
        exponent lead[LIMIT_VARIABLES] = {0};
        lead[i] = i == n - 1 ? (exponent)degree : 1;
        vec_set(form, matrix_row(&P->unknowns, i, R), degree, R);
        if (i == n - 1)
            vec_neg(form, form, degree, R);
        poly_list_push_relation(&out->elements, lead, form, stairs, degree, &out->algebra, R);
    }
    flint_free(form);
    flint_free(stairs);
}

status assemble_basis(ideal *out, const factors *F, const algebra *A, const ring *R, context *ctx)
{
    if (ctx->order != ORDER_LEX || F->cluster_count > 0 || F->monogenics.count > 1 ||
        !monogenic_is_along(F->monogenics.items, A->variables - 1))
        return change_order(out, F, A, R, ctx);
    *out = (ideal){.algebra = *A, .precision = R->precision};
    out->algebra.order = ORDER_LEX;
    write_shape(out, F->monogenics.items, R);
    return STATUS_OK;
}

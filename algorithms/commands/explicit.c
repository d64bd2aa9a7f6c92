#include "algorithms/commands/explicit.h"

#include "algorithms/core/rounding.h"

/* The power of π by which the engine scales a variable, on a vector of this weight. */
static slong variable_scale(const frame *F, slong variable, slong weight)
{
    return ceil_div(F->radii.numerators[variable], F->radii.denominator) -
           frame_wraps(F, variable, weight);
}

/* Writes π^shift·v without its unproved digits. Basis vector k of M is π^scales[k] times ours. */
static void export_vector(scalar *out, limb *v, slong weight, slong shift, const slong *scales,
                          const module *M)
{
    frame_truncate(v, weight, M->precision, &M->frame, &M->ring);
    for (slong k = 0; k < M->frame.dimension; k++)
        ring_get_scalar(out + k, vec_at(v, k, &M->ring), shift + scales[k], &M->ring);
}

void explicit_from_module(explicit_module *out, const module *M, const exponent *staircase,
                          const problem *like)
{
    const frame *F = &M->frame;
    const ring *R = &M->ring;
    slong size = F->dimension, n = F->variables, *scales = array_new(size, sizeof *scales);
    explicit_init(out, problem_like(like), size);
    out->space->ideal.algebra.radii = F->radii;
    out->space->ideal.precision = M->precision;
    if (staircase) {
        out->staircase = array_new(size * n, sizeof *staircase);
        monomial_set(out->staircase, staircase, size * n);
    }
    const algebra scaled = {.variables = n, .radii = M->scale};
    for (slong a = 0; a < size; a++) {
        scales[a] = staircase ? monomial_scale(staircase + a * n, &scaled) : 0;
        out->valuations[a] = F->weights[a] - F->radii.denominator * scales[a];
    }
    limb *v = vec_new(size, R);
    vec_set(v, M->one, size, R);
    export_vector(out->one, v, 0, 0, scales, M);
    for (slong i = 0; i < n; i++)
        for (slong a = 0; a < size; a++) {
            slong image = F->actions[i].images[a], weight = F->weights[a];
            vec_zero(v, size, R);
            if (image < size)
                ring_set_power(vec_at(v, image, R), 0, R);
            else
                vec_set(v, matrix_row(&M->rows, image - size, R), size, R);
            export_vector(explicit_row(out, i, a), v, frame_next_weight(F, i, weight),
                          -variable_scale(F, i, weight) - scales[a], scales, M);
        }
    flint_free(v);
    flint_free(scales);
}

void explicit_widen(explicit_module *E, const log_radii *target)
{
    algebra *A = &E->space->ideal.algebra;
    log_radii whole = log_radii_ceiling(target, A->variables);
    for (slong i = 0; i < A->variables && A->radii.denominator == 1; i++)
        A->radii.numerators[i] = FLINT_MAX(A->radii.numerators[i], whole.numerators[i]);
}

/* A basis vector of the user's, which the engine scales by π^scale to have this weight. */
typedef struct {
    slong index, scale, weight;
} basis_vector;

static int by_weight(const void *left, const void *right)
{
    const basis_vector *a = left, *b = right;
    slong order = a->weight != b->weight ? a->weight - b->weight : a->index - b->index;
    return (order > 0) - (order < 0);
}

/* Reads π^shift·v. Returns the place of an entry that is too large for this weight, or -1. */
static slong import_vector(limb *out, const scalar *v, slong weight, slong shift,
                           const basis_vector *basis, const module *M)
{
    const ring *R = &M->ring;
    for (slong k = 0; k < M->frame.dimension; k++) {
        const scalar *c = v + basis[k].index;
        slong power = shift - basis[k].scale, valuation = scalar_valuation(c, R->field) + power;
        if (valuation < (basis[k].weight < weight))
            return basis[k].index;
        if (valuation < R->precision)
            ring_set_scalar(vec_at(out, k, R), c, power, R);
    }
    return -1;
}

static status import_rows(module *M, const explicit_module *E, const basis_vector *basis,
                          failure *why)
{
    const frame *F = &M->frame;
    slong at = import_vector(M->one, E->one, 0, 0, basis, M);
    if (at >= 0)
        return failure_set(why, STATUS_BAD_INPUT,
                           "one[%ld] is too large: 1 must have a valuation of 0 or more", at);
    for (slong i = 0; i < F->variables; i++)
        for (slong a = 0; a < F->dimension; a++) {
            slong weight = F->weights[a];
            at = import_vector(matrix_row(&M->rows, i * F->dimension + a, &M->ring),
                               explicit_row(E, i, basis[a].index), frame_next_weight(F, i, weight),
                               variable_scale(F, i, weight) + basis[a].scale, basis, M);
            if (at >= 0)
                return failure_set(why, STATUS_BAD_INPUT,
                                   "matrices[%ld][%ld][%ld] is too large for the log-radius of %s "
                                   "and the valuations of the basis",
                                   i, basis[a].index, at, E->space->names[i]);
        }
    return STATUS_OK;
}

status explicit_to_module(module *out, const explicit_module *E, context *ctx)
{
    const ideal *I = &E->space->ideal;
    const algebra *A = &I->algebra;
    slong size = E->dimension, D = A->radii.denominator;
    if (module_check_size(A->variables * size, size, I->precision, A->field, ctx->why))
        return ctx->why->code;
    basis_vector *basis = array_new(size, sizeof *basis);
    slong *weights = array_new(size, sizeof *weights), pair[2];
    for (slong a = 0; a < size; a++) {
        slong scale = -floor_div(E->valuations[a], D);
        basis[a] = (basis_vector){a, scale, E->valuations[a] + D * scale};
    }
    qsort(basis, (size_t)size, sizeof *basis, by_weight);
    for (slong a = 0; a < size; a++)
        weights[a] = basis[a].weight;
    frame F;
    frame_init(&F, &A->radii, A->variables, size, weights, NULL);
    module_init(out, &F, A->variables * size, I->precision, A->field, &ctx->meter);
    status code = import_rows(out, E, basis, ctx->why);
    if (code == STATUS_OK && !module_commutes(pair, out))
        code = failure_set(ctx->why, STATUS_BAD_INPUT,
                           "the matrices of %s and %s do not commute to %ld digits",
                           E->space->names[pair[0]], E->space->names[pair[1]], I->precision);
    flint_free(weights);
    flint_free(basis);
    return code;
}

problem *explicit_border(const explicit_module *E)
{
    problem *border = problem_like(E->space);
    border->ideal.precision = E->space->ideal.precision;
    const algebra *A = &border->ideal.algebra;
    slong n = A->variables;
    monomial_table seen;
    monomial_table_init(&seen, n);
    for (slong a = 0; a < E->dimension; a++)
        monomial_table_insert(&seen, E->staircase + a * n);
    scalar c = {0, 1};
    for (slong i = 0; i < n; i++)
        for (slong a = 0; a < E->dimension; a++) {
            exponent m[LIMIT_VARIABLES];
            monomial_set(m, E->staircase + a * n, n);
            m[i]++;
            if (monomial_table_find(&seen, m) >= 0)
                continue;
            monomial_table_insert(&seen, m);
            poly *f = poly_list_append(&border->ideal.elements);
            poly_push(f, &(scalar){1, 1}, m, A);
            for (slong k = 0; k < E->dimension; k++) {
                scalar_neg(&c, explicit_row(E, i, a) + k, A->field);
                poly_push(f, &c, E->staircase + k * n, A);
            }
        }
    fmpq_clear(&c);
    monomial_table_clear(&seen);
    return border;
}

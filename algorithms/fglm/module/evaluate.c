/* Polynomials of the multiplication matrices, applied to the vector for 1. */
#include "algorithms/fglm/module/module.h"
#include "algorithms/linalg/gauss.h"

/* Each monomial but 1 is a variable times one that is listed before it. */
typedef struct {
    monomial_table monomials;
    slong *variables;
    slong capacity;
} monomial_tree;

/* The variable to take out of m ≠ 1: one that leaves a listed monomial, and then the cheapest. */
static slong pick_variable(exponent *m, const monomial_tree *tree, const frame *F)
{
    slong best = -1, best_cost = 0;
    for (slong i = 0; i < F->variables; i++) {
        if (m[i] == 0)
            continue;
        m[i]--;
        bool listed = monomial_table_find(&tree->monomials, m) >= 0;
        m[i]++;
        slong cost = F->actions[i].dense_count + (listed ? 0 : F->dimension + 1);
        if (best < 0 || cost < best_cost) {
            best = i;
            best_cost = cost;
        }
    }
    return best;
}

static void tree_reach(monomial_tree *tree, const exponent *target, const frame *F)
{
    exponent m[LIMIT_VARIABLES];
    monomial_set(m, target, F->variables);
    slong degree = monomial_degree(m, F->variables), first = tree->monomials.count, steps = 0;
    if (first + degree > tree->capacity) {
        tree->capacity = 2 * (first + degree);
        tree->variables = flint_realloc(tree->variables, (size_t)tree->capacity * sizeof(slong));
    }
    slong *path = tree->variables + first + degree;
    for (; monomial_table_find(&tree->monomials, m) < 0; steps++) {
        *--path = pick_variable(m, tree, F);
        m[*path]--;
    }
    for (slong s = 0; s < steps; s++) {
        m[path[s]]++;
        tree->variables[monomial_table_insert(&tree->monomials, m)] = path[s];
    }
}

static void init_tree_vectors(matrix *vectors, const monomial_tree *tree, const algebra *A,
                              const module *M)
{
    const ring *R = &M->ring;
    multiplier times;
    multiplier_init(&times, &M->rows, &M->frame, R);
    matrix_init(vectors, tree->monomials.count, M->frame.dimension, R);
    vec_set(vectors->entries, M->one, M->frame.dimension, R);
    exponent m[LIMIT_VARIABLES];
    for (slong k = 1;
         k < tree->monomials.count && !meter_tick(R->meter, 0, k, tree->monomials.count); k++) {
        monomial_set(m, monomial_table_at(&tree->monomials, k), A->variables);
        m[tree->variables[k]]--;
        const limb *parent = matrix_row(vectors, monomial_table_find(&tree->monomials, m), R);
        multiplier_apply(matrix_row(vectors, k, R), &times, parent, monomial_weight(m, A),
                         tree->variables[k]);
    }
    multiplier_clear(&times);
}

static slong evaluate_one(limb *out, const poly *f, panel *vectors, const monomial_tree *tree,
                          const algebra *A, const ring *R)
{
    slong D = A->radii.denominator, valuation = poly_valuation(f, A);
    slong shift = -floor_div(valuation, D), *rows = array_new(f->length, sizeof *rows);
    limb *coefficients = vec_new(f->length, R);
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, A);
        rows[t] = monomial_table_find(&tree->monomials, m);
        ring_set_scalar(vec_at(coefficients, t, R), f->coefficients + t,
                        shift - monomial_scale(m, A), R);
    }
    panel_addmul(out, vectors, coefficients, rows, f->length);
    flint_free(coefficients);
    flint_free(rows);
    return valuation + D * shift;
}

status module_evaluate(matrix *out, slong *weights, const poly_list *polynomials, const module *M,
                       failure *why)
{
    const frame *F = &M->frame;
    const ring *R = &M->ring;
    const algebra A = {R->field, F->variables, F->radii, ORDER_LEX};
    const exponent origin[LIMIT_VARIABLES] = {0};
    matrix_init(out, polynomials->count, F->dimension, R);
    if (polynomials->count == 0)
        return STATUS_OK;
    monomial_tree tree = {.variables = array_new(1, sizeof(slong)), .capacity = 1};
    monomial_table_init(&tree.monomials, F->variables);
    monomial_table_insert(&tree.monomials, origin);
    status code = STATUS_OK;
    for (const poly *f = polynomials->items; f < polynomials->items + polynomials->count; f++)
        for (slong t = 0; t < f->length && code == STATUS_OK; t++) {
            tree_reach(&tree, poly_monomial(f, t, &A), F);
            code = module_check_size(tree.monomials.count, F->dimension + F->variables,
                                     R->precision, R->field, why);
        }
    if (code == STATUS_OK) {
        matrix vectors;
        init_tree_vectors(&vectors, &tree, &A, M);
        panel *packed = panel_from_matrix(&vectors, R);
        matrix_clear(&vectors);
        for (slong k = 0; k < polynomials->count; k++) {
            limb *value = matrix_row(out, k, R);
            weights[k] = evaluate_one(value, polynomials->items + k, packed, &tree, &A, R);
            frame_truncate(value, weights[k], M->precision, F, R);
        }
        panel_free(packed);
    }
    monomial_table_clear(&tree.monomials);
    flint_free(tree.variables);
    return code == STATUS_OK ? R->meter->stop : code;
}

#include "algorithms/fglm/matrices/recurrence.h"

#include "algorithms/poly/staircase.h"

/* The nodes while they are being found. */
typedef struct {
    const algebra *algebra;
    monomial_table corners, stairs, nodes;
    slong costs[LIMIT_VARIABLES]; /* the dense rows in each variable's matrix */
} border_walk;

static void find_border(border_walk *s)
{
    slong n = s->algebra->variables;
    exponent m[LIMIT_VARIABLES];
    for (slong k = 0; k < s->corners.count; k++)
        monomial_table_insert(&s->nodes, monomial_table_at(&s->corners, k));
    for (slong a = 0; a < s->stairs.count; a++)
        for (slong i = 0; i < n; i++) {
            monomial_set(m, monomial_table_at(&s->stairs, a), n);
            m[i]++;
            if (monomial_table_find(&s->stairs, m) < 0) {
                monomial_table_insert(&s->nodes, m);
                s->costs[i]++;
            }
        }
}

/* The variable to take out of a monomial that is above a corner: one that leaves a node, and then
 * the cheapest. */
static slong pick_variable(exponent *m, const border_walk *s)
{
    slong best = -1, best_cost = 0;
    for (slong i = 0; i < s->algebra->variables; i++) {
        if (m[i] == 0)
            continue;
        m[i]--;
        bool outside = monomial_table_find(&s->stairs, m) < 0;
        bool known = monomial_table_find(&s->nodes, m) >= 0;
        m[i]++;
        slong cost = s->costs[i] + (known ? 0 : s->stairs.count + 1);
        if (outside && (best < 0 || cost < best_cost)) {
            best = i;
            best_cost = cost;
        }
    }
    return best;
}

static status find_tail_nodes(border_walk *s, const poly *f, failure *why)
{
    const algebra *A = s->algebra;
    exponent m[LIMIT_VARIABLES];
    status code = STATUS_OK;
    for (slong t = 0; t < f->length && code == STATUS_OK; t++) {
        monomial_set(m, poly_monomial(f, t, A), A->variables);
        if (monomial_table_find(&s->stairs, m) >= 0)
            continue;
        while (monomial_table_find(&s->nodes, m) < 0) {
            monomial_table_insert(&s->nodes, m);
            m[pick_variable(m, s)]--;
        }
        code =
            module_check_size(s->nodes.count, s->stairs.count + A->variables + 8, 1, A->field, why);
    }
    return code;
}

static int compare_weights(const void *left, const void *right, void *weights)
{
    slong a = *(const slong *)left, b = *(const slong *)right;
    const slong *w = weights;
    return w[a] != w[b] ? (w[a] > w[b]) - (w[a] < w[b]) : (a > b) - (a < b);
}

static void number_monomials(recurrence *eq, const border_walk *s)
{
    const algebra *A = s->algebra;
    slong size = s->stairs.count;
    slong *weights = array_new(size, sizeof *weights), *sorted = array_new(size, sizeof *sorted);
    for (slong a = 0; a < size; a++) {
        weights[a] = monomial_weight(monomial_table_at(&s->stairs, a), A);
        sorted[a] = a;
    }
    qsort_r(sorted, (size_t)size, sizeof *sorted, compare_weights, weights);
    for (slong a = 0; a < size; a++)
        monomial_table_insert(&eq->monomials, monomial_table_at(&s->stairs, sorted[a]));
    flint_free(sorted);
    flint_free(weights);
    sorted = monomials_sorted(s->nodes.exponents, s->nodes.count, A->variables, A->order);
    for (slong k = 0; k < s->nodes.count; k++)
        monomial_table_insert(&eq->monomials, monomial_table_at(&s->nodes, sorted[k]));
    flint_free(sorted);
}

static void build_frame(recurrence *eq, slong size)
{
    const algebra *A = &eq->basis->algebra;
    slong *weights = array_new(size, sizeof *weights);
    slong *images = array_new(A->variables * size, sizeof *images);
    exponent m[LIMIT_VARIABLES];
    for (slong a = 0; a < size; a++) {
        monomial_set(m, monomial_table_at(&eq->monomials, a), A->variables);
        weights[a] = monomial_weight(m, A);
        for (slong i = 0; i < A->variables; i++) {
            m[i]++;
            images[i * size + a] = monomial_table_find(&eq->monomials, m);
            m[i]--;
        }
    }
    frame_init(&eq->frame, &A->radii, A->variables, size, weights, images);
    flint_free(weights);
    flint_free(images);
}

static void build_nodes(recurrence *eq, const border_walk *s)
{
    const algebra *A = s->algebra;
    eq->node_count = s->nodes.count;
    eq->corner_count = s->corners.count;
    eq->nodes = array_new(eq->node_count, sizeof *eq->nodes);
    eq->corners = array_new(eq->corner_count, sizeof *eq->corners);
    exponent m[LIMIT_VARIABLES];
    for (slong k = 0; k < eq->node_count; k++) {
        monomial_set(m, recurrence_node_monomial(eq, k), A->variables);
        node *this = eq->nodes + k;
        *this = (node){-1, monomial_table_find(&s->corners, m), monomial_weight(m, A)};
        if (this->variable >= 0) {
            eq->corners[this->variable] = k;
        } else {
            this->variable = pick_variable(m, s);
            m[this->variable]--;
            this->parent = monomial_table_find(&eq->monomials, m) - s->stairs.count;
        }
    }
}

status recurrence_init(recurrence *eq, const ideal *basis, failure *why)
{
    const algebra *A = &basis->algebra;
    *eq = (recurrence){.basis = basis, .owners = array_new(basis->elements.count, sizeof(slong))};
    monomial_table_init(&eq->monomials, A->variables);
    border_walk s = {.algebra = A};
    monomial_table_init(&s.corners, A->variables);
    monomial_table_init(&s.stairs, A->variables);
    monomial_table_init(&s.nodes, A->variables);
    staircase_corners(&s.corners, eq->owners, &basis->elements, A);
    status code = staircase_list(&s.stairs, &s.corners, why);
    if (code == STATUS_OK)
        find_border(&s);
    eq->border_size = s.nodes.count;
    /* In the unit ideal every normal form is zero, whatever the tail. */
    for (slong k = 0; k < s.corners.count && s.stairs.count > 0 && code == STATUS_OK; k++)
        code = find_tail_nodes(&s, basis->elements.items + eq->owners[k], why);
    if (code == STATUS_OK) {
        number_monomials(eq, &s);
        build_frame(eq, s.stairs.count);
        build_nodes(eq, &s);
    }
    monomial_table_clear(&s.corners);
    monomial_table_clear(&s.stairs);
    monomial_table_clear(&s.nodes);
    return code;
}

static void unload(recurrence *eq)
{
    if (eq->precision > 0)
        ring_clear(&eq->ring);
    eq->precision = eq->linked_count = 0;
    matrix_clear(&eq->constants.tails);
    matrix_clear(&eq->constants.links);
    eq->constants = (corner_equations){0};
    flint_free(eq->linked);
    eq->linked = NULL;
}

void recurrence_clear(recurrence *eq)
{
    unload(eq);
    monomial_table_clear(&eq->monomials);
    frame_clear(&eq->frame);
    flint_free(eq->nodes);
    flint_free(eq->corners);
    flint_free(eq->owners);
    *eq = (recurrence){0};
}

/* The index in eq->monomials of a term of a corner's element, or -1 for its lead. */
static slong tail_index(const recurrence *eq, slong corner, const exponent *m)
{
    slong index = monomial_table_find(&eq->monomials, m);
    return index == eq->frame.dimension + eq->corners[corner] ? -1 : index;
}

/* Lists the nodes that occur in tails, and returns for each node its place in that list plus 1. */
static slong *find_linked(recurrence *eq)
{
    slong size = eq->frame.dimension, *places = array_new(eq->node_count, sizeof *places);
    eq->linked = array_new(eq->node_count, sizeof *eq->linked);
    for (slong c = 0; c < eq->corner_count; c++) {
        const poly *f = eq->basis->elements.items + eq->owners[c];
        for (slong t = 0; t < f->length; t++) {
            slong k = tail_index(eq, c, poly_monomial(f, t, &eq->basis->algebra)) - size;
            if (k >= 0 && places[k] == 0) {
                eq->linked[eq->linked_count++] = k;
                places[k] = eq->linked_count;
            }
        }
    }
    return places;
}

static void load_corner(recurrence *eq, slong corner, const slong *places)
{
    const algebra *A = &eq->basis->algebra;
    const ring *R = &eq->ring;
    const poly *f = eq->basis->elements.items + eq->owners[corner];
    slong size = eq->frame.dimension;
    slong scale = monomial_scale(recurrence_node_monomial(eq, eq->corners[corner]), A);
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, A);
        slong index = tail_index(eq, corner, m);
        if (index < 0)
            continue;
        limb *entry = index < size
                          ? matrix_at(&eq->constants.tails, corner, index, R)
                          : matrix_at(&eq->constants.links, corner, places[index - size] - 1, R);
        ring_set_scalar(entry, f->coefficients + t, scale - monomial_scale(m, A), R);
        vec_neg(entry, entry, 1, R);
    }
}

status recurrence_load(recurrence *eq, slong precision, context *ctx)
{
    const field *k = eq->basis->algebra.field;
    unload(eq);
    slong *places = find_linked(eq);
    status code = module_check_size(eq->node_count, eq->frame.dimension, precision, k, ctx->why);
    if (code == STATUS_OK)
        code = module_check_size(eq->corner_count, eq->linked_count, precision, k, ctx->why);
    if (code == STATUS_OK) {
        eq->precision = precision;
        ring_init(&eq->ring, k, precision + frame_spare(&eq->frame), &ctx->meter);
        matrix_init(&eq->constants.tails, eq->corner_count, eq->frame.dimension, &eq->ring);
        matrix_init(&eq->constants.links, eq->corner_count, eq->linked_count, &eq->ring);
        for (slong c = 0; c < eq->corner_count; c++)
            load_corner(eq, c, places);
    }
    flint_free(places);
    return code;
}

double recurrence_sweep_products(const recurrence *eq)
{
    slong rows = 0;
    for (const node *this = eq->nodes; this < eq->nodes + eq->node_count; this ++)
        rows += this->parent < 0 ? 0 : eq->frame.actions[this->variable].dense_count;
    return (double)rows * (double)eq->frame.dimension;
}

void recurrence_spare_elements(poly_list *out, const recurrence *eq)
{
    const poly_list *elements = &eq->basis->elements;
    bool *leads = array_new(elements->count, sizeof *leads);
    for (slong c = 0; c < eq->corner_count; c++)
        leads[eq->owners[c]] = true;
    for (slong i = 0; i < elements->count; i++)
        if (!leads[i] && elements->items[i].length > 0)
            poly_set(poly_list_append(out), elements->items + i, &eq->basis->algebra);
    flint_free(leads);
}

bool recurrence_is_acyclic(const recurrence *eq)
{
    slong latest[LIMIT_VARIABLES]; /* of the dense rows of each variable that are not corners */
    for (slong i = 0; i < eq->frame.variables; i++) {
        const action *act = eq->frame.actions + i;
        latest[i] = -1;
        for (slong t = 0; t < act->dense_count; t++)
            if (eq->nodes[act->dense_rows[t]].parent >= 0)
                latest[i] = FLINT_MAX(latest[i], act->dense_rows[t]);
    }
    for (slong k = 0; k < eq->node_count; k++)
        if (eq->nodes[k].parent >= 0 && latest[eq->nodes[k].variable] >= k)
            return false;
    return eq->linked_count == 0;
}

bool recurrence_is_reduced(const recurrence *eq)
{
    bool reduced = eq->basis->elements.count == eq->corner_count;
    for (slong c = 0; c < eq->corner_count && reduced; c++) {
        const poly *f = eq->basis->elements.items + eq->owners[c];
        slong outside = 0;
        for (slong t = 0; t < f->length; t++) {
            slong index = tail_index(eq, c, poly_monomial(f, t, &eq->basis->algebra));
            outside += index < 0 || index >= eq->frame.dimension;
        }
        reduced = outside == 1;
    }
    return reduced;
}

/* Algorithm 4: each entry is computed when another asks for it, to the precision that it asks.
 *
 * Precisions and valuations here are scaled, and relative to the entry's weights, so that every
 * entry starts as O(1). A sum asks for each coefficient first, which belongs to an earlier node,
 * and only then for the entry that it multiplies: at a lower precision, or, if the coefficient is a
 * unit, of an earlier node. So the recursion ends. Its depth grows with the precision, hence the
 * explicit stack. */
#include "algorithms/matrices/approximation.h"
#include "algorithms/matrices/matrices.h"

typedef struct {
    slong known;     /* the precision of the stored value */
    slong valuation; /* a lower bound, exact if below `known` */
} knowledge;

typedef struct {
    slong node, column, precision;
    slong term; /* the terms before this one are ready */
} request;

typedef struct {
    approximation *X;
    const frame *frame;
    knowledge *entries;
    slong *link_valuations;
    slong *preimages; /* [variable][column]: the basis vector that is sent there, or -1 */
    request *stack;
    slong depth, capacity;
    limb *coefficients, *values;
} cache;

static knowledge *entry_of(const cache *c, slong index, slong column)
{
    return c->entries + index * c->frame->dimension + column;
}

static slong relative_valuation(const limb *value, slong weight_gap, const cache *c)
{
    slong valuation = ring_valuation(value, c->X->ring);
    return valuation == VALUATION_INFINITE ? valuation
                                           : c->frame->radii.denominator * valuation + weight_gap;
}

static void record(cache *c, slong index, slong column, slong known)
{
    const ring *R = c->X->ring;
    limb *value = matrix_at(&c->X->forms, index, column, R);
    slong gap = c->frame->weights[column] - c->X->equations->nodes[index].weight;
    knowledge *entry = entry_of(c, index, column);
    if (entry->valuation >= entry->known) {
        slong valuation = relative_valuation(value, gap, c);
        entry->valuation = FLINT_MIN(valuation, known);
    }
    /* The true entry has a whole valuation, so precision comes in whole digits. */
    slong D = c->frame->radii.denominator, digits = ceil_div(known - gap, D);
    if (entry->valuation == known)
        vec_zero(value, 1, R);
    entry->known = D * digits + gap;
    if (entry->valuation == known)
        entry->valuation = entry->known;
}

/* True if the entry is not yet known that well, and is now on the stack. */
static bool ask(cache *c, slong index, slong column, slong precision)
{
    if (entry_of(c, index, column)->known >= precision)
        return false;
    if (c->depth == c->capacity) {
        c->capacity = 2 * c->capacity + 64;
        c->stack = flint_realloc(c->stack, (size_t)c->capacity * sizeof *c->stack);
    }
    c->stack[c->depth++] = (request){index, column, precision, 0};
    return true;
}

static bool corner_waits(cache *c, slong at)
{
    const recurrence *eq = c->X->equations;
    request r = c->stack[at];
    const slong *valuations = c->link_valuations + eq->nodes[r.node].variable * eq->linked_count;
    for (slong t = r.term; t < eq->linked_count; t++)
        if (ask(c, eq->linked[t], r.column, r.precision - valuations[t])) {
            c->stack[at].term = t;
            return true;
        }
    return false;
}

static bool product_waits(cache *c, slong at)
{
    request r = c->stack[at];
    const node *this = c->X->equations->nodes + r.node;
    const action *act = c->frame->actions + this->variable;
    for (slong t = r.term; t < act->dense_count; t++) {
        slong source = act->dense_sources[t], row = act->dense_rows[t];
        if (ask(c, this->parent, source, r.precision - entry_of(c, row, r.column)->valuation) ||
            ask(c, row, r.column, r.precision - entry_of(c, this->parent, source)->valuation)) {
            c->stack[at].term = t;
            return true;
        }
    }
    c->stack[at].term = act->dense_count;
    slong source = c->preimages[this->variable * c->frame->dimension + r.column];
    return source >= 0 && ask(c, this->parent, source, r.precision);
}

static void take_coefficient(limb *out, const cache *c, const node *this, slong source)
{
    const ring *R = c->X->ring;
    const frame *F = c->frame;
    const limb *entry = matrix_at(&c->X->forms, this->parent, source, R);
    slong shift = frame_wraps(F, this->variable, F->weights[source]) -
                  frame_wraps(F, this->variable, c->X->equations->nodes[this->parent].weight);
    if (shift == 0)
        vec_set(out, entry, 1, R);
    else
        vec_shift(out, entry, 1, shift, R);
}

static void compute(cache *c, const request *r)
{
    approximation *X = c->X;
    const recurrence *eq = X->equations;
    const ring *R = X->ring;
    const node *this = eq->nodes + r->node;
    limb *value = matrix_at(&X->forms, r->node, r->column, R);
    if (this->parent < 0) {
        for (slong t = 0; t < eq->linked_count; t++)
            vec_set(vec_at(c->values, t, R), matrix_at(&X->forms, eq->linked[t], r->column, R), 1,
                    R);
        vec_dot(value, matrix_row(&X->constants.links, this->variable, R), c->values, 1,
                eq->linked_count, R);
        vec_add(value, value, matrix_at(&X->constants.tails, this->variable, r->column, R), 1, R);
        record(c, r->node, r->column,
               eq->linked_count > 0 ? r->precision : eq->frame.radii.denominator * X->digits);
        return;
    }
    const action *act = c->frame->actions + this->variable;
    for (slong t = 0; t < act->dense_count; t++) {
        take_coefficient(vec_at(c->coefficients, t, R), c, this, act->dense_sources[t]);
        vec_set(vec_at(c->values, t, R), matrix_at(&X->forms, act->dense_rows[t], r->column, R), 1,
                R);
    }
    vec_dot(value, c->coefficients, c->values, 1, act->dense_count, R);
    slong source = c->preimages[this->variable * c->frame->dimension + r->column];
    if (source >= 0) {
        take_coefficient(c->coefficients, c, this, source);
        vec_add(value, value, c->coefficients, 1, R);
    }
    record(c, r->node, r->column, r->precision);
}

static void settle(cache *c, slong index, slong column, slong precision)
{
    ask(c, index, column, precision);
    while (c->depth > 0) {
        slong at = c->depth - 1;
        bool corner = c->X->equations->nodes[c->stack[at].node].parent < 0;
        if (!(corner ? corner_waits(c, at) : product_waits(c, at)))
            compute(c, c->stack + --c->depth);
    }
}

static void cache_init(cache *c, approximation *X, slong known)
{
    const recurrence *eq = X->equations;
    const frame *F = &eq->frame;
    slong size = F->dimension;
    *c = (cache){.X = X,
                 .frame = F,
                 .entries = array_new(eq->node_count * size, sizeof(knowledge)),
                 .link_valuations = array_new(eq->corner_count * eq->linked_count, sizeof(slong)),
                 .preimages = array_new(F->variables * size, sizeof(slong)),
                 .coefficients = vec_new(size + 1, X->ring),
                 .values = vec_new(size + eq->linked_count, X->ring)};
    for (slong k = 0; k < eq->node_count; k++)
        for (slong a = 0; a < size; a++)
            record(c, k, a, F->radii.denominator * known);
    for (slong corner = 0; corner < eq->corner_count; corner++)
        for (slong t = 0; t < eq->linked_count; t++)
            c->link_valuations[corner * eq->linked_count + t] = relative_valuation(
                matrix_at(&X->constants.links, corner, t, X->ring),
                eq->nodes[eq->linked[t]].weight - eq->nodes[eq->corners[corner]].weight, c);
    for (slong i = 0; i < F->variables; i++) {
        for (slong a = 0; a < size; a++)
            c->preimages[i * size + a] = -1;
        for (slong t = 0; t < F->actions[i].unit_count; t++)
            c->preimages[i * size + F->actions[i].unit_targets[t]] = F->actions[i].unit_sources[t];
    }
}

static void refine(approximation *X, slong known)
{
    const recurrence *eq = X->equations;
    cache c;
    cache_init(&c, X, known);
    for (slong k = 0; k < eq->node_count; k++) {
        for (slong a = 0; a < eq->frame.dimension; a++)
            settle(&c, k, a, eq->frame.radii.denominator * X->digits);
        frame_truncate(matrix_row(&X->forms, k, X->ring), eq->nodes[k].weight, X->digits,
                       &eq->frame, X->ring);
    }
    flint_free(c.entries);
    flint_free(c.link_valuations);
    flint_free(c.preimages);
    flint_free(c.stack);
    flint_free(c.coefficients);
    flint_free(c.values);
}

void matrices_recursive(matrix *forms, const recurrence *equations)
{
    approximation_climb(forms, equations, refine);
}

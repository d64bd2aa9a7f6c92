/* Algorithm 4: each entry is computed when another asks for it, to the precision that it asks.
 *
 * The entries of a row that have one weight gain their digits together, so they are asked for
 * together, as a block, and go through the same kernels as the rows of `iterative`.
 *
 * Precisions and valuations here are scaled, and relative to the entry's weights, so that every
 * entry starts as O(1). A sum asks for each coefficient first, which belongs to an earlier node,
 * and only then for the block that it multiplies: at a lower precision, or, if the coefficient is a
 * unit, of an earlier node. So the recursion ends. Its depth grows with the precision, hence the
 * explicit stack. */
#include "algorithms/fglm/matrices/approximation.h"
#include "algorithms/fglm/matrices/matrices.h"

/* The columns of one weight. A block is a node's entries in one band. */
typedef struct {
    slong first, width, weight;
    panel *rows; /* null for a single column, which is quicker by dot products */
} band;

typedef struct {
    slong known;     /* the precision of the stored values */
    slong valuation; /* the least of the entries' */
    bool exact;      /* every entry's valuation is below `known`, and so is final */
} knowledge;

typedef struct {
    slong node, band, precision;
    slong term; /* the terms before this one are ready */
} request;

typedef struct {
    approximation *X;
    const frame *frame;
    band *bands;
    slong band_count, *band_of;
    knowledge *blocks;
    slong *valuations; /* of the entries: lower bounds, exact if below the block's `known` */
    slong *link_valuations;
    slong *preimages; /* [variable][column]: the basis vector that is sent there, or -1 */
    slong *feeders;   /* [variable][band]: the band of those vectors, or -1 */
    request *stack;
    slong depth, capacity;
    limb *coefficients, *fresh, *column;
} cache;

static knowledge *block_of(const cache *c, slong index, slong band_index)
{
    return c->blocks + band_index * c->X->equations->node_count + index;
}

static slong relative_valuation(const limb *value, slong weight_gap, const cache *c)
{
    slong valuation = ring_valuation(value, c->X->ring);
    return valuation == VALUATION_INFINITE ? valuation
                                           : c->frame->radii.denominator * valuation + weight_gap;
}

static void record(cache *c, slong index, slong band_index, slong known)
{
    const ring *R = c->X->ring;
    const band *b = c->bands + band_index;
    limb *values = matrix_at(&c->X->forms, index, b->first, R);
    knowledge *block = block_of(c, index, band_index);
    /* The true entries have whole valuations, so precision comes in whole digits. */
    slong D = c->frame->radii.denominator, gap = b->weight - c->X->equations->nodes[index].weight;
    slong before = block->known;
    block->known = D * ceil_div(known - gap, D) + gap;
    if (!block->exact) {
        slong *valuations = c->valuations + index * c->frame->dimension + b->first;
        block->valuation = block->known;
        block->exact = true;
        for (slong a = 0; a < b->width; a++) {
            if (valuations[a] >= before)
                valuations[a] = relative_valuation(vec_at(values, a, R), gap, c);
            if (valuations[a] >= block->known) {
                vec_zero(vec_at(values, a, R), 1, R);
                valuations[a] = block->known;
                block->exact = false;
            }
            block->valuation = FLINT_MIN(block->valuation, valuations[a]);
        }
    }
    if (b->rows)
        panel_set_row(b->rows, index, values);
}

/* True if the block is not yet known that well, and is now on the stack. */
static inline bool ask(cache *c, slong index, slong band_index, slong precision)
{
    if (block_of(c, index, band_index)->known >= precision)
        return false;
    c->stack = array_grow(c->stack, &c->capacity, c->depth, sizeof *c->stack);
    c->stack[c->depth++] = (request){index, band_index, precision, 0};
    return true;
}

static bool corner_waits(cache *c, slong at)
{
    const recurrence *eq = c->X->equations;
    request r = c->stack[at];
    const slong *valuations = c->link_valuations + eq->nodes[r.node].variable * eq->linked_count;
    for (slong t = r.term; t < eq->linked_count; t++)
        if (ask(c, eq->linked[t], r.band, r.precision - valuations[t])) {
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
    const slong *valuations = c->valuations + this->parent * c->frame->dimension;
    for (slong t = r.term; t < act->dense_count; t++) {
        slong source = act->dense_sources[t], row = act->dense_rows[t];
        if (ask(c, this->parent, c->band_of[source],
                r.precision - block_of(c, row, r.band)->valuation) ||
            ask(c, row, r.band, r.precision - valuations[source])) {
            c->stack[at].term = t;
            return true;
        }
    }
    c->stack[at].term = act->dense_count;
    slong feeder = c->feeders[this->variable * c->band_count + r.band];
    return feeder >= 0 && ask(c, this->parent, feeder, r.precision);
}

static inline void copy_entry(limb *out, const limb *entry, const ring *R)
{
    if (R->width == 1)
        *out = *entry;
    else
        vec_set(out, entry, 1, R);
}

/* The parent's entries that the variable only moves into the band. */
static void take_moved(limb *out, const cache *c, const node *this, slong band_index)
{
    const ring *R = c->X->ring;
    const frame *F = c->frame;
    const band *b = c->bands + band_index;
    const limb *parent = matrix_row(&c->X->forms, this->parent, R);
    const slong *sources = c->preimages + this->variable * F->dimension + b->first;
    slong feeder = c->feeders[this->variable * c->band_count + band_index];
    vec_zero(out, b->width, R);
    if (feeder < 0)
        return;
    for (slong a = 0; a < b->width; a++)
        if (sources[a] >= 0)
            copy_entry(vec_at(out, a, R), vec_at(parent, sources[a], R), R);
    slong shift = frame_wraps(F, this->variable, c->bands[feeder].weight) -
                  frame_wraps(F, this->variable, c->X->equations->nodes[this->parent].weight);
    if (shift != 0)
        vec_shift(out, out, b->width, shift, R);
}

/* Adds Σ coefficients[t]·(the block of node rows[t]) to c->fresh. */
static void add_blocks(cache *c, const band *b, const limb *coefficients, const slong *rows,
                       slong count)
{
    const ring *R = c->X->ring;
    if (b->rows) {
        panel_addmul(c->fresh, b->rows, coefficients, rows, count);
        return;
    }
    limb *column = vec_at(c->column, 1, R);
    for (slong t = 0; t < count; t++)
        copy_entry(vec_at(column, t, R), matrix_at(&c->X->forms, rows[t], b->first, R), R);
    vec_dot(c->column, coefficients, column, 1, count, R);
    vec_add(c->fresh, c->fresh, c->column, 1, R);
}

static void compute(cache *c, const request *r)
{
    approximation *X = c->X;
    const recurrence *eq = X->equations;
    const ring *R = X->ring;
    const node *this = eq->nodes + r->node;
    const band *b = c->bands + r->band;
    slong known = r->precision;
    if (this->parent < 0) {
        vec_set(c->fresh, matrix_at(&X->constants.tails, this->variable, b->first, R), b->width, R);
        add_blocks(c, b, matrix_row(&X->constants.links, this->variable, R), eq->linked,
                   eq->linked_count);
        if (eq->linked_count == 0)
            known = eq->frame.radii.denominator * X->digits;
    } else {
        const action *act = c->frame->actions + this->variable;
        take_moved(c->fresh, c, this, r->band);
        frame_split(c->coefficients, NULL, matrix_row(&X->forms, this->parent, R),
                    eq->nodes[this->parent].weight, this->variable, c->frame, R);
        add_blocks(c, b, c->coefficients, act->dense_rows, act->dense_count);
    }
    vec_set(matrix_at(&X->forms, r->node, b->first, R), c->fresh, b->width, R);
    record(c, r->node, r->band, known);
}

static void settle(cache *c, slong index, slong band_index, slong precision)
{
    ask(c, index, band_index, precision);
    while (c->depth > 0 && !meter_tick(c->X->ring->meter, 0, index, c->X->equations->node_count)) {
        slong at = c->depth - 1;
        bool corner = c->X->equations->nodes[c->stack[at].node].parent < 0;
        if (!(corner ? corner_waits(c, at) : product_waits(c, at)))
            compute(c, c->stack + --c->depth);
    }
}

static void find_bands(cache *c)
{
    const frame *F = c->frame;
    slong size = F->dimension;
    c->bands = array_new(size, sizeof(band));
    c->band_of = array_new(size, sizeof(slong));
    for (slong a = 0; a < size; a++) {
        if (a == 0 || F->weights[a] != F->weights[a - 1])
            c->bands[c->band_count++] = (band){.first = a, .weight = F->weights[a]};
        c->band_of[a] = c->band_count - 1;
        c->bands[c->band_of[a]].width++;
    }
    for (band *b = c->bands; b < c->bands + c->band_count; b++)
        if (b->width > 1)
            b->rows = panel_new(c->X->equations->node_count, b->width, c->X->ring);
}

static void find_preimages(cache *c)
{
    const frame *F = c->frame;
    c->preimages = array_new(F->variables * F->dimension, sizeof(slong));
    c->feeders = array_new(F->variables * c->band_count, sizeof(slong));
    for (slong i = 0; i < F->variables; i++) {
        const action *act = F->actions + i;
        slong *preimages = c->preimages + i * F->dimension;
        slong *feeders = c->feeders + i * c->band_count;
        for (slong a = 0; a < F->dimension; a++)
            preimages[a] = feeders[c->band_of[a]] = -1;
        for (slong t = 0; t < act->unit_count; t++) {
            preimages[act->unit_targets[t]] = act->unit_sources[t];
            feeders[c->band_of[act->unit_targets[t]]] = c->band_of[act->unit_sources[t]];
        }
    }
}

static void cache_init(cache *c, approximation *X, slong known)
{
    const recurrence *eq = X->equations;
    const frame *F = &eq->frame;
    *c = (cache){.X = X,
                 .frame = F,
                 .valuations = array_new(eq->node_count * F->dimension, sizeof(slong)),
                 .link_valuations = array_new(eq->corner_count * eq->linked_count, sizeof(slong)),
                 .coefficients = vec_new(F->dimension, X->ring),
                 .column = vec_new(eq->node_count + 1, X->ring),
                 .fresh = vec_new(F->dimension, X->ring)};
    find_bands(c);
    find_preimages(c);
    c->blocks = array_new(eq->node_count * c->band_count, sizeof(knowledge));
    for (slong k = 0; k < eq->node_count; k++)
        for (slong b = 0; b < c->band_count; b++)
            record(c, k, b, F->radii.denominator * known);
    for (slong corner = 0; corner < eq->corner_count; corner++)
        for (slong t = 0; t < eq->linked_count; t++)
            c->link_valuations[corner * eq->linked_count + t] = relative_valuation(
                matrix_at(&X->constants.links, corner, t, X->ring),
                eq->nodes[eq->linked[t]].weight - eq->nodes[eq->corners[corner]].weight, c);
}

static void cache_clear(cache *c)
{
    for (slong b = 0; b < c->band_count; b++)
        panel_free(c->bands[b].rows);
    flint_free(c->bands);
    flint_free(c->band_of);
    flint_free(c->blocks);
    flint_free(c->valuations);
    flint_free(c->link_valuations);
    flint_free(c->preimages);
    flint_free(c->feeders);
    flint_free(c->stack);
    flint_free(c->coefficients);
    flint_free(c->fresh);
    flint_free(c->column);
}

static void refine(approximation *X, slong known)
{
    const recurrence *eq = X->equations;
    cache c;
    cache_init(&c, X, known);
    for (slong k = 0; k < eq->node_count && !X->ring->meter->stop; k++) {
        for (slong b = 0; b < c.band_count; b++)
            settle(&c, k, b, eq->frame.radii.denominator * X->digits);
        frame_truncate(matrix_row(&X->forms, k, X->ring), eq->nodes[k].weight, X->digits,
                       &eq->frame, X->ring);
    }
    cache_clear(&c);
}

void matrices_recursive(matrix *forms, const recurrence *equations)
{
    approximation_climb(forms, equations, refine);
}

/* Sweeps through the nodes, a digit each time. A column of a node needs the same column of other
 * nodes, and only its parent whole. So threads take a strip of columns each, and meet only before
 * a node whose parent has changed since they last met. */
#include "algorithms/fglm/matrices/word.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/ring/loop.h"

typedef struct {
    meter cost;
    ring ring; /* its own, as a ring serves one thread */
    slong first, columns;
    frame frame; /* with only the unit rows that land in the strip */
    panel *forms, *word;
    limb *dense, *fresh;
    bool changed;
} strip;

struct word_solver {
    const approximation *lowest;
    strip **strips;
    slong strip_count;
};

/* Consecutive nodes, none the parent of another. */
typedef struct {
    const word_solver *solver;
    const matrix *word, *carry;
    slong first, end;
} wave;

static void restrict_frame(strip *s, const frame *F)
{
    frame_init_copy(&s->frame, F);
    for (slong i = 0; i < F->variables; i++) {
        action *act = s->frame.actions + i;
        slong kept = 0;
        for (slong k = 0; k < act->unit_count; k++) {
            act->unit_sources[kept] = act->unit_sources[k];
            act->unit_targets[kept] = act->unit_targets[k];
            kept +=
                act->unit_targets[k] >= s->first && act->unit_targets[k] < s->first + s->columns;
        }
        act->unit_count = kept;
    }
}

static strip *strip_new(const approximation *X, slong first, slong columns)
{
    strip *s = array_new(1, sizeof *s);
    *s = (strip){.cost.threads = 1, .first = first, .columns = columns};
    ring_init(&s->ring, X->ring->field, X->ring->precision, &s->cost);
    restrict_frame(s, &X->equations->frame);
    matrix forms = matrix_window(&X->forms, 0, first, X->forms.rows, columns, X->ring);
    s->forms = panel_from_matrix(&forms, &s->ring);
    s->word = panel_new(forms.rows, columns, &s->ring);
    s->dense = vec_new(X->forms.columns, X->ring);
    s->fresh = vec_new(X->forms.columns, X->ring);
    return s;
}

word_solver *word_solver_new(const approximation *X)
{
    slong size = X->forms.columns, blocks = ceil_div(size, STRIP_GRAIN);
    slong count = FLINT_MAX(1, FLINT_MIN(X->ring->meter->threads, size / LEAST_STRIP));
    word_solver *solver = array_new(1, sizeof *solver);
    *solver = (word_solver){X, array_new(count, sizeof(strip *)), count};
    for (slong i = 0; i < count; i++) {
        slong first = blocks * i / count * STRIP_GRAIN,
              end = blocks * (i + 1) / count * STRIP_GRAIN;
        solver->strips[i] = strip_new(X, first, FLINT_MIN(end, size) - first);
    }
    return solver;
}

void word_solver_free(word_solver *solver)
{
    for (slong i = 0; i < solver->strip_count; i++) {
        strip *s = solver->strips[i];
        panel_free(s->forms);
        panel_free(s->word);
        flint_free(s->dense);
        flint_free(s->fresh);
        frame_clear(&s->frame);
        ring_clear(&s->ring);
        flint_free(s);
    }
    flint_free(solver->strips);
    flint_free(solver);
}

static void update_node(strip *s, slong k, const wave *w)
{
    const approximation *X = w->solver->lowest;
    const recurrence *eq = X->equations;
    const ring *R = &s->ring;
    const node *this = eq->nodes + k;
    const limb *carry = matrix_at(w->carry, k, s->first, R);
    limb *fresh = vec_at(s->fresh, s->first, R), *old = matrix_at(w->word, k, s->first, R);
    if (this->parent < 0) {
        vec_set(fresh, carry, s->columns, R);
        panel_addmul(fresh, s->word, matrix_row(&X->constants.links, this->variable, R), eq->linked,
                     eq->linked_count);
    } else {
        const action *act = eq->frame.actions + this->variable;
        slong weight = eq->nodes[this->parent].weight;
        frame_split(s->dense, s->fresh, matrix_row(w->word, this->parent, R), weight,
                    this->variable, &s->frame, R);
        panel_addmul(fresh, s->forms, s->dense, act->dense_rows, act->dense_count);
        frame_split(s->dense, NULL, matrix_row(&X->forms, this->parent, R), weight, this->variable,
                    &eq->frame, R);
        panel_addmul(fresh, s->word, s->dense, act->dense_rows, act->dense_count);
        vec_add(fresh, fresh, carry, s->columns, R);
    }
    frame_truncate(s->fresh, this->weight, X->digits, &eq->frame, R);
    if (vec_equal(fresh, old, s->columns, R))
        return;
    vec_set(old, fresh, s->columns, R);
    panel_set_row(s->word, k, fresh);
    s->changed = true;
}

static void update_strips(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const wave *w = context;
    for (slong i = begin; i < end; i++)
        for (slong k = w->first; k < w->end; k++)
            update_node(w->solver->strips[i], k, w);
}

static void reset_strips(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const wave *w = context;
    for (slong i = begin; i < end; i++) {
        strip *s = w->solver->strips[i];
        matrix part = matrix_window(w->word, 0, s->first, w->word->rows, s->columns, &s->ring);
        panel_set_rows(s->word, &part);
    }
}

/* Passes the strips' counts on, and tells whether any of them changed a node. */
static bool collect_strips(const word_solver *solver)
{
    meter *total = solver->lowest->ring->meter;
    bool changed = false;
    for (slong i = 0; i < solver->strip_count; i++) {
        strip *s = solver->strips[i];
        meter_collect(total, &s->cost);
        changed |= s->changed;
        s->changed = false;
    }
    return changed;
}

void word_find(matrix *word, const matrix *carry, slong wanted, word_solver *solver)
{
    const recurrence *eq = solver->lowest->equations;
    const ring *R = solver->lowest->ring;
    double entries = (double)(word->rows * word->columns);
    double node_cycles = entries / (double)(4 * eq->frame.variables);
    wave w = {.solver = solver, .word = word, .carry = carry};
    loop_run((loop){reset_strips, &w, solver->strip_count, .cycles = entries}, R->meter);
    bool changed = true;
    for (slong left = eq->frame.radii.denominator * wanted; left > 0 && changed; left--) {
        for (w.end = 0; w.end < eq->node_count;) {
            w.first = w.end++;
            while (w.end < eq->node_count && eq->nodes[w.end].parent < w.first)
                w.end++;
            double cycles = node_cycles * (double)(w.end - w.first);
            loop_run((loop){update_strips, &w, solver->strip_count, .cycles = cycles}, R->meter);
        }
        changed = collect_strips(solver) && !meter_tick(R->meter, 0, 0, 0);
    }
}

#include "algorithms/fglm/matrices/multiples.h"

void multiples_init(multiples *T, const module *algebra)
{
    const frame *F = &algebra->frame;
    multiplier_init(&T->times, &algebra->rows, F, &algebra->ring);
    T->parents = array_new(F->dimension, sizeof(slong));
    T->variables = array_new(F->dimension, sizeof(slong));
    for (slong i = 0; i < F->variables; i++) /* in lex, the last variables are the cheapest */
        for (slong k = 0; k < F->actions[i].unit_count; k++) {
            T->parents[F->actions[i].unit_targets[k]] = F->actions[i].unit_sources[k];
            T->variables[F->actions[i].unit_targets[k]] = i;
        }
}

void multiples_clear(multiples *T)
{
    multiplier_clear(&T->times);
    flint_free(T->parents);
    flint_free(T->variables);
}

void multiples_of(matrix *out, const limb *element, multiples *T)
{
    const ring *R = T->times.ring;
    vec_set(out->entries, element, out->columns, R);
    for (slong a = 1; a < out->rows; a++)
        multiplier_apply(matrix_row(out, a, R), &T->times, matrix_row(out, T->parents[a], R), 0,
                         T->variables[a]);
}

#include "algorithms/lift/residue_span.h"

#include "algorithms/linalg/gauss.h"

enum { BLOCK = 32 };

void residue_span_init(residue_span *S, slong size, const ring *like)
{
    *S = (residue_span){.size = size,
                        .pivots = array_new(size, sizeof(slong)),
                        .numbers = array_new(size, sizeof(slong))};
    ring_init(&S->ring, like->field, 1, like->meter);
    S->rows = panel_new(size, size, &S->ring);
    matrix_init(&S->open, BLOCK, size, &S->ring);
    S->vector = vec_new(size, &S->ring);
    S->multipliers = vec_new(BLOCK, &S->ring);
    for (slong i = 0; i < size; i++)
        S->numbers[i] = i;
}

void residue_span_clear(residue_span *S)
{
    flint_free(S->pivots);
    flint_free(S->numbers);
    flint_free(S->vector);
    flint_free(S->multipliers);
    matrix_clear(&S->open);
    panel_free(S->rows);
    ring_clear(&S->ring);
}

static void append(residue_span *S, slong pivot)
{
    const ring *k = &S->ring;
    slong place = S->rank % BLOCK;
    limb *row = matrix_row(&S->open, place, k);
    ring_invert(S->multipliers, vec_at(S->vector, pivot, k), k);
    vec_neg(S->multipliers, S->multipliers, 1, k);
    vec_scale(row, S->vector, S->size, S->multipliers, k);
    panel_set_row(S->rows, S->rank, row);
    for (slong i = 0; i < place; i++) {
        limb *earlier = matrix_row(&S->open, i, k);
        if (vec_is_zero(vec_at(earlier, pivot, k), 1, k))
            continue;
        vec_set(S->multipliers, vec_at(earlier, pivot, k), 1, k);
        panel_addmul(earlier, S->rows, S->multipliers, S->numbers + S->rank, 1);
        panel_set_row(S->rows, S->rank - place + i, earlier);
    }
    S->pivots[S->rank++] = pivot;
}

bool residue_span_add(residue_span *S, const limb *v, slong first, slong last, const ring *R)
{
    const ring *k = &S->ring;
    if (S->rank == S->size)
        return false;
    vec_zero(S->vector, S->size, k);
    vec_convert(vec_at(S->vector, first, k), k, vec_at(v, first, R), R, last - first, 0);
    for (slong start = 0; start < S->rank; start += BLOCK) {
        slong count = FLINT_MIN(BLOCK, S->rank - start);
        for (slong i = 0; i < count; i++)
            vec_set(vec_at(S->multipliers, i, k), vec_at(S->vector, S->pivots[start + i], k), 1, k);
        panel_addmul(S->vector, S->rows, S->multipliers, S->numbers + start, count);
    }
    slong pivot = vec_first_unit(S->vector, S->size, k);
    if (pivot >= 0)
        append(S, pivot);
    return pivot >= 0;
}

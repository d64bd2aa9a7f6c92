#include "algorithms/linalg/span_mod_pi.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/ring/loop.h"

void span_mod_pi_init(span_mod_pi *S, slong size, const ring *like)
{
    *S = (span_mod_pi){.size = size,
                       .blocks = array_new(ceil_div(size, SPAN_BLOCK_ROWS), sizeof(span_block)),
                       .pivots = array_new(size, sizeof(slong)),
                       .is_pivot = array_new(size, sizeof(bool))};
    ring_init(&S->ring, like->field, 1, like->meter);
    matrix_init(&S->open, SPAN_BLOCK_ROWS, size, &S->ring);
    matrix_init(&S->triangle, SPAN_BLOCK_ROWS, SPAN_BLOCK_ROWS, &S->ring);
    S->vector = vec_new(size, &S->ring);
    S->multipliers = vec_new(SPAN_BLOCK_ROWS, &S->ring);
}

void span_mod_pi_clear(span_mod_pi *S)
{
    for (slong start = 0; start < S->rank; start += SPAN_BLOCK_ROWS)
        panel_free(S->blocks[start / SPAN_BLOCK_ROWS].rows);
    flint_free(S->blocks);
    flint_free(S->pivots);
    flint_free(S->is_pivot);
    flint_free(S->vector);
    flint_free(S->multipliers);
    matrix_clear(&S->open);
    matrix_clear(&S->triangle);
    ring_clear(&S->ring);
}

/* Clears each pivot of a full block in the block's earlier rows. */
static void close_block(span_mod_pi *S)
{
    const ring *k = &S->ring;
    const span_block *block = S->blocks + S->rank / SPAN_BLOCK_ROWS - 1;
    for (slong i = SPAN_BLOCK_ROWS - 2; i >= 0; i--) {
        limb *row = matrix_at(&S->open, i, block->skip, k);
        panel_addmul(row, block->rows, matrix_row(&S->triangle, i, k), NULL, SPAN_BLOCK_ROWS);
        panel_set_row(block->rows, i, row);
    }
}

static void append(span_mod_pi *S, slong pivot)
{
    const ring *k = &S->ring;
    slong place = S->rank % SPAN_BLOCK_ROWS;
    span_block *block = S->blocks + S->rank / SPAN_BLOCK_ROWS;
    if (place == 0) {
        while (S->is_pivot[block->skip])
            block->skip++;
        block->rows = panel_new(SPAN_BLOCK_ROWS, S->size - block->skip, k);
    }
    slong skip = block->skip;
    limb *row = matrix_at(&S->open, place, skip, k);
    ring_invert(S->multipliers, vec_at(S->vector, pivot, k), k);
    vec_neg(S->multipliers, S->multipliers, 1, k);
    vec_scale(row, vec_at(S->vector, skip, k), S->size - skip, S->multipliers, k);
    panel_set_row(block->rows, place, row);
    for (slong i = 0; i < place; i++)
        vec_set(matrix_at(&S->triangle, i, place, k), matrix_at(&S->open, i, pivot, k), 1, k);
    S->is_pivot[pivot] = true;
    S->pivots[S->rank++] = pivot;
    if (place == SPAN_BLOCK_ROWS - 1)
        close_block(S);
}

static void sift_by_block(limb *v, limb *multipliers, slong start, const span_mod_pi *S,
                          const ring *k)
{
    slong count = FLINT_MIN(SPAN_BLOCK_ROWS, S->rank - start);
    for (slong i = 0; i < count; i++)
        for (slong l = 0; l < k->width; l++)
            vec_at(multipliers, i, k)[l] = vec_at(v, S->pivots[start + i], k)[l];
    for (slong i = 1; i < count && count < SPAN_BLOCK_ROWS; i++)
        vec_addmul(vec_at(multipliers, i, k), matrix_at(&S->triangle, i - 1, i, k), count - i,
                   vec_at(multipliers, i - 1, k), k);
    const span_block *block = S->blocks + start / SPAN_BLOCK_ROWS;
    panel_addmul_in(vec_at(v, block->skip, k), block->rows, multipliers, NULL, count, k);
}

limb *span_mod_pi_sift(span_mod_pi *S, const limb *v, slong first, slong last, const ring *R)
{
    const ring *k = &S->ring;
    vec_zero(S->vector, S->size, k);
    vec_convert(vec_at(S->vector, first, k), k, vec_at(v, first, R), R, last - first, 0);
    for (slong start = 0; start < S->rank; start += SPAN_BLOCK_ROWS)
        sift_by_block(S->vector, S->multipliers, start, S, k);
    return S->vector;
}

typedef struct {
    const span_mod_pi *span;
    const matrix *vectors;
    workers workers;
} batch;

static void sift_share(void *context, slong member)
{
    const batch *B = context;
    const ring *k = B->workers.rings + member;
    slong rows = B->vectors->rows, count = B->workers.count;
    limb *multipliers = vec_new(SPAN_BLOCK_ROWS, k);
    for (slong start = 0; start < B->span->rank; start += SPAN_BLOCK_ROWS)
        for (slong i = rows * member / count; i < rows * (member + 1) / count; i++)
            sift_by_block(matrix_row(B->vectors, i, k), multipliers, start, B->span, k);
    flint_free(multipliers);
}

void span_mod_pi_sift_rows(matrix *vectors, const span_mod_pi *S)
{
    batch B = {.span = S, .vectors = vectors};
    workers_init(&B.workers, vectors->rows, &S->ring);
    loop_run((loop){.each = sift_share,
                    .context = &B,
                    .workers = &B.workers,
                    .cycles = (double)(vectors->rows * S->rank * S->size) / 8},
             B.workers.like->meter);
    workers_clear(&B.workers);
}

bool span_mod_pi_add(span_mod_pi *S, const limb *v, slong first, slong last, const ring *R)
{
    if (S->rank == S->size)
        return false;
    slong pivot = vec_first_unit(span_mod_pi_sift(S, v, first, last, R), S->size, &S->ring);
    if (pivot >= 0)
        append(S, pivot);
    return pivot >= 0;
}

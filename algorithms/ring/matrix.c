#include "algorithms/ring/product.h"

void matrix_init(matrix *a, slong rows, slong columns, const ring *R)
{
    *a = (matrix){limbs_new(rows * columns * R->width, R), rows, columns, columns};
}

void matrix_clear(matrix *a)
{
    if (a->entries)
        flint_free(a->entries);
    *a = (matrix){0};
}

static void add_run(limb *const vectors[3], slong length, const void *R)
{
    vec_add(vectors[0], vectors[1], vectors[2], length, R);
}

static void sub_run(limb *const vectors[3], slong length, const void *R)
{
    vec_sub(vectors[0], vectors[1], vectors[2], length, R);
}

void matrix_add(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    entrywise_run(&(entrywise){add_run, R, {out, a, b}, {R, R, R}, 2 * (double)R->width});
}

void matrix_sub(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    entrywise_run(&(entrywise){sub_run, R, {out, a, b}, {R, R, R}, 2 * (double)R->width});
}

typedef struct {
    const matrix *out, *a;
    const ring *ring;
} transposition;

/* A range of columns, by bands of rows that stay in the cache. */
static void transpose_run(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const transposition *job = context;
    const slong band = 16, width = job->ring->width, step = job->a->stride * width;
    for (slong first = 0; first < job->a->rows; first += band) {
        slong count = FLINT_MIN(band, job->a->rows - first);
        for (slong j = begin; j < end; j++) {
            limb *to = matrix_at(job->out, j, first, job->ring);
            const limb *from = matrix_at(job->a, first, j, job->ring);
            for (slong l = 0; l < width; l++)
                for (slong i = 0; i < count; i++)
                    to[i * width + l] = from[i * step + l];
        }
    }
}

void matrix_transpose(matrix *out, const matrix *a, const ring *R)
{
    transposition job = {out, a, R};
    double cycles = 2 * (double)(a->rows * a->columns * R->width);
    loop_run((loop){transpose_run, &job, a->columns, .cycles = cycles}, R->meter);
}

static void multiply(product_mode mode, const matrix *out, const matrix *a, const matrix *b,
                     const ring *R)
{
    ring_count(a->rows * a->columns * b->columns, R);
    product_run(&(product_request){mode, *out, *a, *b}, R);
}

void matrix_mul(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    multiply(PRODUCT_SET, out, a, b, R);
}

void matrix_addmul(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    multiply(PRODUCT_ADD, out, a, b, R);
}

void matrix_submul(matrix *out, const matrix *a, const matrix *b, const ring *R)
{
    multiply(PRODUCT_SUB, out, a, b, R);
}

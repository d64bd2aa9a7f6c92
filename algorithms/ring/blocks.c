/* A matrix product on the kernel. A block of rows of a is encoded once; b is encoded one column of
 * packs at a time, by the thread that multiplies it. */
#include "algorithms/ring/product.h"

#include "algorithms/core/thresholds.h"

typedef struct {
    const ring *ring;
    product_request part;
    limb *scalars;
    product how;
    double cycles; /* for an entry of a */
} block;

encoding encoding_make(const crt_basis *basis, slong bits, slong stride, const ring *R)
{
    return (encoding){basis, R->width, kernel_digits(bits, R->tables->kernel), stride};
}

slong product_work_size(const product *how, const ring *R)
{
    const kernel *K = R->tables->kernel;
    slong remainders = how->left.basis ? how->rows * (how->left.basis->count + 1) : 0;
    return kernel_work_size(how->modulus->size, K) + remainders * K->pack_limbs;
}

void product_by_bands(const product_request *request, slong rows, slong inner,
                      void (*multiply)(void *context, const product_request *band), void *context,
                      const ring *R)
{
    const matrix *a = &request->a;
    slong columns = request->b.columns;
    for (slong i = 0; i < a->rows; i += rows)
        for (slong k = 0; k < a->columns; k += inner) {
            slong height = FLINT_MIN(rows, a->rows - i), depth = FLINT_MIN(inner, a->columns - k);
            product_request band = {k > 0 && request->mode == PRODUCT_SET ? PRODUCT_ADD
                                                                          : request->mode,
                                    matrix_window(&request->out, i, 0, height, columns, R),
                                    matrix_window(a, i, k, height, depth, R),
                                    matrix_window(&request->b, k, 0, depth, columns, R)};
            multiply(context, &band);
        }
}

bool product_skips_columns(const product_request *request, slong first, slong count, const ring *R)
{
    bool skips = request->mode != PRODUCT_SET;
    for (slong k = 0; skips && k < request->b.rows; k++)
        skips = vec_is_zero(matrix_at(&request->b, k, first, R), count, R);
    return skips;
}

/* Packs run across the ends of rows, so a window's entries are first copied together. */
static void encode_run(const void *context, slong begin, slong end, limb *work)
{
    const block *job = context;
    const ring *R = job->ring;
    const kernel *K = R->tables->kernel;
    const matrix *a = &job->part.a;
    limb *together = work + kernel_work_size(job->how.modulus->size, K);
    for (slong i = begin * K->pack_entries; i < end * K->pack_entries; i += K->pack_entries) {
        slong count = FLINT_MIN(K->pack_entries, a->rows * a->columns - i);
        for (slong done = 0, length; done < count; done += length) {
            slong row = (i + done) / a->columns, column = (i + done) % a->columns;
            length = FLINT_MIN(count - done, a->columns - column);
            vec_set(vec_at(together, done, R), matrix_at(a, row, column, R), length, R);
        }
        K->encode_scalars(job->scalars + i, together, count, &job->how.left, work);
    }
}

static void multiply_run(const void *context, slong begin, slong end, limb *work)
{
    const block *job = context;
    const ring *R = job->ring;
    const kernel *K = R->tables->kernel;
    const product_request *r = &job->part;
    limb *packs = limbs_align(work + product_work_size(&job->how, R));
    for (slong j = begin * K->pack_entries; j < end * K->pack_entries; j += K->pack_entries) {
        slong count = FLINT_MIN(K->pack_entries, r->b.columns - j);
        if (product_skips_columns(r, j, count, R))
            continue;
        for (slong i = 0; i < r->b.rows; i++) {
            if (i + 1 < r->b.rows)
                limbs_prefetch(matrix_at(&r->b, i + 1, j, R), count * R->width);
            K->encode_pack(packs + i * K->pack_limbs, matrix_at(&r->b, i, j, R), count,
                           &job->how.right, work);
        }
        product band = job->how;
        for (slong i = 0; i < r->a.rows; i += job->how.rows) {
            band.rows = FLINT_MIN(job->how.rows, r->a.rows - i);
            band.scalars = job->scalars + i * band.inner;
            K->multiply(matrix_at(&r->out, i, j, R), packs, count, &band, work);
        }
    }
}

static void multiply_block(void *context, const product_request *part)
{
    block *job = context;
    job->part = *part;
    const ring *R = job->ring;
    const kernel *K = R->tables->kernel;
    product *how = &job->how;
    how->mode = part->mode;
    how->rows = FLINT_MIN(part->a.rows, PRODUCT_BAND_ROWS);
    how->inner = part->a.columns;
    slong left_packs = ceil_div(part->a.rows * how->inner, K->pack_entries);
    slong planes = encoding_planes(&how->left);
    /* Odd strides keep the planes in different cache sets. */
    how->left.stride = (left_packs | 1) * K->pack_entries;
    how->right.stride = how->inner | 1;
    scratch s;
    job->scalars = scratch_take(&s, planes * how->left.stride);
    double steps = (double)(planes * (how->left.digits + 8));
    slong work_size = kernel_work_size(how->modulus->size, K) + K->pack_entries * R->width;
    loop_run((loop){encode_run, job, left_packs, work_size,
                    .cycles = cycles_of_packs(steps, part->a.rows * how->inner, R)},
             R->meter);
    work_size = product_work_size(how, R) + LINE_LIMBS +
                encoding_planes(&how->right) * how->right.stride * K->pack_limbs;
    double cycles = job->cycles * (double)(part->a.rows * how->inner);
    loop_run((loop){multiply_run, job, ceil_div(part->b.columns, K->pack_entries), work_size,
                    .cycles = cycles},
             R->meter);
    scratch_release(&s);
}

void product_on_kernel(const product_request *request, const product_shape *shape,
                       const product_plan *plan, const ring *R)
{
    const crt_basis *basis = plan->moduli ? ring_basis(plan->moduli, R) : NULL;
    slong offsets[KERNEL_TERMS];
    block job = {.ring = R,
                 .how = {.modulus = &R->tables->prepared,
                         .left = encoding_make(basis, shape->left_bits, 0, R),
                         .right = encoding_make(basis, shape->right_bits, 0, R),
                         .offsets = offsets,
                         .out_stride = request->out.stride * R->width},
                 .cycles = plan->cycles / (double)(shape->rows * shape->inner)};
    slong inner = even_part(shape->inner, plan->inner);
    for (slong i = 0; i < inner; i++)
        offsets[i] = i;
    slong row_limbs = encoding_planes(&job.how.left) * inner;
    slong rows = even_part(shape->rows,
                           FLINT_MAX(PRODUCT_BLOCK_LIMBS / row_limbs, PRODUCT_LEAST_BLOCK_ROWS));
    product_by_bands(request, rows, inner, multiply_block, &job, R);
}

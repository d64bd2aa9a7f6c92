/* A matrix product for a narrow modulus. A band of rows of a becomes lists of terms; b is packed
 * one block of columns at a time, by the thread that multiplies it. */
#include "algorithms/ring/product.h"

#include "algorithms/core/thresholds.h"

typedef struct {
    const ring *ring;
    product_request part;
    narrow_rows layout;
    limb *lists; /* for each row of a: a count, and then the terms that are not zero */
} band;

static limb *list_of(const band *job, slong row)
{
    return job->lists + row * (job->part.a.columns + 1);
}

static void list_terms(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const band *job = context;
    const product_request r = job->part;
    limb modulus = job->ring->tables->narrow.value;
    for (slong i = begin; i < end; i++) {
        const limb *a = matrix_row(&r.a, i, job->ring);
        limb *list = list_of(job, i), count = 0;
        for (slong k = 0; k < r.a.columns; k++) {
            /* The next term overwrites that of a zero, whatever it holds. */
            list[count + 1] = panel_term(k, r.mode == PRODUCT_SUB ? modulus - a[k] : a[k]);
            count += a[k] != 0;
        }
        list[0] = count;
    }
}

static void multiply_blocks(const void *context, slong begin, slong end, limb *work)
{
    const band *job = context;
    const ring *R = job->ring;
    const product_request *r = &job->part;
    narrow_sum sum = {job->layout, .modulus = R->tables->narrow};
    sum.rows.entries = work;
    slong columns = sum.rows.per_limb * sum.rows.pitch;
    for (slong j = begin * columns; j < end * columns; j += columns) {
        slong count = FLINT_MIN(columns, r->b.columns - j);
        if (product_skips_columns(r, j, count, R))
            continue;
        for (slong k = 0; k < r->b.rows; k++)
            R->tables->kernel->narrow_pack(&sum.rows, k, matrix_at(&r->b, k, j, R), count);
        for (slong i = 0; i < r->a.rows; i++) {
            limb *out = matrix_at(&r->out, i, j, R);
            if (i + 1 < r->a.rows)
                limbs_prefetch(out + r->out.stride, count);
            if (r->mode == PRODUCT_SET)
                vec_zero(out, count, R);
            sum.terms = list_of(job, i) + 1;
            sum.count = (slong)*list_of(job, i);
            R->tables->kernel->narrow_addmul(out, count, &sum);
        }
    }
}

static void multiply_band(void *context, const product_request *r)
{
    band *job = context;
    job->part = *r;
    const ring *R = job->ring;
    slong rows = r->a.rows, inner = r->a.columns;
    slong blocks = ceil_div(r->b.columns, job->layout.per_limb * job->layout.pitch);
    scratch s;
    job->lists = scratch_take(&s, rows * (inner + 1));
    loop_run((loop){list_terms, job, rows, .cycles = (double)(rows * inner)}, R->meter);
    double cycles = (double)(blocks * rows * inner) * R->tables->kernel->pack_cycles +
                    (double)((rows + inner) * r->b.columns);
    loop_run((loop){multiply_blocks, job, blocks, inner * job->layout.pitch, .cycles = cycles},
             R->meter);
    scratch_release(&s);
}

void product_narrow(const product_request *request, const ring *R)
{
    const struct ring_tables *T = R->tables;
    band job = {R, .layout = {.per_limb = narrow_per_limb(&T->narrow)}};
    /* Whole blocks of tiny entries would be too few to share out evenly. */
    job.layout.pitch = T->kernel->pack_entries / (job.layout.per_limb > 2 ? 2 : 1);
    slong inner = even_part(request->a.columns, narrow_most_terms(&T->narrow));
    slong rows =
        even_part(request->a.rows, FLINT_MAX(NARROW_BAND_LIMBS / inner, NARROW_LEAST_BAND_ROWS));
    product_by_bands(request, rows, inner, multiply_band, &job, R);
}

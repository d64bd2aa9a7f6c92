#include "algorithms/ring/packed.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/ring/slots.h"

packing packing_new(slong terms, slong left_length, slong right_length, slong digits, const ring *R)
{
    const struct ring_tables *T = R->tables;
    slong bits = (slong)mpz_sizeinbase(T->modulus, 2) - T->binary;
    slong shorter = FLINT_MIN(left_length, right_length);
    packing P = {.ring = R};
    if (ring_is_series(R)) {
        P.bits = 2 * bits + (slong)FLINT_BIT_COUNT((ulong)(terms * shorter * digits));
        P.stride = (R->precision + digits - 1) * P.bits;
        bits = R->precision * P.bits;
    } else {
        P.stride = P.bits = bits + ceil_div(bits * digits, R->precision) +
                            (slong)FLINT_BIT_COUNT((ulong)(terms * shorter));
    }
    slong size =
        slots_size(shorter, &P) * T->kernel->lanes * FLINT_MIN(terms, TRANSFORM_MOST_TERMS);
    if (T->kernel->fourier_forward && size >= TRANSFORM_LEAST_SIZE)
        P.values = transform_new(slots_size(left_length + right_length - 1, &P),
                                 terms * shorter * (ceil_div(bits, FLINT_BITS) + 1));
    return P;
}

static slong row_length(const matrix *a, slong i, const ring *R)
{
    return ceil_div(limbs_used(matrix_row(a, i, R), a->columns * R->width), R->width);
}

static double cycles_of_transform(slong points, const packing *P)
{
    return (double)(points * P->values.primes) * 24 / (double)P->ring->tables->kernel->lanes;
}

typedef struct {
    packed *out;
    const matrix *rows;
    const packing *packing;
} packer;

static void pack_rows(const void *context, slong begin, slong end, limb *work)
{
    const packer *job = context;
    const packing *P = job->packing;
    const transform *values = &P->values;
    for (packed *out = job->out + begin; out < job->out + end; out++) {
        if (out->length == 0)
            continue;
        limb *integer = values->points ? work + transform_work_size(values) : out->limbs;
        out->size =
            slots_write(integer, matrix_row(job->rows, out - job->out, P->ring), out->length, P);
        if (values->points)
            transform_forward(out->limbs, integer, out->size, values, work, P->ring);
    }
}

/* Into one block, whose new pages the threads are then the first to touch. */
static void pack(packed *out, const matrix *a, const packing *P)
{
    const transform *values = &P->values;
    slong total = 0;
    double cycles = 0;
    for (slong i = 0; i < a->rows; i++) {
        out[i] = (packed){.length = row_length(a, i, P->ring)};
        if (out[i].length == 0)
            continue;
        slong size = slots_size(out[i].length, P);
        cycles += (double)(2 * size) + cycles_of_transform(values->points, P);
        total += out[i].size = values->points ? transform_factor_size(values) : size;
    }
    if (total == 0)
        return;
    packed *owner = out;
    while (owner->length == 0)
        owner++;
    owner->block = flint_malloc((size_t)(total + LINE_LIMBS) * sizeof(limb));
    limb *next = limbs_align(owner->block);
    for (slong i = 0; i < a->rows; next += out[i++].size)
        out[i].limbs = next;
    transform_prepare(values, P->ring);
    slong work_size = values->points ? transform_work_size(values) + slots_size(a->columns, P) : 0;
    loop_run((loop){pack_rows, &(packer){out, a, P}, a->rows, work_size, .cycles = cycles},
             P->ring->meter);
}

void packed_init(packed *out, const limb *a, slong length, const packing *P)
{
    matrix row = as_row(a, length);
    pack(out, &row, P);
}

void packed_clear(packed *a)
{
    flint_free(a->block);
    *a = (packed){0};
}

packed *packed_rows_new(const matrix *a, const packing *P)
{
    packed *rows = array_new(a->rows, sizeof *rows);
    pack(rows, a, P);
    return rows;
}

void packed_rows_free(packed *rows, slong count)
{
    for (slong i = 0; rows && i < count; i++)
        packed_clear(rows + i);
    flint_free(rows);
}

typedef struct {
    const matrix *out;
    slong first;
    const packed_sums *sums;
    const packing *packing;
    /* The work has room for a sum, for what is made of it and its terms, and for a left factor. */
    slong sum_size, spare_size;
} summation;

static slong left_length(slong i, slong j, const packed_sums *s, const ring *R)
{
    return s->rows ? row_length(s->rows, i * s->terms + j, R) : s->left[i * s->terms + j].length;
}

static slong sum_length(slong i, const packed_sums *s, const ring *R)
{
    slong length = 0;
    for (slong j = 0; j < s->terms; j++) {
        slong left = left_length(i, j, s, R), right = s->right[i * s->right_step + j].length;
        if (left > 0 && right > 0)
            length = FLINT_MAX(length, left + right - 1);
    }
    return length;
}

/* The lowest `wanted` of the `size` limbs of sum i, at the start of the work. */
static void add_products(limb *work, slong i, slong size, slong wanted, const summation *job)
{
    const packed_sums *s = job->sums;
    const packing *P = job->packing;
    const ring *R = P->ring;
    limb *spare = work + job->sum_size;
    transform_sum values = {0};
    if (P->values.points)
        values = transform_sum_new(work, size, &P->values, R);
    else
        mpn_zero(work, size);
    for (slong j = 0; j < s->terms; j++) {
        packed b = s->right[i * s->right_step + j];
        packed a = {spare + job->spare_size, .length = left_length(i, j, s, R)};
        if (a.length == 0 || b.length == 0)
            continue;
        if (s->rows)
            a.size = slots_write(a.limbs, matrix_row(s->rows, i * s->terms + j, R), a.length, P);
        else
            a = s->left[i * s->terms + j];
        if (!P->values.points) {
            limbs_mul(spare, a.limbs, a.size, b.limbs, b.size);
            mpn_add(work, work, size, spare, a.size + b.size);
        } else if (s->rows) {
            transform_addmul_integer(&values, a.limbs, a.size, b.limbs, spare);
        } else {
            transform_addmul(&values, a.limbs, b.limbs);
        }
    }
    if (P->values.points)
        transform_back(&values, wanted);
}

static void sum_rows(const void *context, slong begin, slong end, limb *work)
{
    const summation *job = context;
    const packing *P = job->packing;
    const ring *R = P->ring;
    for (slong i = begin; i < end; i++) {
        slong length = sum_length(i, job->sums, R);
        slong count = FLINT_MAX(0, FLINT_MIN(job->out->columns, length - job->first));
        limb *row = matrix_row(job->out, i, R);
        if (count > 0) {
            add_products(work, i, slots_size(length, P), slots_size(job->first + count, P), job);
            slots_read(row, job->first, count, work, P, work + job->sum_size);
        }
        vec_zero(vec_at(row, count, R), job->out->columns - count, R);
    }
}

static slong products_counted(slong a_length, slong b_length)
{
    return (a_length + b_length - 1) * (slong)FLINT_BIT_COUNT((ulong)FLINT_MIN(a_length, b_length));
}

static slong whole_lines(slong size)
{
    return ceil_div(size, LINE_LIMBS) * LINE_LIMBS;
}

/* Returns the products to count. */
static slong multiply(matrix *out, slong first, const packed_sums *s, const packing *P)
{
    const ring *R = P->ring;
    const transform *values = &P->values;
    slong length = 0, products = 0, limbs = out->rows * slots_size(out->columns, P);
    double cycles = (double)out->rows * (cycles_of_transform(values->points, P) +
                                         cycles_of_slots_read(out->columns, P));
    for (slong i = 0; i < out->rows; i++)
        for (slong j = 0; j < s->terms; j++) {
            slong left = left_length(i, j, s, R), right = s->right[i * s->right_step + j].length;
            length = FLINT_MAX(length, left + right);
            products += products_counted(left, right);
            limbs += slots_size(left + right, P);
            cycles += values->points
                          ? cycles_of_transform(values->points, P) / (s->rows ? 1 : 8)
                          : cycles_of_gmp_product(slots_size(left, P), slots_size(right, P));
        }
    slong size = slots_size(length, P);
    slong spare_size = values->points ? transform_work_size(values) : size;
    summation job = {out,
                     first,
                     s,
                     P,
                     values->points ? transform_sum_size(values) : whole_lines(size),
                     FLINT_MAX(spare_size, slots_work_size(P))};
    transform_prepare(values, R);
    slong work_size = job.sum_size + job.spare_size + (s->rows ? size : 0);
    loop_run((loop){sum_rows, &job, out->rows, work_size, .cycles = cycles}, R->meter);
    ring_count_work(WORK_OF_A_PACKED_LIMB * limbs, R);
    return products;
}

void packed_multiply(matrix *out, slong first, const packed_sums *sums, const packing *P)
{
    ring_count(multiply(out, first, sums, P), P->ring);
}

void vec_convolve(limb *out, slong out_length, const limb *a, slong a_length, const limb *b,
                  slong b_length, const ring *R)
{
    a_length = FLINT_MAX(FLINT_MIN(a_length, out_length), 0);
    b_length = FLINT_MAX(FLINT_MIN(b_length, out_length), 0);
    packing P = packing_new(1, a_length, b_length, R->precision, R);
    packed right;
    packed_init(&right, b, b_length, &P);
    matrix row = as_row(out, out_length), left = as_row(a, a_length);
    multiply(&row, 0, &(packed_sums){.rows = &left, .right = &right, .terms = 1}, &P);
    ring_count(products_counted(a_length, b_length), R);
    packed_clear(&right);
}

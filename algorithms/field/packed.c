#include "algorithms/field/packed.h"

#include "algorithms/field/tables.h"

/* Measured: the transform wins from these sizes, if its roots do not force much wider values. */
enum { TRANSFORM_BITS = 160, TRANSFORM_LENGTH = 8, TRANSFORM_SIZE = 40000 };

packing packing_new(slong terms, slong left_length, slong right_length, slong digits, const ring *R)
{
    const struct ring_tables *T = R->tables;
    slong bits = (slong)mpz_sizeinbase(T->modulus, 2) - T->binary;
    slong shorter = FLINT_MIN(left_length, right_length),
          longer = FLINT_MAX(left_length, right_length);
    packing P = {.ring = R, .slots = 1};
    if (ring_is_series(R)) {
        P.bits = 2 * bits + (slong)FLINT_BIT_COUNT((ulong)(terms * shorter * digits));
        P.slots = R->precision + digits - 1;
    } else {
        P.bits = bits + ceil_div(bits * digits, R->precision) +
                 (slong)FLINT_BIT_COUNT((ulong)(terms * shorter));
    }
    P.stride = P.slots * P.bits;
    if (P.stride < TRANSFORM_BITS || shorter < FLINT_MAX(TRANSFORM_LENGTH, longer / 8) ||
        P.stride * shorter * terms < TRANSFORM_SIZE)
        return P;
    transform values = transform_new(shorter + longer - 1, P.stride);
    if ((values.limbs - 1) * FLINT_BITS <= (terms > 1 ? 3 : 2) * P.stride) {
        P.values = values;
        P.stride = values.limbs * FLINT_BITS;
    }
    return P;
}

/* Both touch the limb after the last one that they need. */
static inline void bits_put(limb *out, slong offset, const limb *a, slong size)
{
    slong shift = offset % FLINT_BITS;
    out += offset / FLINT_BITS;
    for (slong l = 0; l < size; l++) {
        out[l] |= a[l] << shift;
        out[l + 1] |= a[l] >> 1 >> (FLINT_BITS - 1 - shift);
    }
}

static inline void bits_get(limb *out, slong size, const limb *a, slong offset, limb top_mask)
{
    slong shift = offset % FLINT_BITS;
    a += offset / FLINT_BITS;
    for (slong l = 0; l < size; l++)
        out[l] = a[l] >> shift | a[l + 1] << 1 << (FLINT_BITS - 1 - shift);
    out[size - 1] &= top_mask;
}

static slong packed_size(slong length, const packing *P)
{
    return (P->values.points ? P->values.points : length) * P->stride / FLINT_BITS +
           P->ring->width + 2;
}

static slong work_size(const packing *P)
{
    return P->values.points ? transform_work_size(&P->values) : 0;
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
    const ring *R = P->ring;
    slong parts = ring_is_series(R) ? R->width : 1, part_size = R->width / parts;
    for (packed *out = job->out + begin; out < job->out + end; out++) {
        const limb *a = matrix_row(job->rows, out - job->out, R);
        if (out->length == 0)
            continue;
        mpn_zero(out->limbs, out->size);
        for (slong i = 0; i < out->length; i++)
            for (slong j = 0; j < parts; j++)
                bits_put(out->limbs, i * P->stride + j * P->bits, vec_at(a, i, R) + j, part_size);
        if (P->values.points)
            transform_forward(out->limbs, &P->values, work);
        else
            out->size = limbs_used(out->limbs, out->size);
    }
}

static void pack(packed *out, const matrix *a, const packing *P)
{
    const ring *R = P->ring;
    double cycles = 0;
    for (slong i = 0; i < a->rows; i++) {
        slong length = ceil_div(limbs_used(matrix_row(a, i, R), a->columns * R->width), R->width);
        slong size = length > 0 ? packed_size(length, P) : 0;
        out[i] =
            (packed){size > 0 ? flint_malloc((size_t)size * sizeof(limb)) : NULL, size, length};
        cycles += (double)(size * (4 + 4 * P->values.depth));
    }
    loop_run(&(loop){pack_rows, &(packer){out, a, P}, a->rows, work_size(P), cycles}, R);
}

void packed_init(packed *out, const limb *a, slong length, const packing *P)
{
    matrix row = as_row(a, length);
    pack(out, &row, P);
}

void packed_clear(packed *a)
{
    flint_free(a->limbs);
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

static inline limb word_reduce(const limb *a, slong size, nmod_t modulus)
{
    limb rest = 0;
    while (size-- > 0)
        NMOD_RED2(rest, rest, a[size], modulus);
    return rest;
}

/* `slot` has room for one. */
static void unpack(limb *out, slong first, slong count, const limb *a, limb *slot, const packing *P)
{
    const ring *R = P->ring;
    slong size = ceil_div(P->bits, FLINT_BITS);
    limb mask = UWORD_MAX >> (size * FLINT_BITS - P->bits);
    if (!R->tables->word.n) { /* the modulus is 2^64 or more */
        for (slong i = 0; i < count; i++) {
            bits_get(slot, size, a, (first + i) * P->stride, mask);
            integer_reduce(vec_at(out, i, R), slot, size, R);
        }
        return;
    }
    nmod_t modulus = R->tables->word;
    for (slong i = 0, width = R->width; i < count; i++)
        for (slong j = 0; j < width; j++) {
            bits_get(slot, size, a, (first + i) * P->stride + j * P->bits, mask);
            out[i * width + j] = word_reduce(slot, size, modulus);
        }
}

typedef struct {
    const matrix *out;
    slong first;
    const packed_sums *sums;
    const packing *packing;
    slong size; /* limbs that hold any of the sums */
} summation;

static void sum_rows(const void *context, slong begin, slong end, limb *work)
{
    const summation *job = context;
    const packed_sums *s = job->sums;
    const ring *R = job->packing->ring;
    const transform *values = &job->packing->values;
    limb *sum = work, *product = work + job->size;
    for (slong i = begin; i < end; i++) {
        slong length = 0;
        mpn_zero(sum, job->size);
        for (slong j = 0; j < s->terms; j++) {
            const packed *a = s->left + i * s->terms + j, *b = s->right + i * s->right_step + j;
            if (a->size == 0 || b->size == 0)
                continue;
            if (values->points) {
                transform_addmul(sum, a->limbs, b->limbs, values, product);
            } else {
                limbs_mul(product, a->limbs, a->size, b->limbs, b->size);
                mpn_add(sum, sum, job->size, product, a->size + b->size);
            }
            length = FLINT_MAX(length, a->length + b->length - 1);
        }
        slong count = FLINT_MAX(0, FLINT_MIN(job->out->columns, length - job->first));
        if (values->points && count > 0)
            transform_back(sum, values, product);
        limb *row = matrix_row(job->out, i, R);
        unpack(row, job->first, count, sum, product, job->packing);
        vec_zero(vec_at(row, count, R), job->out->columns - count, R);
    }
}

static slong products_counted(slong a_length, slong b_length)
{
    return (a_length + b_length - 1) * (slong)FLINT_BIT_COUNT((ulong)FLINT_MIN(a_length, b_length));
}

/* Returns the products to count. */
static slong multiply(matrix *out, slong first, const packed_sums *s, const packing *P)
{
    slong length = 0, products = 0;
    double cycles = 0;
    for (slong i = 0; i < out->rows; i++)
        for (slong j = 0; j < s->terms; j++) {
            const packed *a = s->left + i * s->terms + j, *b = s->right + i * s->right_step + j;
            length = FLINT_MAX(length, a->length + b->length);
            products += products_counted(a->length, b->length);
            cycles += (double)(8 * products_counted(a->size, b->size));
        }
    summation job = {out, first, s, P, packed_size(length + 1, P)};
    loop_run(&(loop){sum_rows, &job, out->rows, 2 * job.size + work_size(P), cycles}, P->ring);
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
    packed left, right;
    packed_init(&left, a, a_length, &P);
    packed_init(&right, b, b_length, &P);
    matrix row = as_row(out, out_length);
    multiply(&row, 0, &(packed_sums){&left, &right, 1, 0}, &P);
    ring_count(products_counted(a_length, b_length), R);
    packed_clear(&left);
    packed_clear(&right);
}

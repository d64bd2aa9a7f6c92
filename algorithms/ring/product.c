#include "algorithms/ring/product.h"

#include "algorithms/core/thresholds.h"

#include <math.h>

#include <flint/fmpz_mat.h>

slong matrix_bits(const matrix *a, const ring *R)
{
    slong width = R->width;
    limb highest =
        R->tables->binary ? R->tables->top_mask : mpz_getlimbn(R->tables->modulus, width - 1);
    for (slong l = width - 1; l >= 0; l--, highest = UWORD_MAX) {
        limb seen = 0;
        for (slong i = 0; i < a->rows && seen <= highest / 2; i++) {
            const limb *row = matrix_row(a, i, R) + l;
            for (slong j = 0; j < a->columns; j++)
                seen |= row[j * width];
        }
        if (seen) /* after an early stop, assume the longest */
            return l * FLINT_BITS + (slong)FLINT_BIT_COUNT(seen > highest / 2 ? highest : seen);
    }
    return 1;
}

slong product_moduli(const product_shape *shape, const ring *R)
{
    slong bits = shape->left_bits + shape->right_bits + (slong)FLINT_BIT_COUNT((ulong)shape->inner);
    return crt_count(bits, R->tables->kernel);
}

/* A method's steps: for each product of entries, and for each entry of a, of b and of out. */
typedef struct {
    double term, left, right, result;
} steps;

static double cycles_of(steps each, const product_shape *shape, const ring *R)
{
    double rows = (double)shape->rows, inner = (double)shape->inner;
    double by_column = rows * (inner * each.term + each.result) + inner * each.right;
    return cycles_of_packs(by_column, shape->columns, R) +
           cycles_of_packs(each.left, shape->rows * shape->inner, R);
}

product_plan product_plan_make(const product_shape *shape, const ring *R)
{
    const struct ring_tables *T = R->tables;
    if (T->prepared.size == 0)
        return (product_plan){.cycles = INFINITY};
    slong left_digits = kernel_digits(shape->left_bits, T->kernel);
    slong right_digits = kernel_digits(shape->right_bits, T->kernel);
    double size = (double)T->prepared.size, left = (double)left_digits;
    double right = (double)right_digits, excess = FLINT_MAX(left + right - size, 0);
    double moving = 8; /* a digit into or out of the lanes */

    product_plan digits = {0, KERNEL_TERMS / FLINT_MIN(left_digits, right_digits), 0};
    digits.inner = FLINT_MIN(digits.inner, shape->inner);
    steps each = {left * right, moving * left, moving * right, 2 * moving * size};
    if (T->binary)
        each.term -= excess * (excess - 1) / 2;
    else
        each.result += (excess + 2) * (size + 3);
    each.result *= (double)ceil_div(shape->inner, digits.inner);
    digits.cycles = cycles_of(each, shape, R);

    product_shape part = *shape;
    part.inner = FLINT_MIN(shape->inner, KERNEL_TERMS);
    product_plan remainders = {product_moduli(&part, R), part.inner, 0};
    double k = (double)remainders.moduli, reducing = 7;
    each =
        (steps){k, moving * left + k * (left + reducing), moving * right + k * (right + reducing),
                2 * moving * size + k * (size + reducing) + 3 * size};
    remainders.cycles =
        cycles_of(each, shape, R) + k * (200 + 10 * size); /* a share of the basis */
    return remainders.moduli < KERNEL_TERMS && remainders.cycles < digits.cycles ? remainders
                                                                                 : digits;
}

double cycles_of_dots(const product_shape *shape, const ring *R)
{
    double term = 2, result = 30;
    if (!ring_is_word(R)) {
        term = cycles_of_gmp_product(shape->left_bits / FLINT_BITS + 1,
                                     shape->right_bits / FLINT_BITS + 1);
        result += R->tables->binary ? 0 : 2 * cycles_of_gmp_product(R->width, R->width);
    }
    return (double)(shape->rows * shape->columns) * ((double)shape->inner * term + result);
}

static product_shape shape_of(const product_request *request, const ring *R)
{
    return (product_shape){request->a.rows, request->a.columns, request->b.columns,
                           matrix_bits(&request->a, R), matrix_bits(&request->b, R)};
}

static matrix transposed(const matrix *a, const ring *R)
{
    matrix out;
    matrix_init(&out, a->columns, a->rows, R);
    matrix_transpose(&out, a, R);
    return out;
}

/* Lanes run along the rows of out, so a tall thin product is better done on its side. */
static bool try_transposed(const product_request *request, const product_shape *shape,
                           double to_beat, const ring *R)
{
    product_shape other = {shape->columns, shape->inner, shape->rows, shape->right_bits,
                           shape->left_bits};
    product_plan plan = product_plan_make(&other, R);
    slong entries = shape->inner * (shape->rows + shape->columns) + shape->rows * shape->columns;
    if (plan.cycles + (double)(entries * (8 + 2 * R->width)) + 1000 >= to_beat)
        return false;
    product_request flipped = {.a = transposed(&request->b, R), .b = transposed(&request->a, R)};
    matrix_init(&flipped.out, shape->columns, shape->rows, R);
    product_on_kernel(&flipped, &other, &plan, R);
    matrix result = transposed(&flipped.out, R);
    for (slong i = 0; i < result.rows; i++)
        vec_store(matrix_row(&request->out, i, R), request->mode, matrix_row(&result, i, R),
                  result.columns, R);
    matrix_clear(&result);
    matrix_clear(&flipped.a);
    matrix_clear(&flipped.b);
    matrix_clear(&flipped.out);
    return true;
}

typedef struct {
    const kronecker *substitution;
    const ring *series;
    product_mode mode;
} embedding;

static void pack_run(limb *const vectors[3], slong length, const void *context)
{
    const embedding *e = context;
    kronecker_pack(vectors[0], vectors[1], length, e->substitution, e->series);
}

static void unpack_run(limb *const vectors[3], slong length, const void *context)
{
    const embedding *e = context;
    kronecker_unpack(vectors[0], e->mode, vectors[1], length, e->substitution, e->series);
}

static matrix packed(const matrix *a, const embedding *e)
{
    const ring *Z = &e->substitution->integers;
    matrix out;
    matrix_init(&out, a->rows, a->columns, Z);
    entrywise_run(
        &(entrywise){pack_run, e, {&out, a}, {Z, e->series}, 3.0 * (double)e->series->width});
    return out;
}

static void multiply_series(const product_request *request, const ring *R)
{
    embedding e = {ring_kronecker(request->a.columns, R), R, request->mode};
    const ring *Z = &e.substitution->integers;
    product_request integers = {.a = packed(&request->a, &e), .b = packed(&request->b, &e)};
    matrix_init(&integers.out, request->out.rows, request->out.columns, Z);
    product_run(&integers, Z);
    matrix_clear(&integers.a);
    matrix_clear(&integers.b);
    entrywise_run(&(entrywise){
        unpack_run, &e, {&request->out, &integers.out}, {R, Z}, 4.0 * (double)R->width});
    matrix_clear(&integers.out);
}

bool product_try_kernel(const product_request *request, const ring *R)
{
    if (ring_is_series(R)) {
        multiply_series(request, R);
        return true;
    }
    if (ring_is_narrow(R) && request->b.columns >= NARROW_LEAST_COLUMNS) {
        product_narrow(request, R);
        return true;
    }
    product_shape shape = shape_of(request, R);
    product_plan plan = product_plan_make(&shape, R);
    double by_dots = cycles_of_dots(&shape, R);
    if (shape.columns < shape.rows &&
        try_transposed(request, &shape, FLINT_MIN(plan.cycles, by_dots), R))
        return true;
    if (plan.cycles + KERNEL_START_CYCLES >= by_dots)
        return false;
    product_on_kernel(request, &shape, &plan, R);
    return true;
}

typedef struct {
    const product_request *request;
    const ring *ring;
} product_job;

static void dots_run(const void *context, slong begin, slong end, limb *value)
{
    const product_job *job = context;
    const product_request *r = job->request;
    const ring *R = job->ring;
    for (slong index = begin; index < end; index++) {
        slong i = index / r->out.columns, j = index % r->out.columns;
        R->tables->arithmetic->dot(value, matrix_row(&r->a, i, R), matrix_at(&r->b, 0, j, R),
                                   r->b.stride, r->a.columns, R);
        vec_store(matrix_at(&r->out, i, j, R), r->mode, value, 1, R);
    }
}

static void lift(fmpz_mat_t out, matrix a, const ring *R)
{
    fmpz_mat_init(out, a.rows, a.columns);
    for (slong i = 0; i < a.rows; i++)
        for (slong j = 0; j < a.columns; j++)
            limbs_get_fmpz(fmpz_mat_entry(out, i, j), matrix_at(&a, i, j, R), R->width);
}

/* A range of columns by FLINT, which transforms each long entry once. */
static void flint_run(const void *context, slong begin, slong end, limb *value)
{
    const product_job *job = context;
    const product_request *r = job->request;
    const ring *R = job->ring;
    fmpz_mat_t a, b, result;
    lift(a, r->a, R);
    lift(b, matrix_window(&r->b, 0, begin, r->b.rows, end - begin, R), R);
    fmpz_mat_init(result, r->out.rows, end - begin);
    fmpz_mat_mul(result, a, b);
    for (slong i = 0; i < r->out.rows; i++) {
        for (slong j = begin; j < end; j++) {
            integer_set_fmpz(value, fmpz_mat_entry(result, i, j - begin), R);
            vec_store(matrix_at(&r->out, i, j, R), r->mode, value, 1, R);
        }
    }
    fmpz_mat_clear(a);
    fmpz_mat_clear(b);
    fmpz_mat_clear(result);
}

void product_run(const product_request *request, const ring *R)
{
    const matrix *out = &request->out;
    slong inner = request->a.columns;
    if (out->rows == 0 || out->columns == 0)
        return;
    if (inner == 0) {
        for (slong i = 0; i < out->rows && request->mode == PRODUCT_SET; i++)
            vec_zero(matrix_row(out, i, R), out->columns, R);
        return;
    }
    if (product_try_kernel(request, R))
        return;
    product_shape shape = shape_of(request, R);
    product_job job = {request, R};
    loop work = {dots_run, &job, out->rows * out->columns, R->width,
                 .cycles = cycles_of_dots(&shape, R)};
    if (FLINT_MIN(FLINT_MIN(out->rows, out->columns), inner) >= 8) {
        work.run = flint_run;
        work.count = out->columns;
    }
    loop_run(work, R->meter);
}

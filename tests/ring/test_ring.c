/* Every function of ring.h and matrix.h against exact scalars, on random operands. */
#include "algorithms/ring/packed.h"
#include "generators/random.h"
#include "tests/support/check.h"

typedef struct {
    field_kind kind;
    const char *p;
    slong precision;
} ring_case;

#define WORD_PRIME "18446744073709551557"
#define LARGE_PRIME "340282366920938463463374607431768211507"

static const ring_case ring_cases[] = {
    {FIELD_PADIC, "2", 1},          {FIELD_PADIC, "2", 26},        {FIELD_PADIC, "2", 27},
    {FIELD_PADIC, "2", 52},         {FIELD_PADIC, "2", 63},        {FIELD_PADIC, "2", 64},
    {FIELD_PADIC, "2", 65},         {FIELD_PADIC, "2", 208},       {FIELD_PADIC, "2", 1024},
    {FIELD_PADIC, "3", 1},          {FIELD_PADIC, "3", 16},        {FIELD_PADIC, "3", 40},
    {FIELD_PADIC, "3", 41},         {FIELD_PADIC, "7", 9},         {FIELD_PADIC, "7", 10},
    {FIELD_PADIC, "7", 18},         {FIELD_PADIC, "7", 37},        {FIELD_PADIC, "7", 100},
    {FIELD_PADIC, "65521", 2},      {FIELD_PADIC, "65521", 64},    {FIELD_PADIC, WORD_PRIME, 1},
    {FIELD_PADIC, WORD_PRIME, 3},   {FIELD_PADIC, LARGE_PRIME, 1}, {FIELD_PADIC, LARGE_PRIME, 4},
    {FIELD_LAURENT, "2", 1},        {FIELD_LAURENT, "2", 2},       {FIELD_LAURENT, "2", 33},
    {FIELD_LAURENT, "5", 7},        {FIELD_LAURENT, "65521", 20},  {FIELD_LAURENT, WORD_PRIME, 1},
    {FIELD_LAURENT, WORD_PRIME, 5}, {FIELD_PADIC, "5", 6000},      {FIELD_PADIC, "2", 20000},
    {FIELD_LAURENT, "3", 600},
};

typedef struct {
    field k;
    meter cost;
    ring R;
    random_state rng;
    fmpq_t x, y, sum;
} bench;

static const char *const kernels[] = {"portable", "avx2", "avx512ifma"};

static void for_each_ring(void (*check)(bench *), int rounds)
{
    for (size_t i = 0; i < sizeof ring_cases / sizeof *ring_cases; i++) {
        bench b = {.cost = {.threads = 1}, .rng = random_seeded(i)};
        fmpq_init(b.x);
        fmpq_init(b.y);
        fmpq_init(b.sum);
        fmpz_set_str(fmpq_numref(b.x), ring_cases[i].p, 10);
        field_init(&b.k, ring_cases[i].kind, fmpq_numref(b.x));
        ring_init(&b.R, &b.k, ring_cases[i].precision, &b.cost);
        for (int round = 0; round < (b.R.width > 50 ? 1 : rounds); round++)
            check(&b);
        ring_clear(&b.R);
        field_clear(&b.k);
        fmpq_clear(b.x);
        fmpq_clear(b.y);
        fmpq_clear(b.sum);
    }
}

/* Zeros, largest representatives, short ones and multiples of π are all likely. */
static limb *random_vector(slong length, bench *b)
{
    const ring *R = &b->R;
    limb *v = vec_new(length, R);
    slong digits = random_word(&b->rng) % 3 ? R->precision : (R->precision + 1) / 2;
    for (slong i = 0; i < length; i++) {
        slong kind = random_between(&b->rng, 0, 7);
        random_digits(b->x, &b->rng, kind == 0 ? 0 : digits, &b->k);
        if (kind == 1 && digits == R->precision)
            scalar_set_si(b->x, -1, &b->k);
        ring_set_scalar(vec_at(v, i, R), b->x, kind == 2 ? random_between(&b->rng, 0, digits) : 0,
                        R);
    }
    return v;
}

static void add_product(bench *b, int sign, const limb *x, const limb *y)
{
    ring_get_scalar(b->x, x, 0, &b->R);
    ring_get_scalar(b->y, y, 0, &b->R);
    scalar_mul(b->x, b->x, b->y, &b->k);
    (sign < 0 ? scalar_sub : scalar_add)(b->sum, b->sum, b->x, &b->k);
}

/* Checks that an element is the representative of b->sum, and resets that to zero. */
static void expect_sum(bench *b, const limb *actual, const ring *R)
{
    scalar_truncate(b->sum, b->sum, R->precision, &b->k);
    ring_get_scalar(b->x, actual, 0, R);
    assert_true(fmpq_equal(b->x, b->sum));
    fmpq_zero(b->sum);
}

static void check_scalars(bench *b)
{
    const ring *R = &b->R;
    limb *a = vec_new(2, R), *other = vec_at(a, 1, R);
    slong exponent = random_between(&b->rng, -3, R->precision + 1);
    slong shift = random_between(&b->rng, -exponent, 3);
    random_unit(b->x, &b->rng, R->precision + 2, &b->k);
    random_unit(b->y, &b->rng, random_between(&b->rng, 1, 3), &b->k);
    scalar_neg(b->x, b->x, &b->k);
    scalar_div(b->sum, b->x, b->y, &b->k);
    ring_set_scalar(a, b->sum, 0, R);
    ring_invert(other, a, R);
    scalar_shift(b->sum, b->sum, exponent, &b->k);
    ring_set_scalar(a, b->sum, shift, R);
    scalar_shift(b->sum, b->sum, shift, &b->k);
    expect_sum(b, a, R);
    slong valuation = exponent + shift;
    assert_int_equal(ring_valuation(a, R),
                     valuation < R->precision ? valuation : VALUATION_INFINITE);
    add_product(b, 1, a, other);
    ring_set_power(a, valuation, R);
    expect_sum(b, a, R);
    flint_free(a);
}

static void check_vectors(bench *b)
{
    const ring *R = &b->R;
    slong n = random_between(&b->rng, 1, 100);
    limb *u = random_vector(n, b), *v = random_vector(n, b), *out = vec_new(n + 1, R);
    limb *one = vec_at(out, n, R);
    ring_set_power(one, 0, R);
    for (int sign = -1; sign <= 1; sign += 2) {
        (sign < 0 ? vec_sub : vec_add)(out, u, v, n, R);
        for (slong i = 0; i < n; i++) {
            add_product(b, 1, vec_at(u, i, R), one);
            add_product(b, sign, vec_at(v, i, R), one);
            expect_sum(b, vec_at(out, i, R), R);
        }
        vec_set(out, u, n, R);
        (sign < 0 ? vec_submul : vec_addmul)(out, v, n, out, R);
        for (slong i = 0; i < n; i++) {
            add_product(b, 1, vec_at(u, i, R), one);
            add_product(b, sign, vec_at(v, i, R), u);
            expect_sum(b, vec_at(out, i, R), R);
        }
        slong start = sign < 0 ? n - 1 : 0;
        vec_dot(out, u, vec_at(v, start, R), sign, n, R);
        for (slong i = 0; i < n; i++)
            add_product(b, 1, vec_at(u, i, R), vec_at(v, start + sign * i, R));
        expect_sum(b, out, R);
    }
    vec_neg(out, u, n, R);
    vec_scale(out, out, n, v, R);
    for (slong i = 0; i < n; i++) {
        add_product(b, -1, vec_at(u, i, R), v);
        expect_sum(b, vec_at(out, i, R), R);
    }
    vec_set(out, u, n, R);
    vec_swap(u, v, n, R);
    vec_sub(out, out, v, n, R);
    assert_true(vec_is_zero(out, n, R));
    assert_false(vec_is_zero(out, n + 1, R));
    flint_free(u);
    flint_free(v);
    flint_free(out);
}

static void check_digits(bench *b)
{
    const ring *R = &b->R;
    slong n = random_between(&b->rng, 1, 40), top = R->precision + 1;
    ring other;
    ring_init(&other, &b->k, random_between(&b->rng, 1, 2 * top), &b->cost);
    const ring *to = random_word(&b->rng) % 3 ? &other : R;
    slong shift = random_word(&b->rng) % 4 ? random_between(&b->rng, -top, top) : 0;
    limb *a = random_vector(n, b), *out = vec_new(n, to), *low = vec_new(n, R);
    vec_convert(out, R, a, R, to == R ? n : 0, 0);
    vec_convert(out, to, to == R ? out : a, R, n, shift);
    slong digits = random_between(&b->rng, -1, top), least = VALUATION_INFINITE;
    vec_truncate(low, a, n, digits, R);
    for (slong i = 0; i < n; i++) {
        ring_get_scalar(b->sum, vec_at(a, i, R), shift, R);
        scalar_truncate(b->y, b->sum, 0, &b->k);
        scalar_sub(b->sum, b->sum, b->y, &b->k);
        expect_sum(b, vec_at(out, i, to), to);
        slong valuation = scalar_valuation(b->x, &b->k);
        least = FLINT_MIN(least, valuation);
        ring_get_scalar(b->sum, vec_at(a, i, R), 0, R);
        scalar_truncate(b->sum, b->sum, digits, &b->k);
        expect_sum(b, vec_at(low, i, R), R);
    }
    assert_int_equal(vec_valuation(out, n, to), least);
    flint_free(a);
    flint_free(out);
    flint_free(low);
    ring_clear(&other);
}

static void check_convolve(bench *b)
{
    const ring *R = &b->R;
    slong m = random_between(&b->rng, 0, 9), n = random_between(&b->rng, 0, 9);
    slong length = random_between(&b->rng, 0, 20);
    limb *u = random_vector(m, b), *v = random_vector(n, b), *out = random_vector(length, b);
    vec_convolve(out, length, u, m, v, n, R);
    for (slong d = 0; d < length; d++) {
        for (slong i = FLINT_MAX(0, d - n + 1); i < m && i <= d; i++)
            add_product(b, 1, vec_at(u, i, R), vec_at(v, d - i, R));
        expect_sum(b, vec_at(out, d, R), R);
    }
    flint_free(u);
    flint_free(v);
    flint_free(out);
}

static matrix random_matrix(slong rows, slong columns, bench *b)
{
    return (matrix){random_vector(rows * (columns + 1), b), rows, columns, columns + 1};
}

/* Long enough for the transform, against sums of scaled copies, which check_vectors tests. */
static void check_packed_sums(bench *b)
{
    const ring *R = &b->R;
    slong most = FLINT_MAX(FLINT_MIN(1200 / R->width, 400), 4);
    slong m = random_between(&b->rng, 1, most), n = random_between(&b->rng, most / 2, most);
    slong terms = random_between(&b->rng, 1, 5), first = random_between(&b->rng, 0, m);
    slong digits = random_between(&b->rng, 1, R->precision);
    matrix left = random_matrix(2 * terms, m, b), right = random_matrix(terms, n, b), expected;
    matrix_init(&expected, 2, 2 * (m + n), R);
    for (slong j = 0; j < terms; j++) {
        limb *factor = matrix_row(&right, j, R);
        vec_truncate(factor, factor, n, digits, R);
        for (slong i = 0; i < 2; i++)
            for (slong k = 0; k < m; k++)
                vec_addmul(matrix_at(&expected, i, k, R), factor, n,
                           matrix_at(&left, i * terms + j, k, R), R);
    }
    packing P = packing_new(terms, m, n, digits, R);
    packed *lefts = packed_rows_new(&left, &P), *rights = packed_rows_new(&right, &P);
    for (int once = 0; once < 2; once++) {
        matrix out = random_matrix(2, random_between(&b->rng, 1, m + n), b);
        packed_sums sums = {once ? NULL : lefts, rights, terms, .rows = once ? &left : NULL};
        packed_multiply(&out, first, &sums, &P);
        for (slong i = 0; i < 2; i++)
            assert_true(vec_equal(matrix_row(&out, i, R), matrix_at(&expected, i, first, R),
                                  out.columns, R));
        matrix_clear(&out);
    }
    packed_rows_free(lefts, left.rows);
    packed_rows_free(rights, right.rows);
    matrix_clear(&left);
    matrix_clear(&right);
    matrix_clear(&expected);
}

/* vec_dot, which check_vectors tests, is the twin of the larger products. */
static void check_products(bench *b)
{
    const ring *R = &b->R;
    slong most = R->width > 50 ? 9 : 40;
    slong rows = random_between(&b->rng, 0, most), inner = random_between(&b->rng, 0, most);
    slong columns = random_between(&b->rng, 0, 2 * most);
    matrix x = random_matrix(rows, inner, b), y = random_matrix(inner, columns, b);
    matrix start = random_matrix(rows, columns, b), out = random_matrix(rows, columns, b), expected;
    matrix_init(&expected, rows, columns, R);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns && inner > 0; j++)
            vec_dot(matrix_at(&expected, i, j, R), matrix_row(&x, i, R), matrix_at(&y, 0, j, R),
                    y.stride, inner, R);
    uint64_t before = b->cost.operations;
    matrix_mul(&out, &x, &y, R);
    assert_int_equal(b->cost.operations - before, rows * inner * columns);
    matrix_add(&out, &out, &start, R);
    matrix_addmul(&out, &x, &y, R);
    matrix_sub(&out, &out, &expected, R);
    matrix_submul(&out, &x, &y, R);
    panel *p = panel_new(inner + 1, columns, R);
    slong *order = array_new(inner, sizeof *order);
    for (slong i = 0; i < inner; i++) {
        order[i] = rows % 2 ? inner - i : i;
        panel_set_row(p, order[i], matrix_row(&y, i, R));
    }
    for (slong i = 0; i < rows; i++) {
        limb *row = matrix_row(&out, i, R);
        assert_true(vec_equal(row, matrix_row(&start, i, R), columns, R));
        panel_addmul(row, p, matrix_row(&x, i, R), rows % 2 ? order : NULL, inner);
        vec_sub(row, row, matrix_row(&start, i, R), columns, R);
        assert_true(vec_equal(row, matrix_row(&expected, i, R), columns, R));
    }
    panel_free(p);
    flint_free(order);
    matrix *all[] = {&x, &y, &start, &out, &expected};
    for (size_t i = 0; i < 5; i++)
        matrix_clear(all[i]);
}

#define RING_TEST(name, check, rounds)                                                             \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        for (size_t i = 0; i < 3; i++) {                                                           \
            setenv(RING_KERNEL_VARIABLE, kernels[i], 1);                                           \
            for_each_ring(check, rounds);                                                          \
        }                                                                                          \
    }

RING_TEST(scalars_enter_and_leave, check_scalars, 20)
RING_TEST(vectors_add_and_multiply, check_vectors, 5)
RING_TEST(digits_move, check_digits, 30)
RING_TEST(polynomials_multiply, check_convolve, 5)
RING_TEST(packed_polynomials_multiply, check_packed_sums, 2)
RING_TEST(matrices_and_panels_multiply, check_products, 4)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scalars_enter_and_leave),
        cmocka_unit_test(vectors_add_and_multiply),
        cmocka_unit_test(digits_move),
        cmocka_unit_test(polynomials_multiply),
        cmocka_unit_test(packed_polynomials_multiply),
        cmocka_unit_test(matrices_and_panels_multiply),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}

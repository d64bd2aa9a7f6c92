/* Large operands: every kernel, on one thread and on three, against the portable kernel's dot
 * products and conversions of single entries. */
#include "algorithms/ring/matrix.h"
#include "generators/random.h"
#include "tests/support/check.h"

typedef struct {
    field_kind kind;
    ulong p;
    slong precision;
    slong rows, inner, columns;
} problem;

static const problem problems[] = {
    /* sums too long for one accumulator */
    {FIELD_PADIC, 67108859, 1, 2, 4500, 70},
    {FIELD_PADIC, 2, 32, 2, 4500, 70},
    {FIELD_PADIC, 2, 1, 2, 66000, 5},
    {FIELD_PADIC, 7, 1, 3, 3700, 300},
    {FIELD_PADIC, 3, 3, 70, 300, 130},
    {FIELD_PADIC, 31, 1, 3, 300, 600},
    {FIELD_PADIC, 2, 5, 3, 300, 65},
    {FIELD_PADIC, 37, 1, 3, 300, 17},
    {FIELD_LAURENT, 17, 1, 3, 600, 33},
    {FIELD_PADIC, 2, 104, 3, 2100, 33},
    {FIELD_PADIC, 3, 32, 3, 2100, 33},
    {FIELD_PADIC, 7, 100, 3, 2100, 33},
    {FIELD_LAURENT, 3, 4, 2, 2100, 20},
    /* enough work for threads */
    {FIELD_PADIC, 7, 9, 5, 300, 1100},
    {FIELD_PADIC, 5, 1, 150, 600, 700},
    {FIELD_PADIC, 7, 100, 37, 36, 216},
    {FIELD_PADIC, 2, 1024, 20, 36, 100},
    {FIELD_PADIC, 65521, 64, 20, 36, 100},
    {FIELD_LAURENT, 5, 30, 20, 20, 100},
    /* tall and thin, and more rows than one block */
    {FIELD_PADIC, 5, 50, 130, 40, 2},
    {FIELD_PADIC, 2, 6000, 300, 4, 16},
    /* long entries, up to and past what the kernels take */
    {FIELD_PADIC, 7, 2000, 7, 9, 32},
    {FIELD_PADIC, 2, 25900, 8, 8, 16},
    {FIELD_PADIC, 3, 34000, 8, 8, 8},
};

enum { PRODUCT, PANEL_PRODUCT, LOWERED, RAISED, SCALED, RESULTS };

typedef struct {
    field k;
    meter cost;
    ring R, half;
    matrix a, b, results[RESULTS];
} trial;

/* The first row and column hold the largest entries, to fill every accumulator. */
static void fill(matrix *out, slong rows, slong columns, random_state *rng, const ring *R)
{
    matrix_init(out, rows, columns, R);
    fmpq_t x;
    fmpq_init(x);
    for (slong i = 0; i < rows * columns; i++) {
        if (i < columns || i % columns == 0)
            scalar_set_si(x, -1, R->field);
        else
            random_digits(x, rng, R->precision, R->field);
        ring_set_scalar(vec_at(out->entries, i, R), x, 0, R);
    }
    fmpq_clear(x);
}

static void trial_init(trial *t, const problem *size, const char *kernel, int threads)
{
    setenv(RING_KERNEL_VARIABLE, kernel, 1);
    fmpz_t p;
    fmpz_init_set_ui(p, size->p);
    field_init(&t->k, size->kind, p);
    fmpz_clear(p);
    t->cost = (meter){.threads = threads};
    ring_init(&t->R, &t->k, size->precision, &t->cost);
    ring_init(&t->half, &t->k, (size->precision + 2) / 3, &t->cost);
    for (int i = 0; i < RESULTS; i++)
        matrix_init(t->results + i, i <= PANEL_PRODUCT ? size->rows : size->inner, size->columns,
                    i == LOWERED ? &t->half : &t->R);
}

static void trial_clear(trial *t)
{
    for (int i = 0; i < RESULTS; i++)
        matrix_clear(t->results + i);
    ring_clear(&t->R);
    ring_clear(&t->half);
    field_clear(&t->k);
}

static void compute_by_entries(trial *t)
{
    const ring *R = &t->R;
    const matrix *b = &t->b, *out = t->results;
    for (slong j = 0; j < b->columns; j++) {
        for (slong i = 0; i < t->a.rows; i++)
            vec_dot(matrix_at(out + PRODUCT, i, j, R), matrix_row(&t->a, i, R),
                    matrix_at(b, 0, j, R), b->stride, b->rows, R);
        for (slong i = 0; i < b->rows; i++) {
            const limb *entry = matrix_at(b, i, j, R);
            vec_convert(matrix_at(out + LOWERED, i, j, &t->half), &t->half, entry, R, 1,
                        -R->precision / 2);
            vec_shift(matrix_at(out + RAISED, i, j, R), entry, 1, R->precision / 3, R);
            vec_submul(matrix_at(out + SCALED, i, j, R), entry, 1, t->a.entries, R);
        }
    }
    matrix_convert(t->results + PANEL_PRODUCT, R, out + PRODUCT, R, 0);
}

static void compute_in_bulk(trial *t, const matrix *a, const matrix *b)
{
    const ring *R = &t->R;
    matrix *out = t->results;
    matrix_mul(out + PRODUCT, a, b, R);
    panel *p = panel_new(b->rows, b->columns, R);
    for (slong i = 0; i < b->rows; i++)
        panel_set_row(p, i, matrix_row(b, i, R));
    for (slong i = 0; i < a->rows; i++)
        panel_addmul(matrix_row(out + PANEL_PRODUCT, i, R), p, matrix_row(a, i, R), NULL, b->rows);
    panel_free(p);
    matrix_convert(out + LOWERED, &t->half, b, R, -R->precision / 2);
    matrix_convert(out + RAISED, R, b, R, R->precision / 3);
    vec_submul(out[SCALED].entries, b->entries, b->rows * b->columns, a->entries, R);
}

static void kernels_and_threads_agree(void **state)
{
    (void)state;
    const char *const kernels[] = {"portable", "avx2", "avx512ifma"};
    for (size_t n = 0; n < sizeof problems / sizeof *problems; n++) {
        random_state rng = random_seeded(n);
        trial twin;
        trial_init(&twin, problems + n, "portable", 1);
        fill(&twin.a, problems[n].rows, problems[n].inner, &rng, &twin.R);
        fill(&twin.b, problems[n].inner, problems[n].columns, &rng, &twin.R);
        compute_by_entries(&twin);
        uint64_t operations = 0;
        for (int run = 0; run < 4; run++) {
            trial t;
            trial_init(&t, problems + n, kernels[FLINT_MIN(run, 2)], run == 3 ? 3 : 1);
            compute_in_bulk(&t, &twin.a, &twin.b);
            for (int i = 0; i < RESULTS; i++)
                assert_true(vec_equal(t.results[i].entries, twin.results[i].entries,
                                      t.results[i].rows * t.results[i].columns,
                                      i == LOWERED ? &t.half : &t.R));
            assert_true(run == 0 || t.cost.operations == operations);
            operations = t.cost.operations;
            trial_clear(&t);
        }
        matrix_clear(&twin.a);
        matrix_clear(&twin.b);
        trial_clear(&twin);
    }
}

static void a_kernel_can_be_forced(void **state)
{
    (void)state;
    unsetenv(RING_KERNEL_VARIABLE);
    const char *fastest = ring_kernel_name();
    setenv(RING_KERNEL_VARIABLE, "portable", 1);
    assert_string_equal(ring_kernel_name(), "portable");
    setenv(RING_KERNEL_VARIABLE, "no such kernel", 1);
    assert_string_equal(ring_kernel_name(), fastest);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_and_threads_agree),
        cmocka_unit_test(a_kernel_can_be_forced),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}

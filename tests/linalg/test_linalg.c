/* Linear algebra over both fields, by its defining properties on random matrices. */
#include "algorithms/linalg/charpoly.h"
#include "algorithms/linalg/echelon.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/separation.h"
#include "generators/random.h"
#include "tests/support/check.h"

enum { DIGITS = 60, ROUNDS = 12 };

typedef struct {
    ring ring;
    random_state rng;
    slong size;
} trial;

/* Entries have valuations from 0 to `spread` or more. */
static void init_random(matrix *a, slong rows, slong columns, slong spread, trial *t)
{
    scalar c;
    fmpq_init(&c);
    matrix_init(a, rows, columns, &t->ring);
    for (slong i = 0; i < rows * columns; i++) {
        random_digits(&c, &t->rng, DIGITS, t->ring.field);
        ring_set_scalar(vec_at(a->entries, i, &t->ring), &c, random_between(&t->rng, 0, spread),
                        &t->ring);
    }
    fmpq_clear(&c);
}

static void for_each_trial(void (*check)(trial *))
{
    for (slong round = 0; round < ROUNDS; round++) {
        const fmpz p = round % 3 ? 2 : 7;
        field k;
        meter cost = {.threads = 1};
        field_init(&k, round % 2 ? FIELD_LAURENT : FIELD_PADIC, &p);
        trial t = {.rng = random_seeded((uint64_t)round), .size = round + 2};
        ring_init(&t.ring, &k, DIGITS, &cost);
        check(&t);
        ring_clear(&t.ring);
        field_clear(&k);
    }
}

static void check_cayley_hamilton(trial *t)
{
    const ring *R = &t->ring;
    matrix a, value;
    init_random(&a, t->size, t->size, t->size % 4 * 30, t);
    limb *chi = vec_new(t->size + 1, R);
    matrix_charpoly(chi, &a, 0, R);
    assert_int_equal(ring_valuation(vec_at(chi, t->size, R), R), 0);
    matrix_init_evaluate(&value, chi, t->size, &a, R);
    assert_int_equal(matrix_valuation(&value, R), VALUATION_INFINITE);
    flint_free(chi);
    matrix_clear(&a);
    matrix_clear(&value);
}

/* A product through a narrow middle has that rank, and its reduced rows give every row back. */
static void check_row_space(trial *t)
{
    const ring *R = &t->ring;
    slong rank = t->size / 2, *chosen = array_new(t->size, sizeof *chosen);
    matrix left, right, a, rows, multipliers;
    init_random(&left, t->size, rank, 1, t);
    init_random(&right, rank, t->size + 1, 1, t);
    matrix_init_product(&a, &left, &right, R);
    assert_false(matrix_select_rows(chosen, rank + 1, &a, R));
    assert_true(matrix_select_rows(chosen, rank, &a, R));
    matrix_init_rows(&rows, &a, chosen, rank, R);
    assert_true(matrix_reduce_rows(&rows, chosen, R));
    matrix_init_columns(&multipliers, &a, chosen, rank, R);
    matrix_submul(&a, &multipliers, &rows, R);
    assert_int_equal(matrix_valuation(&a, R), VALUATION_INFINITE);
    matrix *all[] = {&left, &right, &a, &rows, &multipliers};
    for (size_t i = 0; i < sizeof all / sizeof(matrix *); i++)
        matrix_clear(all[i]);
    flint_free(chosen);
}

/* (1 + π·g)·(a monic polynomial) has the monic factor's roots, and others of negative valuation. */
static void check_slope_factor(trial *t)
{
    const ring *R = &t->ring;
    slong small = t->size, big = 3;
    matrix monic, unit;
    init_random(&monic, 1, small + 1, 2, t);
    init_random(&unit, 1, big + 1, 2, t);
    ring_set_power(matrix_at(&monic, 0, small, R), 0, R);
    vec_shift(unit.entries, unit.entries, big + 1, 1, R);
    ring_set_power(unit.entries, 0, R);
    limb *f = vec_new(small + big + 1, R), *found = vec_new(big + 1, R);
    vec_convolve(f, small + big + 1, monic.entries, small + 1, unit.entries, big + 1, R);
    assert_int_equal(newton_small_roots(f, small + big, (slope){0, 1}, R), small);
    assert_true(slope_factor_big(found, f, small + big, small, 0, R));
    assert_true(vec_equal(found, unit.entries, big + 1, R));
    flint_free(f);
    flint_free(found);
    matrix_clear(&monic);
    matrix_clear(&unit);
}

/* A is a shift, whose powers keep valuation 0 until they vanish, and D is π. */
static void check_separation(trial *t)
{
    const ring *R = &t->ring;
    matrix A, D;
    matrix_init(&A, t->size, t->size, R);
    for (slong i = 1; i < t->size; i++)
        ring_set_power(matrix_at(&A, i - 1, i, R), 0, R);
    matrix_init_power(&D, 2, 1, R);
    separation gap;
    assert_true(separation_bound(&gap, &A, &D, (slope){3, 2}, R));
    assert_int_equal(gap.blocks, t->size);
    assert_int_equal(gap.disc, 1);
    assert_false(separation_bound(&gap, &A, &D, (slope){1, 1}, R));
    assert_false(separation_bound(&gap, &D, &D, (slope){2, 1}, R));
    matrix_clear(&A);
    matrix_clear(&D);
}

static void a_matrix_is_a_root_of_its_charpoly(void **state)
{
    (void)state;
    for_each_trial(check_cayley_hamilton);
}

static void reduced_rows_span_the_row_space(void **state)
{
    (void)state;
    for_each_trial(check_row_space);
}

static void the_big_factor_is_recovered(void **state)
{
    (void)state;
    for_each_trial(check_slope_factor);
}

static void separation_is_sharp_and_refuses_shared_slopes(void **state)
{
    (void)state;
    for_each_trial(check_separation);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matrix_is_a_root_of_its_charpoly),
        cmocka_unit_test(reduced_rows_span_the_row_space),
        cmocka_unit_test(the_big_factor_is_recovered),
        cmocka_unit_test(separation_is_sharp_and_refuses_shared_slopes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Sums of products by the transform, against GMP's, on each kernel that has one. */
#include "algorithms/ring/tables.h"
#include "algorithms/ring/transform.h"
#include "generators/random.h"
#include "tests/support/check.h"

#include <fenv.h>

typedef struct {
    slong left, right; /* limbs */
    slong terms;       /* the product is added so many times */
    bool full;         /* every limb is the largest */
} shape;

static limb *integer_new(slong size, bool full, random_state *rng)
{
    limb *a = array_new(size, sizeof(limb));
    for (slong i = 0; i < size; i++)
        a[i] = full ? UWORD_MAX : random_word(rng);
    return a;
}

/* The factors are packed for a longer product than they make. */
static void check_sum(shape s, random_state *rng, const ring *R)
{
    slong size = s.left + s.right + 1;
    limb *a = integer_new(s.left, s.full, rng), *b = integer_new(s.right, s.full, rng);
    limb *expected = array_new(size, sizeof(limb));
    limbs_mul(expected, a, s.left, b, s.right);
    mpn_mul_1(expected, expected, size, (limb)s.terms);

    transform T =
        transform_new(size + random_between(rng, 0, size), s.terms * FLINT_MIN(s.left, s.right));
    transform_prepare(&T, R);
    slong factor = transform_factor_size(&T), work_size = transform_work_size(&T);
    scratch space;
    limb *left = scratch_take(&space, 2 * factor + work_size + transform_sum_size(&T));
    limb *right = left + factor, *work = right + factor;
    transform_forward(left, a, s.left, &T, work, R);
    transform_forward(right, b, s.right, &T, work, R);
    transform_sum sum = transform_sum_new(work + work_size, size, &T, R);
    transform_addmul_integer(&sum, a, s.left, right, work);
    for (slong i = 1; i < s.terms; i++)
        transform_addmul(&sum, left, right);
    slong wanted = s.full ? size : random_between(rng, size / 2, size);
    transform_back(&sum, wanted);
    assert_memory_equal(sum.values, expected, (size_t)wanted * sizeof(limb));
    scratch_release(&space);
    flint_free(expected);
    flint_free(a);
    flint_free(b);
}

static void on_each_kernel(void (*check)(random_state *rng, const ring *R))
{
    const char *const kernels[] = {"avx2", "avx512ifma"};
    fmpz_t p;
    fmpz_init_set_ui(p, 2);
    field k;
    field_init(&k, FIELD_PADIC, p);
    bool checked = false;
    for (size_t i = 0; i < 2; i++) {
        setenv(RING_KERNEL_VARIABLE, kernels[i], 1);
        ring R;
        ring_init(&R, &k, 1, &(meter){.threads = 1});
        random_state rng = random_seeded(i);
        if (R.tables->kernel->fourier_forward) {
            check(&rng, &R);
            checked = true;
        }
        ring_clear(&R);
    }
    field_clear(&k);
    if (!checked)
        skip();
}

static void check_lengths(random_state *rng, const ring *R)
{
    for (slong size = 2; size < 70 * FOURIER_GRAIN; size += size < 140 ? 1 : FOURIER_GRAIN - 1) {
        slong left = random_between(rng, 1, size - 1);
        check_sum((shape){left, size - left, random_between(rng, 1, 4), size % 5 == 0}, rng, R);
    }
}

static void check_largest_sums(random_state *rng, const ring *R)
{
    check_sum((shape){1000, 1000, 500, true}, rng, R);
    assert_int_equal(transform_new(2001, 500 * 1000).primes, 3);
    check_sum((shape){1000, 1000, 530, true}, rng, R);
    check_sum((shape){40000, 30000, 20, true}, rng, R);
}

static void check_rounding_modes(random_state *rng, const ring *R)
{
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (slong i = 0; i < 6; i++) {
        fesetround(modes[i % 3]);
        check_sum((shape){1500 << i / 2, 2000, 3, i < 3}, rng, R);
        fesetround(FE_TONEAREST);
    }
}

static void every_truncation_is_exact(void **state)
{
    (void)state;
    on_each_kernel(check_lengths);
}

static void the_primes_hold_the_largest_sums(void **state)
{
    (void)state;
    on_each_kernel(check_largest_sums);
}

static void the_rounding_mode_does_not_matter(void **state)
{
    (void)state;
    on_each_kernel(check_rounding_modes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_truncation_is_exact),
        cmocka_unit_test(the_primes_hold_the_largest_sums),
        cmocka_unit_test(the_rounding_mode_does_not_matter),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}

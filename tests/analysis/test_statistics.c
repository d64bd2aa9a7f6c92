#include "harness/analysis/stats/power_law.h"
#include "harness/analysis/stats/rank.h"
#include "tests/analysis/synthetic.h"

static void assert_near(double value, double expected, double error)
{
    if (!(fabs(value - expected) <= error))
        fail_msg("%.12g is not within %g of %.12g", value, error, expected);
}

static void exact_law_is_recovered(void **state)
{
    (void)state;
    power_law law = {.variables = 2};
    for (int a = 1; a <= 16; a *= 2)
        for (int b = 3; b <= 81; b *= 3)
            assert_true(power_law_add(&law, (double[]){a, b}, 5 * pow(a, 2.5) / b));
    assert_false(power_law_add(&law, (double[]){0, 1}, 1));
    assert_false(power_law_add(&law, (double[]){1, 1}, NAN));
    power_law_fit(&law);
    assert_near(law.terms[0].exponent.low, 2.5, 1e-9);
    assert_near(law.terms[1].exponent.high, -1, 1e-9);
    assert_near(exp(law.log_constant), 5, 1e-9);
    assert_near(law.terms[0].inflation, 1, 1e-9);
    assert_false(law.few_points || law.terms[0].short_range || law.terms[1].correlated);
    power_law_clear(&law);
}

/* Logarithms (0,0), (1,1), (2,1), (3,3): slope 0.9, residual squares 0.7, and Sxx = 5. */
static void interval_is_students(void **state)
{
    (void)state;
    static const double y[] = {0, 1, 1, 3};
    power_law law = {.variables = 1};
    for (int i = 0; i < 4; i++)
        power_law_add(&law, (double[]){exp(i)}, exp(y[i]));
    power_law_fit(&law);
    assert_near(law.terms[0].exponent.estimate, 0.9, 1e-9);
    assert_near(law.terms[0].exponent.high, 0.9 + 4.302653 * sqrt(0.7 / 2 / 5), 1e-5);
    double high = law.terms[0].exponent.high;
    power_law_clear(&law);

    /* A variable that stays constant changes nothing. */
    law.variables = 2;
    for (int i = 0; i < 4; i++)
        power_law_add(&law, (double[]){exp(i), 7}, exp(y[i]));
    power_law_fit(&law);
    assert_near(law.terms[0].exponent.high, high, 1e-9);
    power_law_clear(&law);

    /* The same points a hundred times over are no more evidence of a straight line. */
    law.variables = 1;
    for (int i = 0; i < 400; i++)
        power_law_add(&law, (double[]){exp(i % 4)}, exp(y[i % 4]));
    power_law_fit(&law);
    assert_near(law.terms[0].exponent.high, high, 1e-9);
    power_law_clear(&law);
}

static void intervals_cover_the_truth(void **state)
{
    (void)state;
    random_state rng = random_seeded(1);
    int laws_covered = 0, centres_covered = 0;
    for (int round = 0; round < 1000; round++) {
        power_law law = {.variables = 2};
        sample differences = {0};
        for (int i = 0; i < 24; i++) {
            double x[] = {(double)random_between(&rng, 2, 999),
                          (double)random_between(&rng, 2, 99)};
            power_law_add(&law, x, pow(x[0], 3) * x[1] * exp(made_normal(&rng) / 4));
            sample_add(&differences, 7 + made_normal(&rng));
        }
        power_law_fit(&law);
        laws_covered += law.terms[0].exponent.low < 3 && 3 < law.terms[0].exponent.high;
        interval centre = rank_centre(&differences);
        centres_covered += centre.low < 7 && 7 < centre.high;
        power_law_clear(&law);
        sample_clear(&differences);
    }
    assert_in_range(laws_covered, 930, 970);
    assert_in_range(centres_covered, 930, 975);
}

static void only_tangled_variables_are_undetermined(void **state)
{
    (void)state;
    power_law law = {.variables = 4};
    for (int a = 2; a <= 32; a *= 2)
        for (int b = 2; b <= 5; b++)
            power_law_add(&law, (double[]){a, 3 * a * a, b, 7}, a * b * b);
    power_law_fit(&law);
    assert_true(law.terms[0].correlated && isnan(law.terms[0].exponent.estimate));
    assert_true(law.terms[1].correlated && isnan(law.terms[1].exponent.estimate));
    assert_near(law.terms[2].exponent.estimate, 2, 1e-9);
    assert_true(law.terms[2].short_range && !law.terms[2].correlated);
    assert_true(law.terms[3].short_range && isnan(law.terms[3].exponent.estimate));
    power_law_clear(&law);
}

static double signed_rank_sum(const double *values, int count, int signs)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count && (signs >> i & 1); j++)
            sum += (fabs(values[j]) < fabs(values[i])) +
                   (fabs(values[j]) == fabs(values[i])) * (i == j ? 1 : 0.5);
    return sum;
}

static void rank_test_matches_enumeration(void **state)
{
    (void)state;
    random_state rng = random_seeded(2);
    for (int round = 0; round < 60; round++) {
        int count = 1 + round % 10, signs = 0, reached = 0;
        sample s = {0};
        for (int i = 0; i < count; i++) {
            sample_add(&s, (double)random_between(&rng, -3, 4) - 0.5);
            signs |= (s.values[i] > 0) << i;
        }
        double observed = signed_rank_sum(s.values, count, signs);
        for (int other = 0; other < 1 << count; other++)
            reached += signed_rank_sum(s.values, count, other) >= observed;
        assert_near(rank_test_above(&s, 0), ldexp(reached, -count), 1e-12);
        sample_clear(&s);
    }
}

/* On both sides of the size at which the normal law takes over. */
static void interval_inverts_the_test(void **state)
{
    (void)state;
    random_state rng = random_seeded(3);
    static const int sizes[] = {6, 17, 100, 101, 3000};
    for (size_t k = 0; k < sizeof sizes / sizeof *sizes; k++) {
        sample s = {0};
        for (int i = 0; i < sizes[k]; i++)
            sample_add(&s, made_normal(&rng));
        interval centre = rank_centre(&s);
        assert_true(rank_test_above(&s, centre.low - 1e-10) <= 0.025);
        assert_true(rank_test_above(&s, centre.low + 1e-10) > 0.025);
        assert_true(rank_test_below(&s, centre.high + 1e-10) <= 0.025);
        assert_true(rank_test_below(&s, centre.high - 1e-10) > 0.025);
        s.count = 5;
        assert_true(isnan(rank_centre(&s).low));
        sample_clear(&s);
    }
}

static void holm_correction(void **state)
{
    (void)state;
    double p_values[] = {0.04, 0.01, 0.9, 0.011};
    const double expected[] = {0.08, 0.04, 0.9, 0.04};
    rank_correct(p_values, 4);
    for (int i = 0; i < 4; i++)
        assert_near(p_values[i], expected[i], 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_law_is_recovered),
        cmocka_unit_test(interval_is_students),
        cmocka_unit_test(intervals_cover_the_truth),
        cmocka_unit_test(only_tangled_variables_are_undetermined),
        cmocka_unit_test(rank_test_matches_enumeration),
        cmocka_unit_test(interval_inverts_the_test),
        cmocka_unit_test(holm_correction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

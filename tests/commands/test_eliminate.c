/* Elimination, membership and the multiplication matrices, on ideals whose points are known. */
#include <limits.h>

#include "algorithms/api/tatefglm.h"
#include "algorithms/commands/answer.h"
#include "algorithms/text/write.h"
#include "generators/random.h"
#include "tests/support/support.h"

static const struct {
    const char *name, *uniformizer, *unit;
} fields[] = {{"Qp(2)", "2", "3"},
              {"Qp(5)", "5", "1/3"},
              {"Fp(3)((t))", "t", "(1 + t)"},
              {"Qp(3)[a]/(a^2 + 1)", "3", "a"},
              {"Qp(5)[a]/(a^2 - 5)", "a", "(1 + a)"}};

static status solve_without(solution *out, const problem *P, const char *eliminated,
                            const char *radii, bool assume)
{
    request r = {.assume = assume, .options.precision = 12};
    failure why;
    assert_int_equal(request_set(&r, "log-radii", radii, &why), STATUS_OK);
    if (eliminated)
        assert_int_equal(request_set(&r, "eliminate", eliminated, &why), STATUS_OK);
    status code = request_solve(out, P, &r, &why);
    request_clear(&r);
    return code;
}

/* Over each root of a polynomial in x lie two values of y, of which one or both may be outside the
 * polydisc. The roots with none inside must go. */
static void check_fibres(slong seed)
{
    random_state rng = random_seeded((uint64_t)seed);
    slong f = seed % 5;
    const char *pi = fields[f].uniformizer, *u = fields[f].unit;
    const char *radii = (const char *const[]){"0", "1/2", "-1/2", "1"}[random_between(&rng, 0, 3)];
    char *kept = test_format("(x - %s^%ld*%s)^%ld*(x^2 - %s^3)", pi, random_between(&rng, 1, 9), u,
                             random_between(&rng, 1, 2), pi);
    char *gone = test_format("(x - %s^%ld*%s^2 - %s^12)", pi, random_between(&rng, 1, 4), u, pi);
    /* The last term of each factor is 0 at the kept roots, and large at the other. */
    problem *P = test_problem("field: %s\nvariables: y, x\n%s*%s,\n"
                              "(y - %s*x - %s/%s^70)*(y - %s^(%ld) - %s/%s^80)",
                              fields[f].name, kept, gone, u, kept, pi, pi,
                              random_between(&rng, -3, 3), kept, pi);
    problem *expected = test_problem("field: %s\nvariables: x\n%s", fields[f].name, kept);
    solution found, truth;
    assert_int_equal(solve_without(&truth, expected, NULL, radii, false), STATUS_OK);
    if (solve_without(&found, P, "y", radii, false) || found.dimension != truth.dimension ||
        found.basis->ideal.precision != 12 ||
        any_field_agreement(&found.basis->ideal, &truth.basis->ideal) < 12)
        fail_msg("seed %ld, at log-radii %s:\n%s", seed, radii, problem_text(P));
    assert_string_equal(found.basis->names[0], "x");
    solution_clear(&found);
    solution_clear(&truth);
    problem_free(P);
    problem_free(expected);
    free(kept);
    free(gone);
}

static void only_points_in_the_polydisc_are_projected(void **state)
{
    (void)state;
    for (slong seed = 0; seed < 20; seed++)
        check_fibres(seed);
}

static void a_smaller_rank_takes_a_proof(void **state)
{
    (void)state;
    static const struct {
        const char *equations;
        slong dimension;
        bool proved;
    } cases[] = {{"x^2 - 2, y^2 - 3", 2, true},
                 {"x^2 - 2 - 5^40*y, y^2 - 3", 4, true},
                 {"x^2 - 2, y^2 - 3 + O(5^9)", 2, true},
                 {"x^2 - 2 + O(5^9), y^2 - 3", 2, false},
                 {"x^2 - 2 - 5*y + O(5^9), y^2 - 3", 4, true},
                 {"x - 1, 5*y - 1", 0, true}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem *P =
            test_problem("field: Qp(5)\nvariables: x, y\nlog-radii: 0\n%s", cases[i].equations);
        solution found;
        assert_int_equal(solve_without(&found, P, "y", "0", false),
                         cases[i].proved ? STATUS_OK : STATUS_UNPROVED);
        solution_clear(&found);
        assert_int_equal(solve_without(&found, P, "y", "0", true), STATUS_OK);
        assert_int_equal(found.dimension, cases[i].dimension);
        assert_int_equal(found.basis->ideal.assumed, !cases[i].proved);
        solution_clear(&found);
        for (const char *const *bad = (const char *const[]){"z", "x, y", "y, y", "", NULL}; *bad;
             bad++)
            assert_int_equal(solve_without(&found, P, *bad, "0", false), STATUS_BAD_INPUT);
        problem_free(P);
    }
}

static tatefglm_problem *read_problem(const char *text)
{
    tatefglm_problem *P = tatefglm_problem_read(text, strlen(text), NULL, NULL);
    assert_non_null(P);
    return P;
}

static void the_matrices_have_their_entries_and_digits(void **state)
{
    (void)state;
    tatefglm_problem *P = read_problem("field: Qp(5)\nvariables: x, y\nlog-radii: -1, 0\n"
                                       "precision: 3\nx^2 - 50*y, y - 3");
    tatefglm_matrices *M = tatefglm_multiplication_matrices(P, NULL, NULL);
    assert_int_equal(tatefglm_matrices_dimension(M), 2);
    assert_int_equal(tatefglm_matrices_exponent(M, 1, 0), 1);
    assert_int_equal(tatefglm_matrices_exponent(M, 2, 0), -1);
    static const char *const entries[] = {"0", "1", "150", "0", "3", "0", "0", "3"};
    for (long k = 0; k < 8; k++) {
        char *entry = tatefglm_matrices_entry(M, k / 4, k / 2 % 2, k % 2);
        assert_string_equal(entry, entries[k]);
        tatefglm_string_free(entry);
    }
    assert_int_equal(tatefglm_matrices_precision(M, 1, 0, 0), 3);
    assert_int_equal(tatefglm_matrices_precision(M, 1, 0, 1), 2);
    assert_true(tatefglm_matrices_precision(M, 2, 0, 0) == LONG_MIN);
    assert_null(tatefglm_matrices_entry(M, 0, 0, 2));
    assert_false(tatefglm_matrices_assumed(M));
    tatefglm_matrices_free(M);
    tatefglm_problem_free(P);
}

static void membership_in_the_integer_ring(void **state)
{
    (void)state;
    tatefglm_problem *P = read_problem("field: Qp(2)\nvariables: x, y\nx^2 + 2^30*y, x^2");
    static const struct {
        const char *polynomial;
        int over_the_field, over_the_integers;
    } cases[] = {{"x^3", 1, 1},          {"x^2/2", 1, 0}, {"2^30*y*x + x^2", 1, 1},
                 {"2^29*y + x^2", 1, 0}, {"x", 0, 0},     {"0", 1, 1}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (unsigned flags = 0; flags <= TATEFGLM_INTEGRAL; flags++) {
            int member = -1;
            assert_int_equal(
                tatefglm_contains(&member, NULL, P, cases[i].polynomial, NULL, flags, NULL),
                TATEFGLM_OK);
            assert_int_equal(member, flags ? cases[i].over_the_integers : cases[i].over_the_field);
        }
    tatefglm_problem_free(P);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_points_in_the_polydisc_are_projected),
        cmocka_unit_test(a_smaller_rank_takes_a_proof),
        cmocka_unit_test(the_matrices_have_their_entries_and_digits),
        cmocka_unit_test(membership_in_the_integer_ring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The routes that lean on a prime: guided, modular and graded; and curves on subspaces. */
#include "algorithms/groebner/subspace.h"
#include "algorithms/text/write.h"
#include "tests/plan/instances.h"

/* The prime that guides, and the first that modular takes. */
#define GUIDE "67108859"
#define FIRST "2305843009213693967"

static status exact_basis(ideal *out, const char *name, const problem *P)
{
    failure why;
    context ctx = {.meter.threads = 1, .why = &why};
    *out = (ideal){0};
    return strategy_find(STAGE_BASIS, name)->run.basis(out, &P->ideal, NULL, 1, &ctx);
}

/* Returns whether modular took the ideal. */
static bool check_exact_bases(const problem *P)
{
    ideal expected, guided, modular;
    assert_int_equal(exact_basis(&expected, "classical", P), STATUS_OK);
    assert_int_equal(exact_basis(&guided, "guided", P), STATUS_OK);
    status code = exact_basis(&modular, "modular", P);
    expected.algebra.radii = guided.algebra.radii = modular.algebra.radii = LOG_RADII_INFINITE;
    if (ideal_agreement(&expected, &guided) != PRECISION_EXACT ||
        (code != STATUS_DECLINED &&
         (code || ideal_agreement(&expected, &modular) != PRECISION_EXACT)))
        fail_msg("the exact bases differ on\n%s", problem_text(P));
    poly_list_clear(&expected.elements);
    poly_list_clear(&guided.elements);
    poly_list_clear(&modular.elements);
    return code == STATUS_OK;
}

static void add_sparse(text_buffer *b, const char *awkward, random_state *rng)
{
    buffer_add(b, "(0");
    for (slong terms = random_between(rng, 2, 4); terms > 0; terms--) {
        slong c = random_between(rng, -9, 9);
        const char *factor = random_between(rng, 0, 5) ? "1" : awkward;
        buffer_format(b, " + (%ld)*%s", c, factor);
        for (slong degree = random_between(rng, 0, 3); degree > 0; degree--)
            buffer_format(b, "*%s", PICK(rng, "x", "y", "z"));
    }
    buffer_add(b, ")");
}

/* Two to five equations, with coefficients that the primes divide. */
static void exact_bases_agree(void **state)
{
    (void)state;
    slong taken = 0;
    for (uint64_t seed = 1; seed <= 300; seed++) {
        random_state rng = random_seeded(seed);
        const char *field_name = seed % 3 ? "Qp(5)" : PICK(&rng, "Fp(2)((t))", "Fp(101)((t))");
        const char *awkward =
            seed % 3 ? PICK(&rng, GUIDE, FIRST, "10^30") : PICK(&rng, "t", "(t - 1000003)");
        text_buffer b = {0};
        for (slong count = random_between(&rng, 2, 5); count > 0; count--) {
            add_sparse(&b, awkward, &rng);
            buffer_add(&b, count > 3 ? "*x, " : count > 1 ? ", " : "");
        }
        char *text = buffer_finish(&b);
        problem *P = test_problem("field: %s\nvariables: x, y, z\n%s", field_name, text);
        taken += check_exact_bases(P);
        problem_free(P);
        flint_free(text);
    }
    assert_in_range(taken, 50, 200);
}

/* Modulo the prime, each has other points, or a row that is of use only over Q. */
static void unlucky_primes_change_nothing(void **state)
{
    (void)state;
    static const char *const texts[] = {FIRST "*x^2 - x, y",
                                        "(" FIRST "*x - 1)*(x - 2), (" FIRST
                                        "*x - 1)*(x - 2 + " FIRST "), y",
                                        "x - y, x - y + " FIRST "*(y^2 - 1)",
                                        "x^2 - 1, y - x, x*y - 1 - " FIRST,
                                        "x*y - 1, x^2 - y, y^2 - x - " GUIDE,
                                        "x + y, x + y + " GUIDE "*(y - 2)",
                                        GUIDE "*x^2 + y, x*y - 1"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        problem *P = test_problem("field: Qp(3)\nvariables: x, y\n%s", texts[i]);
        check_exact_bases(P);
        problem_free(P);
    }
}

static void the_singular_points_of_a_surface_are_proved(void **state)
{
    (void)state;
    problem *P = test_problem("field: Qp(7)\nvariables: x, y, z\n"
                              "11*x^10 + 4*x^3 + 2*x*y^2 + y*z^2, 2*x^2*y + x*z^2 + 13*y^12,"
                              "2*x*y*z + 17*z^16, x^11 + x^4 + x^2*y^2 + x*y*z^2 + y^13 + z^17");
    solution s = solved(P, (request){"0", "lex", 20, NULL}, "a surface");
    assert_int_equal(s.dimension, 62);
    assert_false(s.basis->ideal.assumed);
    solution_clear(&s);
    problem_free(P);
}

static void graded_agrees_with_homogeneous(void **state)
{
    (void)state;
    slong taken = 0;
    for (uint64_t seed = 1; seed <= 60; seed++) {
        random_state rng = random_seeded(seed);
        char *description = test_format(
            "dense variables=3 degree=2:3:2 spread=%ld field=%s seed=%ld", (slong)seed % 2,
            PICK(&rng, "Qp(2)", "Qp(5)", "Qp(101)", "Fp(7)((t))"), (slong)seed);
        problem *P = instance_new(description);
        request ask = {PICK(&rng, "1", "1/2", "7/3"), PICK(&rng, "lex", "deglex", "degrevlex"), 12,
                       strategy_find(STAGE_BASIS, "graded")};
        solution got;
        failure why;
        if (request_solve(&got, P, ask, &why) == STATUS_OK) {
            ask.named = strategy_find(STAGE_BASIS, "homogeneous");
            solution expected = solved(P, ask, description);
            char *a = problem_text(got.basis), *b = problem_text(expected.basis);
            assert_string_equal(a, b);
            taken++;
            flint_free(a);
            flint_free(b);
            solution_clear(&expected);
        } else {
            assert_non_null(strstr(why.message, "does not apply"));
        }
        solution_clear(&got);
        problem_free(P);
        free(description);
    }
    assert_in_range(taken, 15, 59);
}

static status search_subspaces(const char *generators, const log_radii *radii)
{
    problem *P = test_problem("field: Qp(5)\nvariables: x, y, z\n%s", generators);
    failure why;
    context ctx = {.meter.threads = 1, .why = &why};
    status code = subspace_strategy.run.basis(&(ideal){0}, &P->ideal, radii, 1, &ctx);
    assert_int_equal(ctx.proved_infinite, code == STATUS_NOT_ZERO_DIMENSIONAL);
    problem_free(P);
    return code;
}

static void a_curve_counts_only_if_it_meets_the_polydisc(void **state)
{
    (void)state;
    const log_radii wide = {.denominator = 1, .numerators = {1, 1, 1}};
    const char *far = "5*x*y - 1 + z, 10*x*y - 2 + z*x, z*(y - 3)";
    assert_int_equal(search_subspaces(far, &LOG_RADII_ZERO), STATUS_DECLINED);
    assert_int_equal(search_subspaces(far, &wide), STATUS_NOT_ZERO_DIMENSIONAL);
    assert_int_equal(search_subspaces("x*y + z^2, x*z - y, y*z", &LOG_RADII_ZERO),
                     STATUS_NOT_ZERO_DIMENSIONAL);
    assert_int_equal(search_subspaces("x^2 + y*z, y^2, z^2", &LOG_RADII_ZERO), STATUS_DECLINED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_bases_agree), cmocka_unit_test(unlucky_primes_change_nothing),
        cmocka_unit_test(the_singular_points_of_a_surface_are_proved),
        cmocka_unit_test(graded_agrees_with_homogeneous),
        cmocka_unit_test(a_curve_counts_only_if_it_meets_the_polydisc)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

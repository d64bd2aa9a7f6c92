/* basis=newton against the exact route, on zeros that are simple, multiple and hidden modulo π. */
#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/groebner/f4/classical.h"
#include "algorithms/groebner/f4/eliminate.h"
#include "algorithms/groebner/f4/words.h"
#include "algorithms/groebner/newton/reduction.h"
#include "algorithms/groebner/newton/split.h"
#include "tests/plan/instances.h"

static request with(const char *name, const char *radii, const char *order, slong precision)
{
    return (request){radii, order, precision, strategy_find(STAGE_BASIS, name)};
}

/* Returns false if it declines for infinitely many zeros. */
static bool agrees_with_classical(const problem *P, request ask, const char *description)
{
    solution got;
    failure why;
    status code = request_solve(&got, P, ask, &why);
    if (code == STATUS_OK) {
        solution expected =
            solved(P, with("classical", ask.radii, ask.order, ask.precision), description);
        if (!solutions_agree(&got, &expected))
            fail_msg("%s differs at radii %s in %s", description, ask.radii, ask.order);
        assert_int_equal(got.basis->ideal.precision, ask.precision);
        assert_false(got.basis->ideal.assumed);
        assert_true(got.stages[STAGE_BASIS].operations > 0 || got.dimension == 0);
        solution_clear(&expected);
    } else {
        assert_contains(why.message, "infinitely many zeros");
    }
    solution_clear(&got);
    return code == STATUS_OK;
}

static void random_systems_agree(void **state)
{
    (void)state;
    random_state rng = random_seeded(3);
    slong answered = 0, rounds = 160;
    for (slong round = 0; round < rounds; round++) {
        char *description = test_format(
            "dense %s spread=%ld field=%s height=2 seed=%ld",
            PICK(&rng, "variables=1 degree=9", "variables=2 degree=3:4", "variables=3 degree=2"),
            round % 3,
            PICK(&rng, "Qp(2)", "Qp(3)", "Qp(65521)", "Qp(18446744073709551557)", "Fp(2)((t))",
                 "Fp(7)((t))"),
            round + 1);
        problem *P = instance_new(description);
        request ask = with("newton", PICK(&rng, "0", "0", "1", "-1"), "lex", 0);
        ask.order = PICK(&rng, "lex", "lex", "deglex", "degrevlex");
        ask.precision = random_between(&rng, 1, round % 4 ? 9 : 70);
        answered += agrees_with_classical(P, ask, description);
        problem_free(P);
        free(description);
    }
    assert_true(answered > 3 * rounds / 4);
}

static void classical_systems_agree(void **state)
{
    (void)state;
    /* Between them: several monogenic factors, clusters, and generators that hide one another
     * modulo p. */
    const char *systems[] = {
        "katsura variables=6 p=2", "katsura variables=6 p=3", "eco variables=7 p=2",
        "eco variables=6 p=3",     "noon variables=3 p=3",    "reimer variables=4 p=5",
        "reimer variables=4 p=2",  "cyclic variables=5 p=5",  "cyclic variables=5 p=65521"};
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++) {
        problem *P = instance_new(systems[i]);
        assert_true(agrees_with_classical(P, with("newton", "0", "lex", 45), systems[i]));
        problem_free(P);
    }
}

/* A zero that is multiple in two directions, with the linear variable in each place in turn. */
static void a_cluster_may_have_any_variables_as_its_core(void **state)
{
    (void)state;
    const char *orders[] = {"x, y, z", "x, z, y", "z, x, y"};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        problem *P = test_problem("field: Qp(5)\nvariables: %s\nx^3 - 5*y*z + 25, y^2 - 5*x - 5*z,"
                                  "z - 1 - y + 5*x*z^2\n",
                                  orders[i]);
        assert_true(agrees_with_classical(P, with("newton", "0", "lex", 60), orders[i]));
        problem_free(P);
    }
}

/* Its rows are 0 among rows that are not, which must not change who frees their memory. */
static void a_coordinate_may_be_zero_at_every_point(void **state)
{
    (void)state;
    const char *orders[] = {"x, y, z", "y, x, z", "z, y, x"};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        problem *P =
            test_problem("field: Qp(7)\nvariables: %s\n7*x^3 + x, y^2 - z, z^2 - 3\n", orders[i]);
        assert_true(agrees_with_classical(P, with("newton", "0", "lex", 60), orders[i]));
        problem_free(P);
    }
}

static void multiple_zeros_are_lifted(void **state)
{
    (void)state;
    const char *systems[] = {
        "(x - 1)^3*(x + @), y - x^2",                /* multiple over the field too */
        "x^2 - @*y, y^2 - @*x - @^3",                /* in two directions */
        "x^2, y^3",                                  /* both */
        "(x^2 + x + 2)^2 - @, (y - x)^2 + @*y*x^5",  /* over a larger residue field */
        "x^3 - x + @*y^4, y^3 - y + @",              /* more zeros than a form has values */
        "x*y - 1, x*y - 1 + @^2*(x + y^2)",          /* equal modulo π */
        "x^2 + y - 1, (x^2 + y - 1)^2 + @*(y^2 - x)" /* one divides the other there */
    };
    for (size_t i = 0; i < 2 * sizeof systems / sizeof *systems; i++) {
        char *text = test_format("field: %s\nvariables: x, y\n%s\n", i % 2 ? "Fp(3)((t))" : "Qp(3)",
                                 systems[i / 2]);
        for (char *at = strchr(text, '@'); at; at = strchr(at, '@'))
            *at = i % 2 ? 't' : '3';
        problem *P = test_problem("%s", text);
        assert_true(agrees_with_classical(P, with("newton", "0", "degrevlex", 60), text));
        problem_free(P);
        free(text);
    }
}

/* The result for few digits of the generators holds for all their digits. */
static void inexact_generators_lose_no_digit(void **state)
{
    (void)state;
    slong answered = 0;
    for (slong seed = 1; seed <= 24; seed++) {
        char *description = test_format("dense variables=2 degree=3 exact=no radii=0 prec=30 "
                                        "field=%s seed=%ld",
                                        seed % 2 ? "Qp(2)" : "Fp(3)((t))", seed);
        problem *P = instance_new(description), *rough = problem_copy(P);
        rough->ideal.precision = 1 + seed / 2;
        for (poly *f = rough->ideal.elements.items; f < rough->ideal.elements.items + 2; f++)
            poly_truncate(f, poly_valuation(f, &P->ideal.algebra) + rough->ideal.precision,
                          &P->ideal.algebra);
        solution got;
        failure why;
        if (request_solve(&got, rough, with("newton", "0", "lex", 20), &why) == STATUS_OK) {
            solution expected = solved(P, with("buchberger", "0", "lex", 20), description);
            assert_int_equal(got.basis->ideal.precision,
                             got.dimension > 0 ? rough->ideal.precision : 20);
            assert_true(solutions_agree(&got, &expected));
            solution_clear(&expected);
            answered++;
        }
        solution_clear(&got);
        problem_free(rough);
        problem_free(P);
        free(description);
    }
    assert_true(answered >= 16);
}

static void what_it_cannot_prove_is_declined(void **state)
{
    (void)state;
    const char *cases[][3] = {{"x^2 - 1, y - x, y^2 - 1", "0", "more generators than variables"},
                              {"x*y, x*y + 5*x*y^2", "0", "infinitely many zeros"},
                              {"x - y, 2*x - 2*y", "0", "infinitely many zeros"},
                              {"x^2 - 5, y - x", "1/2", "not whole numbers"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem *P = test_problem("field: Qp(5)\nvariables: x, y\n%s\n", cases[i][0]);
        solution s;
        failure why;
        status code = request_solve(&s, P, with("newton", cases[i][1], "lex", 10), &why);
        assert_int_equal(code, STATUS_BAD_INPUT);
        assert_contains(why.message, cases[i][2]);
        solution_clear(&s);
        problem_free(P);
    }
}

/* Each has one point, but modulo 2 too many, or a basis of too high a degree. */
static void a_limit_modulo_the_uniformizer_refuses_nothing(void **state)
{
    (void)state;
    const char *systems[] = {"x^200, y^200, x^200 + 2*(x - y), y^200 + 2*x",
                             "x^60000*y - 1, x*y^60000 - 1, x^60000*y - 1 + 2*(x - 1), "
                             "x*y^60000 - 1 + 2*(y - 1)"};
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++) {
        problem *P = test_problem("field: Qp(2)\nvariables: x, y\n%s\n", systems[i]);
        solution s = solved(P, (request){"0", "lex", 10, NULL}, systems[i]);
        assert_int_equal(s.dimension, 1);
        solution_clear(&s);
        problem_free(P);
    }
}

/* An F4 that stops too soon can leave factors that are sound but too few. So does x in place of 1.
 */
static void factors_must_fill_the_staircase(void **state)
{
    (void)state;
    problem *P = test_problem("field: Fp(5)((t))\nvariables: x, y\nlog-radii: 0\ny^2 - y, x^2\n");
    failure why;
    context ctx = {.meter.threads = 1, .why = &why};
    recurrence eq = {0};
    module M = {0};
    assert_int_equal(recurrence_init(&eq, &P->ideal, &why), STATUS_OK);
    assert_int_equal(recurrence_load(&eq, 1, &ctx), STATUS_OK);
    assert_int_equal(matrices_mod_pi(&M, &eq), STATUS_OK);
    for (int spoilt = 0; spoilt < 2; spoilt++) {
        if (spoilt) {
            vec_zero(M.one, M.frame.dimension, &M.ring);
            M.one[M.frame.actions[0].images[0]] = 1;
        }
        factors parts = {0};
        assert_int_equal(split_quotient(&parts, &M), spoilt ? STATUS_CHECK_FAILED : STATUS_OK);
        factors_clear(&parts);
    }
    module_clear(&M);
    recurrence_clear(&eq);
    problem_free(P);
}

/* Large enough that it samples the pairs of a degree. */
static void elimination_on_words_agrees_with_the_exact_one(void **state)
{
    (void)state;
    const char *systems[] = {
        "katsura variables=7 field=Fp(5)((t))", "cyclic variables=6 field=Fp(7)((t))",
        "eco variables=9 field=Fp(2)((t))", "eco variables=8 field=Fp(4294967311)((t))"};
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++) {
        problem *P = instance_new(systems[i]);
        failure why;
        context ctx = {.meter.threads = 1, .why = &why};
        ideal scaled = P->ideal, exact = {0};
        scaled.algebra.radii = LOG_RADII_ZERO;
        module by_words = {0}, M = {0};
        recurrence eq;
        assert_int_equal(reduction_quotient(&by_words, &scaled, &P->field, &ctx), STATUS_OK);
        assert_int_equal(basis_classical(&exact, &P->ideal, NULL, 1, &ctx), STATUS_OK);
        exact.algebra.radii = LOG_RADII_ZERO;
        assert_int_equal(recurrence_init(&eq, &exact, &why), STATUS_OK);
        assert_int_equal(matrices_run(&M, &eq, 1, &ctx), STATUS_OK);
        assert_int_equal(by_words.rows.rows, M.rows.rows);
        assert_int_equal(by_words.rows.columns, M.rows.columns);
        assert_true(vec_equal(by_words.rows.entries, M.rows.entries, M.rows.rows * M.rows.columns,
                              &M.ring));
        module_clear(&by_words);
        module_clear(&M);
        recurrence_clear(&eq);
        poly_list_clear(&exact.elements);
        problem_free(P);
    }
}

static void complete(polynomial_system *S, bool on_words, const problem *P, context *ctx)
{
    system_init(S, &P->ideal, ORDER_DEGREVLEX, ctx);
    assert_int_equal(on_words ? words_complete(S) : f4_complete(S, &exact_elimination), STATUS_OK);
}

/* With infinitely many zeros, with monomials too long for keys, and on several threads. */
static void bases_on_words_are_the_exact_ones(void **state)
{
    (void)state;
    problem *problems[] = {
        instance_new("cyclic variables=6 field=Fp(2)((t))"),
        instance_new("katsura variables=8 field=Fp(31)((t))"),
        test_problem("field: Fp(37)((t))\nvariables: a, b, c, d, e, f, g, h, i, j, k\n"
                     "a^33*b - c^2*k + 1, a*b^2 - 3*d*k^2, c^3 - a*j + 5\n")};
    for (size_t i = 0; i < sizeof problems / sizeof(problem *); i++) {
        failure why;
        context one = {.meter.threads = 1, .why = &why}, five = {.meter.threads = 5, .why = &why};
        polynomial_system exact, words;
        complete(&exact, false, problems[i], &one);
        complete(&words, true, problems[i], &five);
        slong count, other_count, n = exact.algebra.variables;
        slong *left = system_active(&count, &exact), *right = system_active(&other_count, &words);
        assert_int_equal(count, other_count);
        for (slong k = 0; k < count; k++) {
            const row *a = &exact.members[left[k]].terms, *b = &words.members[right[k]].terms;
            assert_int_equal(a->length, b->length);
            for (slong t = 0; t < a->length; t++) {
                assert_int_equal(mpz_getlimbn(a->coefficients + t, 0), b->mod_pi[t]);
                assert_memory_equal(monomial_table_at(&exact.monomials, a->places[t]),
                                    monomial_table_at(&words.monomials, b->places[t]),
                                    (size_t)n * sizeof(exponent));
            }
        }
        flint_free(left);
        flint_free(right);
        system_clear(&exact);
        system_clear(&words);
        problem_free(problems[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_systems_agree),
        cmocka_unit_test(classical_systems_agree),
        cmocka_unit_test(a_cluster_may_have_any_variables_as_its_core),
        cmocka_unit_test(a_coordinate_may_be_zero_at_every_point),
        cmocka_unit_test(multiple_zeros_are_lifted),
        cmocka_unit_test(inexact_generators_lose_no_digit),
        cmocka_unit_test(what_it_cannot_prove_is_declined),
        cmocka_unit_test(a_limit_modulo_the_uniformizer_refuses_nothing),
        cmocka_unit_test(factors_must_fill_the_staircase),
        cmocka_unit_test(elimination_on_words_agrees_with_the_exact_one),
        cmocka_unit_test(bases_on_words_are_the_exact_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

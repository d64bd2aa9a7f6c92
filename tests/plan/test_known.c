/* Answers known by hand: the places where the paper goes wrong, refusals, and verification. */
#include "algorithms/commands/verify.h"
#include "tests/plan/instances.h"

#define Q2_X "field: Qp(2)\nvariables: x\n"
#define Q2_XY "field: Qp(2)\nvariables: x, y\n"
#define Q3_XY "field: Qp(3)\nvariables: x, y\n"
#define BASIS_AT(radii) "log-radii: " radii "\ngiven: basis\n"

/* Every strategy that takes the problem must give `answer`, which is exact and reduced. */
static void expect_answer(const char *text, const char *radii, const char *answer)
{
    problem *P = test_problem("%s", text), *expected = test_problem("%s", answer);
    for (slong i = -1; i < strategy_count; i++) {
        request ask = {radii, "lex", 40, i < 0 ? NULL : strategy_table + i};
        if (ask.named &&
            (strcmp(ask.named->name, "residue") == 0 || strcmp(ask.named->name, "newton") == 0 ||
             strcmp(ask.named->name, "inspect") == 0 || strcmp(ask.named->name, "graded") == 0 ||
             (strcmp(ask.named->name, "modular") == 0 && P->field.kind == FIELD_LAURENT)))
            continue;
        solution s = solved(P, ask, text);
        expected->ideal.algebra.order = ORDER_LEX;
        expected->ideal.algebra.radii = s.basis->ideal.algebra.radii;
        assert_int_equal(s.basis->ideal.precision, 40);
        if (ideal_agreement(&s.basis->ideal, &expected->ideal) < 40)
            fail_msg("%s with %s", text, ask.named ? ask.named->name : "auto");
        solution_clear(&s);
    }
    problem_free(P);
    problem_free(expected);
}

static void a_radius_u_keeps_valuations_from_minus_u(void **state)
{
    (void)state;
    const char *roots = Q2_X "(2*x - 1)*(x - 1)*(x - 2)";
    expect_answer(roots, "1", Q2_X "(x - 1/2)*(x - 1)*(x - 2)");
    expect_answer(roots, "0", Q2_X "(x - 1)*(x - 2)");
    expect_answer(roots, "-1", Q2_X "x - 2");
    expect_answer(roots, "-2", Q2_X "1");
}

static void the_example_of_section_4_keeps_four_points(void **state)
{
    (void)state;
    expect_answer(Q2_XY "2*x^2 - y^2, y^3 - x^2", "0", Q2_XY "y^2, x^2");
    expect_answer(Q2_XY "2*x^2 - y^2, y^3 - x", "0", Q2_XY "y^2, x");
}

/* Also needs the product rule, since x·y² and x²·y are on the border but lead nothing. */
static void a_lead_reduces_to_minus_its_tail(void **state)
{
    (void)state;
    expect_answer(Q3_XY BASIS_AT("0") "y^2 - x - 1, x^2 - 2", "0",
                  Q3_XY "y^4 - 2*y^2 - 1, x - y^2 + 1");
}

/* x² - 1 + 2x³ has a root of valuation -1, and the corner's tail needs the corner itself. */
static void a_tail_may_need_its_own_normal_form(void **state)
{
    (void)state;
    expect_answer(Q2_X BASIS_AT("0") "(x^2 - x - 1)*(1 + 2*x)", "0", Q2_X "x^2 - x - 1");
    expect_answer(Q2_XY BASIS_AT("0") "order: lex\nx - 1 + 2*y^3, y^2 - 3", "0",
                  Q2_XY "y^2 - 3, x + 6*y - 1");
}

static void recursion_ends_at_any_depth(void **state)
{
    (void)state;
    problem *P = test_problem(Q2_XY BASIS_AT("0") "x^2 + 2*x*y + y + 1, y^2 + 2*x*y + x");
    request ask = {"0", "lex", 3000, strategy_find(STAGE_MATRICES, "recursive")};
    solution deep = solved(P, ask, "recursive");
    ask.named = NULL;
    solution expected = solved(P, ask, "auto");
    assert_int_equal(deep.basis->ideal.precision, 3000);
    assert_true(solutions_agree(&deep, &expected));
    solution_clear(&deep);
    solution_clear(&expected);
    problem_free(P);
}

/* 1 is not a basis vector of the quotient here, and the lattice is not the staircase's. */
static void the_lattice_grows_from_the_image_of_one(void **state)
{
    (void)state;
    expect_answer(Q3_XY "(3*x - 1)*(x^2 - 9), y - x/3", "0", Q3_XY "y^2 - 1, x - 3*y");
}

static void leads_of_fractional_valuation_are_kept(void **state)
{
    (void)state;
    expect_answer(Q2_XY "(x^3 - 4)*(x - 1), y - x", "-1/2,1/3", Q2_XY "y - x, x^3 - 4");
}

/* Forty roots have valuation -1/40, which shows only in the characteristic polynomial's last digit.
 */
static void roots_just_past_the_rim_are_removed(void **state)
{
    (void)state;
    expect_answer(Q2_X "(2*x^40 - 1)*(x - 3)*(x^7 - 2)", "0", Q2_X "(x - 3)*(x^7 - 2)");
}

static void inexact_polynomials_reach_radii_far_from_zero(void **state)
{
    (void)state;
    const char *const cases[][2] = {{"x^12 - x, x*y, y^12 - y", "-1"},
                                    {"order: lex\nx^30 - x, x^31 - x^2, y", "-1"},
                                    {"order: lex\nx - y^3, y^2 - y - 1", "10"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem *P = test_problem(Q2_XY BASIS_AT("inf") "precision: 20\n%s", cases[i][0]);
        request ask = {cases[i][1], "lex", 20, NULL};
        solution rough = solved(P, ask, cases[i][0]);
        P->ideal.precision = PRECISION_EXACT;
        solution exact = solved(P, ask, cases[i][0]);
        assert_true(rough.basis->ideal.precision >= 15);
        assert_true(solutions_agree(&rough, &exact));
        solution_clear(&rough);
        solution_clear(&exact);
        problem_free(P);
    }
}

static void a_long_change_of_radii_counts_its_loss_once(void **state)
{
    (void)state;
    problem *P = instance_new("points delta=16 p=2 prec=200 radii=6 radii_out=0 gap=1");
    solution s = solved(P, (request){"0", "lex", 200, NULL}, "points");
    assert_in_range(s.basis->ideal.precision, 160, 170);
    solution_clear(&s);
    problem_free(P);
}

static void expect_refusal(const char *text, status code, const char *cause)
{
    problem *P = test_problem("%s", text);
    solution s;
    failure why;
    assert_int_equal(request_solve(&s, P, (request){"0", "lex", 10, NULL}, &why), code);
    assert_contains(why.message, cause);
    solution_clear(&s);
    problem_free(P);
}

static void false_claims_of_a_basis_are_refused(void **state)
{
    (void)state;
    const char *headers[] = {BASIS_AT("0"), BASIS_AT("0") "precision: 60\n",
                             BASIS_AT("1/2") "precision: 60\n", BASIS_AT("inf"),
                             BASIS_AT("inf") "precision: 60\n"};
    const char *bodies[] = {"x^2 - x, x*y - 3^45, y^2 - y", "x^2 - 1, y^2 - 1, x^2*y - y + 3^45"};
    for (size_t h = 0; h < sizeof headers / sizeof *headers; h++)
        for (size_t b = 0; b < sizeof bodies / sizeof *bodies; b++) {
            char *text = test_format(Q3_XY "%s%s", headers[h], bodies[b]);
            expect_refusal(text, STATUS_BAD_INPUT, "basis");
            free(text);
        }
    expect_refusal(Q2_XY BASIS_AT("0") "x - 2*y, y - 2, x^200", STATUS_BAD_INPUT, "dimension 0");
    expect_refusal(Q3_XY BASIS_AT("0") "x^2 - y, x*y - 1", STATUS_BAD_INPUT, "basis");
}

static void unanswerable_problems_name_the_cause(void **state)
{
    (void)state;
    expect_refusal(Q3_XY "x*y - 1", STATUS_NOT_ZERO_DIMENSIONAL, "zero-dimensional");
    expect_refusal(Q3_XY BASIS_AT("0") "x^2", STATUS_NOT_ZERO_DIMENSIONAL, "zero-dimensional");
    expect_refusal(Q2_X BASIS_AT("1") "precision: 3\nx^6", STATUS_TOO_FEW_DIGITS, "digits");
    expect_refusal(Q3_XY "log-radii: 0, -1\nx, y", STATUS_BAD_INPUT, "y grows");
    expect_refusal(Q3_XY "x^30000 - 1, y^30000 - 1", STATUS_PAST_LIMIT, "limit");
}

static void expect_verdict(const char *input, const char *result, status code, const char *cause)
{
    problem *P = test_problem(Q3_XY "%s", input);
    problem *Q = test_problem(Q3_XY BASIS_AT("0") "precision: 50\n%s", result);
    failure why = {STATUS_OK, ""};
    assert_int_equal(verify(P, Q, 1, &why), code);
    if (code != STATUS_OK)
        assert_contains(why.message, cause);
    problem_free(P);
    problem_free(Q);
}

static void verify_names_the_failed_condition(void **state)
{
    (void)state;
    const char *close = "x - y, x - (1 + 3^30)*y", *three = "x^2 - x, x*y, y^2 - y";
    expect_verdict(close, "x, y", STATUS_OK, "");
    expect_verdict(close, "x - 3^50, y", STATUS_OK, "");
    expect_verdict(close, "x - 3^25, y - 3^25", STATUS_CHECK_FAILED, "right to only 25");
    expect_verdict(close, "x - 3^49, y", STATUS_CHECK_FAILED, "does not vanish");
    expect_verdict(close, "x", STATUS_CHECK_FAILED, "missing");
    expect_verdict(close, "x + y, y", STATUS_CHECK_FAILED, "not reduced");
    expect_verdict(three, three, STATUS_OK, "");
    expect_verdict(three, "x^2 - x, x*y + 3^49, y^2 - y", STATUS_CHECK_FAILED, "commute");
    expect_verdict(three, "x, y^2 - y", STATUS_CHECK_FAILED, "too large");
    expect_verdict(three, "1", STATUS_CHECK_FAILED, "too large");
    expect_verdict(BASIS_AT("0") "precision: 30\nx, y", "x, y", STATUS_TOO_FEW_DIGITS, "decide");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_radius_u_keeps_valuations_from_minus_u),
        cmocka_unit_test(the_example_of_section_4_keeps_four_points),
        cmocka_unit_test(a_lead_reduces_to_minus_its_tail),
        cmocka_unit_test(a_tail_may_need_its_own_normal_form),
        cmocka_unit_test(recursion_ends_at_any_depth),
        cmocka_unit_test(the_lattice_grows_from_the_image_of_one),
        cmocka_unit_test(leads_of_fractional_valuation_are_kept),
        cmocka_unit_test(roots_just_past_the_rim_are_removed),
        cmocka_unit_test(inexact_polynomials_reach_radii_far_from_zero),
        cmocka_unit_test(a_long_change_of_radii_counts_its_loss_once),
        cmocka_unit_test(false_claims_of_a_basis_are_refused),
        cmocka_unit_test(unanswerable_problems_name_the_cause),
        cmocka_unit_test(verify_names_the_failed_condition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

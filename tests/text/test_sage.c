#include "algorithms/commands/answer.h"
#include "algorithms/text/values.h"
#include "generators/random.h"
#include "tests/text/texts.h"

#define Q5 "field: Qp(5)\nvariables: x\n"

static void reads_error_terms(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {Q2 "[(1 + O(2^19))*x^2 + (2 + 2^2 + O(2^19))*x + O(2^19 * <x, y>), (1 + O(2^20))*y]",
         "log-radii: 0, 0\norder: degrevlex\nprecision: exact\ngiven: generators\n"
         "O(2^19)*x^2 + x^2 + 6*x,\nO(2^20)*y + y\n"},
        /* 20 absolute digits of a series of valuation 3 */
        {Q2 "log-radii: 0\n(2^3 + O(2^20))*x", "precision: 17\ngiven: generators\n8*x\n"},
        /* The error 3^4*x^2 has Gauss valuation 2, and the series -3. */
        {Q3 "[(3^-1 + O(3^4))*x^2 + (1 + 2*3 + O(3^2))*y + O(3^4 * <x/3, 3^2*y>)]",
         "log-radii: 1, -2\norder: degrevlex\nprecision: 5\ngiven: generators\n1/3*x^2 + 7*y\n"},
        /* Radii that only a later element gives count for the earlier ones too. */
        {Q2 "1 + (2 + O(2^9))*x, y + 1 + O(2^30 * <x/2, y/2>)",
         "O(2^9)*x + 2*x + 1,\nO(2^31)*y + y + 1\n"},
        {Q3 "log-radii: 1/2\nx + O(3^4)", "precision: 4\ngiven: generators\nx\n"},
        {Q3 "log-radii: 0\nprecision: 3\nx + O(3^4)", "precision: 3\ngiven: generators\nx\n"},
        {Q3 "log-radii: 0\nx + O(3^4) - O(3^4)", "precision: 4\ngiven: generators\nx\n"},
        {Q3 "log-radii: 0\n(x + O(3^4))^3*9", "precision: 4\ngiven: generators\n9*x^3\n"},
        {Q3 "...00.1*x^2 + ...0021*y + O(3^4 * <x, y>)",
         "precision: 3\ngiven: generators\n1/3*x^2 + 7*y\n"},
        {Q3 "...|.|1*x^2 + ...0|1|-1*y + O(3^4 * <x, y>)",
         "precision: 1\ngiven: generators\n1/3*x^2 + 2*y\n"},
        {Q3 "log-radii: 0\n...?.?01*x + ...?.0*y", "precision: 2\ngiven: generators\n1/27*x\n"},
        {Q2 "given: basis\nx + (1/8 + O(2^20))", "precision: 20\ngiven: basis\nx + 1/8\n"},
        {Q2 "given: basis\n(1 + O(2^20))*x + 1/8", "precision: 17\ngiven: basis\nx + 1/8\n"},
        {F5 "log-radii: 0\nx + (t^-1 + O(t^5))*y",
         "precision: 6\ngiven: generators\nx + (1*t^-1)*y\n"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_reads_as(pairs[i][0], pairs[i][1]);
    assert_refused(Q2 "x + O(2^5)", STATUS_BAD_INPUT, "'log-radii: 0'");
    assert_refused(Q2 "x + O(3^5 * <x, y>)", STATUS_BAD_INPUT, "f:3:5: O(...) must hold a power");
    assert_refused(Q2 "x + O(2 * <y, x>)", STATUS_BAD_INPUT, "f:3:12: expected 'x'");
    assert_refused(Q2 "log-radii: 0\nx + O(2 * <x/2, y>)", STATUS_BAD_INPUT, "log-radii 1, 0");
    assert_refused(Q2 "1 + 2 + ... + O(2^20)", STATUS_BAD_INPUT, "'...'");
    assert_refused(Q2 "x/(1 + O(2))", STATUS_BAD_INPUT, "exact constant");
    assert_refused(Q2 "x, O(2^5 * <x, y>)", STATUS_TOO_FEW_DIGITS, "f:3:4:");
    assert_refused(Q2 "given: basis\nx + O(2^5)*x^2", STATUS_TOO_FEW_DIGITS, "leading term");
}

/* Each element agrees with the true one, up to a power of p, to the precision that was read. */
static void assert_is_the_printed_ideal(const problem *P, const char *p, const char *radii)
{
    problem *truth = test_problem("field: Qp(%s)\nvariables: x, y\nlog-radii: %s\n"
                                  "x^2 - 7*x*y + y/3 + 2*%s^2, y^2 - %s*x - 1",
                                  p, radii, p, p);
    assert_true(log_radii_equal(&P->ideal.algebra.radii, &truth->ideal.algebra.radii, 2));
    ideal got = {0}, wanted = {0};
    ideal_set_monic(&got, &P->ideal);
    ideal_set_monic(&wanted, &truth->ideal);
    assert_in_range(P->ideal.precision, 3, ideal_agreement(&got, &wanted));
    poly_list_clear(&got.elements);
    poly_list_clear(&wanted.elements);
    problem_free(truth);
}

/* print_modes.tsv is the output of SageMath 9.5. */
static void no_print_mode_is_misread_silently(void **state)
{
    (void)state;
    char *table = test_read(TESTS_DIR "/text", "print_modes.tsv"), *rest = table;
    int rows = 0;
    for (; *rest; rows++) {
        const char *verdict = strsep(&rest, "\t"), *ring = strsep(&rest, "\t");
        const char *p = strsep(&rest, "\t"), *radii = strsep(&rest, "\t");
        char *text = test_format("field: Qp(%s)\nvariables: x, y\n%s", p, strsep(&rest, "\n"));
        problem *P = NULL;
        failure why;
        status code = problem_read(&P, text, strlen(text), NULL, &why);
        if (strcmp(verdict, "refused") == 0)
            assert_contains(code ? why.message : text, "SageMath");
        else if (code)
            fail_msg("%s: %s", ring, why.message);
        else if (strcmp(verdict, "read") == 0)
            assert_is_the_printed_ideal(P, p, radii);
        else
            assert_true(P->ideal.precision == PRECISION_EXACT);
        problem_free(P);
        free(text);
    }
    assert_true(rows > 60);
    free(table);
}

static void names_the_modes_that_hide_something(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {Q5 "(1 + O(5^4))*x + (4433 + O(5^4))", "f:3:19: this number is in base p"},
        {Q5 "(.1 + O(5^3))*x", "print mode 'digits'"},
        {Q5 "x + 4|4|3", "print mode 'bars'"},
        {Q5 "x + (3 + 3*5 + 4*5^2 + 4*5^3)", "f:3:6: these digits end in no O term"},
        {Q5 "x + (3 + 3*5) + O(5^9 * <x>)", "QpFP, ZpFM"},
        {Q5 "x + 12 + O(5^9 * <x>)", "'precision: N'"},
        {Q5 "x + 2 + 3*5 + ...", "relaxed"},
        {Q5 "\\left(1 + O(5^{2})\\right)x", "LaTeX"},
        {Q5 "Ideal (x + 618) of Univariate Polynomial Ring in x over 5-adic Ring of fixed modulus",
         "ZpFM"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_refused(pairs[i][0], STATUS_BAD_INPUT, pairs[i][1]);
    assert_reads_as(Q5 "log-radii: 0\nx + (12 + O(5^9))", "x + 12\n");
    assert_reads_as(Q5 "x + 63578287760417", "exact\ngiven: generators\nx + 63578287760417\n");
    assert_reads_as(Q5 "x + 1 + 5 + 5^2", "x + 31\n");
    assert_reads_as(Q5 "precision: 9\nx + 12 + O(5^9 * <x>)", "x + 12\n");
    assert_reads_as(Q5 "precision: exact\nx + (3 + 3*5 + 4*5^2 + 4*5^3)", "x + 618\n");
    assert_reads_as(Q5 "log-radii: 0\nprecision: 4\nx + (3 + 3*5 + 4*5^2 + 4*5^3)", "x + 618\n");
    assert_reads_as(Q2 "1000000*x + 101*y + 1 + 2^40", "y + 1099511627777\n");
}

/* A series in x as a version of SageMath prints it; see algorithms/text/sage/radii.c. */
static char *printed_series(const slong *valuations, slong r, int version)
{
    enum { TERMS = 4, CLOSING = 20 };
    text_buffer b = {0};
    buffer_add(&b, Q5);
    for (slong level = -CLOSING; level < CLOSING; level++)
        for (slong i = TERMS - 1; i >= 0; i--)
            if (valuations[i] - r * i == level)
                buffer_format(&b, "(5^%ld + O(5^%ld))*x^%ld + ", valuations[i],
                              CLOSING + (version < 7 ? -r : r) * i, i);
    slong below = version < 8 ? r : -r;
    buffer_format(&b, below > 0 ? "O(5^%d * <x/5^%ld>)" : "O(5^%d * <5^%ld*x>)", CLOSING,
                  labs(below));
    return buffer_finish(&b);
}

static void radii_are_right_or_refused(void **state)
{
    (void)state;
    enum { TRIES = 600 };
    random_state rng = random_seeded(1);
    int doubts = 0;
    for (int try = 0; try < TRIES; try++) {
        slong valuations[4], r = random_between(&rng, 1, 2) * (try % 2 ? 1 : -1);
        for (int i = 0; i < 4; i++)
            valuations[i] = random_between(&rng, 0, 4);
        int version = 6 + try % 3;
        char *text = printed_series(valuations, r, version);
        problem *P = NULL;
        failure why;
        doubts += problem_read(&P, text, strlen(text), NULL, &why) != STATUS_OK;
        if (P)
            assert_int_equal(P->ideal.algebra.radii.numerators[0], r);
        else
            assert_contains(why.message, "add the line 'log-radii: ");
        problem_free(P);
        flint_free(text);
    }
    assert_in_range(doubts, 0, TRIES / 50);
}

static void stated_radii_settle_the_sign(void **state)
{
    (void)state;
#define SERIES "(1 + O(5^9))*x + O(5^10 * <x/5>)"
    assert_refused(Q5 SERIES, STATUS_BAD_INPUT, "'log-radii: -1' if SageMath 10.8 or later");
    assert_reads_as(Q5 "log-radii: -1\n" SERIES, "precision: 9\ngiven: generators\nx\n");
    assert_reads_as(Q5 "Ideal (" SERIES ") of Tate Algebra in x (val >= 1) over 5-adic Field with\n"
                       "capped relative precision 20",
                    "log-radii: -1\norder: degrevlex\nprecision: 9\ngiven: generators\nx\n");
    assert_refused(Q5 "log-radii: 2\n" SERIES, STATUS_BAD_INPUT, "elsewhere they are 2");
    assert_refused(Q5 SERIES ", x + O(5 * <5*x>)", STATUS_BAD_INPUT, "differs");
    assert_refused(Q5 "log-radii: 0\nIdeal (x) of Tate Algebra in x (val >= 1) over 5-adic Field",
                   STATUS_BAD_INPUT, "other radii");
}

/* The problem is at log-radii 1. */
static void an_argument_keeps_its_error_on_a_smaller_polydisc(void **state)
{
    (void)state;
    static const struct {
        const char *text, *radii;
        slong error; /* 0 for a refusal */
    } arguments[] = {
        {"x + O(5^9 * <x/5>)", "1", 9},  {"x + O(5^9 * <5*x>)", "0", 9},
        {"x + O(5^9 * <5*x>)", "-2", 9}, {"x + O(5^9 * <x>)", "-1", 9},
        {"x + O(5^9 * <x>)", "1", 0},    {"x + O(5^9 * <x/5^2>)", "0", 0},
        {"(1 + O(5^9))*x", "-2", 11},    {"x + O(x^4)", "-1", 4},
        {"x + O(x^4)", "0", 0},          {"x^2 + x2", "0", 0},
        {"1 + 5 + 5^2 + 5^3", "0", 0},
    };
    problem *P = test_problem(Q5 "log-radii: 1\ntail: 0\nx");
    for (size_t i = 0; i < COUNT(arguments); i++) {
        log_radii radii;
        failure why;
        poly f = {0};
        slong error = 0;
        assert_false(log_radii_read(&radii, arguments[i].radii, 1, &why));
        status code = polynomial_read(&f, &error, arguments[i].text, P, &radii, &why);
        assert_int_equal(code ? 0 : error, arguments[i].error);
        poly_clear(&f);
    }
    problem_free(P);
}

static void scripts_have_names_that_sagemath_takes(void **state)
{
    (void)state;
    problem *P =
        test_problem("field: Fp(3)((t))\nvariables: _x[1], x(1), x_1, _t, _, _2, y_{1,-2}\n"
                     "_x[1], x(1), x_1, _t, _, _2, y_{1,-2}");
    solution s;
    failure why;
    assert_false(request_solve(&s, P, &(request){0}, &why));
    char *script = solution_text(&s, FORMAT_SAGE, 1);
    assert_contains(script, "names=['x_1v', 'x_1vv', 'x_1', 'tv', 'x', 'x_2', 'y_1_2']");
    flint_free(script);
    solution_clear(&s);
    problem_free(P);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_error_terms),
        cmocka_unit_test(no_print_mode_is_misread_silently),
        cmocka_unit_test(names_the_modes_that_hide_something),
        cmocka_unit_test(radii_are_right_or_refused),
        cmocka_unit_test(stated_radii_settle_the_sign),
        cmocka_unit_test(an_argument_keeps_its_error_on_a_smaller_polydisc),
        cmocka_unit_test(scripts_have_names_that_sagemath_takes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

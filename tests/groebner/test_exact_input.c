/* Exact generators get a proved answer, in any dimension. */
#include "algorithms/groebner/factors.h"
#include "algorithms/poly/hilbert_series.h"
#include "tests/plan/instances.h"

enum { TOP_DEGREE = 14 };

static slong count_outside(const monomial_table *generators, exponent degree)
{
    slong count = 0;
    for (exponent a = 0; a <= degree; a++)
        for (exponent b = 0; a + b <= degree; b++) {
            const exponent m[3] = {a, b, degree - a - b};
            bool outside = true;
            for (slong i = 0; i < generators->count; i++)
                outside = outside && !monomial_divides(monomial_table_at(generators, i), m, 3);
            count += outside;
        }
    return count;
}

static void hilbert_series_count_monomials(void **state)
{
    (void)state;
    random_state rng = random_seeded(1);
    for (slong round = 0; round < 200; round++) {
        monomial_table generators;
        monomial_table_init(&generators, 3);
        for (slong i = 0; i < round % 9; i++) {
            exponent m[3];
            for (int v = 0; v < 3; v++)
                m[v] = (exponent)random_between(&rng, 0, 4);
            monomial_table_insert(&generators, m);
        }
        fmpz_poly_t numerator;
        fmpz_poly_init(numerator);
        hilbert_numerator(numerator, &generators);
        slong sums[3] = {0};
        for (exponent degree = 0; degree <= TOP_DEGREE; degree++) {
            sums[2] += sums[1] += sums[0] += fmpz_poly_get_coeff_si(numerator, degree);
            assert_int_equal(sums[2], count_outside(&generators, degree));
        }
        fmpz_poly_clear(numerator);
        monomial_table_clear(&generators);
    }
}

#define OVER(field, variables) "field: " field "\nvariables: " variables "\n"
#define ONE_POINT "(1 + 2*z)*(x - 2), (1 + 2*z)*(y - x^70), (1 + 2*z)*y^70*(z - 1)"
#define F "(2*x^2 + 7*x*y^2)"
#define G "(3*x^2*y + 2)"
#define U "(1 + 2*x*y^2)"

// clang-format off
static const struct {
    const char *problem, *radii;
    slong dimension; /* -1 if it is infinite */
} examples[] = {
    /* A remainder thousands of digits deep, behind factors that are units. */
    {OVER("Qp(2)", "x, y") "(1 + 2*x)*(x - 2), (1 + 2*x)*(y - x^70), (1 + 2*x)*y^70", "0", 0},
    {OVER("Fp(3)((t))", "x, y") "(1 + t*x)*(x - t), (1 + t*x)*(y - x^70), (1 + t*x)*y^70", "0", 0},
    {OVER("Qp(2)", "x, y, z") ONE_POINT, "0", 1},
    {OVER("Qp(2)", "x, y, z") ONE_POINT, "1/3,0,1/2", 1},
    {OVER("Qp(2)", "x, y, z") ONE_POINT, "1", -1},
    {OVER("Qp(2)", "x, y, z") "(1 + 2*z)*(x^2 - 2*x - 2), (1 + 2*z)*(1 + 2*y)*(y - x^40),"
                              "(1 + 2*z)*y^40*(z - 1)", "0", 2},
    /* A plane outside the polydisc that no generator's factors show. */
    {OVER("Qp(3)", "x, y, z") "(3*z - 1)*(x - 3) + y*(3*z - 1)*(y - x^9), (3*z - 1)*(y - x^9),"
                              "(3*z - 1)*y^9*(z - 1) + z*(3*z - 1)*(x - 3)", "0", 1},
    /* Surplus equations. */
    {OVER("Qp(2)", "x, y") F "," G ", ((x + y^2)*" F "+ (x*y - 1)*" G ")/2^9", "0", 5},
    {OVER("Qp(2)", "x, y") U "*" F "," U "*" G "," U "*(x*" F "+ y^2*" G ")", "0", 5},
    {OVER("Qp(2)", "x, y") U "*" F "," U "*" G "," U "*(x*" F "+ y^2*" G "+ 2^900)", "0", 0},
    /* A curve that a tiny term removes, and one that stays. */
    {OVER("Qp(5)", "x, y") "(1 + 5*y)*x*(x - 1), (1 + 5*y)*x*(y + 5^700), (1 + 5*y)*x*y", "0", -1},
    {OVER("Qp(5)", "x, y") "(1 + 5*y)*x*(x - 1), (1 + 5*y)*(x*y + 5^700*y^2)", "0", 3},
};
// clang-format on

static void hard_examples_are_proved(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        problem *P = test_problem("%s", examples[i].problem);
        solution found;
        failure why;
        status code = request_solve(&found, P, (request){examples[i].radii, "lex", 20, NULL}, &why);
        if (examples[i].dimension < 0) {
            assert_int_equal(code, STATUS_NOT_ZERO_DIMENSIONAL);
            assert_null(strstr(why.message, "as far as"));
        } else if (code != STATUS_OK || found.dimension != examples[i].dimension ||
                   found.basis->ideal.assumed || found.basis->ideal.precision != 20) {
            fail_msg("%s: %s", examples[i].problem, code ? why.message : "wrong or unproved");
        }
        solution_clear(&found);
        problem_free(P);
    }
}

static void add_product(poly *out, const poly *f, const poly *g, const algebra *A)
{
    fmpq_t c;
    fmpq_init(c);
    for (slong s = 0; s < f->length; s++)
        for (slong t = 0; t < g->length; t++) {
            exponent m[LIMIT_VARIABLES];
            for (slong v = 0; v < A->variables; v++)
                m[v] = poly_monomial(f, s, A)[v] + poly_monomial(g, t, A)[v];
            scalar_mul(c, f->coefficients + s, g->coefficients + t, A->field);
            poly_push(out, c, m, A);
        }
    poly_collect(out, A);
    fmpq_clear(c);
}

/* The same ideal for log-radii up to 1/2: a combination is added, and all are multiplied by a unit.
 */
static problem *disguised(const problem *P, const char *field)
{
    const algebra *A = &P->ideal.algebra;
    char pi = field[0] == 'F' ? 't' : field[3];
    problem *out = test_problem(OVER("%s", "x, y") "1 + %c^2*x*y, x + 1/%c, y^2", field, pi, pi);
    poly_list parts = out->ideal.elements;
    out->ideal.elements = (poly_list){0};
    poly surplus = {0};
    for (slong i = 0; i < 2; i++) {
        add_product(&surplus, parts.items + 1 + i, P->ideal.elements.items + i, A);
        add_product(poly_list_append(&out->ideal.elements), parts.items,
                    P->ideal.elements.items + i, A);
    }
    add_product(poly_list_append(&out->ideal.elements), parts.items, &surplus, A);
    poly_clear(&surplus);
    poly_list_clear(&parts);
    return out;
}

static void units_and_surplus_equations_change_nothing(void **state)
{
    (void)state;
    random_state rng = random_seeded(2);
    for (slong round = 0; round < 40; round++) {
        const char *field = PICK(&rng, "Qp(2)", "Qp(3)", "Fp(2)((t))", "Fp(5)((t))");
        char *description =
            test_format("dense variables=2 degree=2:3 spread=3 field=%s seed=%ld", field, round);
        problem *P = instance_new(description), *Q = disguised(P, field);
        request ask = {PICK(&rng, "0", "1/2", "-1,1/3"), PICK(&rng, "lex", "degrevlex"),
                       random_between(&rng, 1, 60), strategy_find(STAGE_BASIS, "classical")};
        solution expected = solved(P, ask, description);
        ask.named = NULL;
        solution found = solved(Q, ask, description);
        assert_false(found.basis->ideal.assumed);
        assert_int_equal(found.basis->ideal.precision, ask.precision);
        assert_true(solutions_agree(&expected, &found));
        solution_clear(&expected);
        solution_clear(&found);
        problem_free(P);
        problem_free(Q);
        free(description);
    }
}

static void only_unit_factors_are_dropped(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"Qp(3)", "0", "(1 + 3*x)^2*(x + 3*y^2)*(2 - 9*x*y)/5", "x + 3*y^2"},
        {"Qp(3)", "1,0", "(1 + 3*x)*(1 + 3*y)*x", "(1 + 3*x)*x"},
        {"Qp(3)", "-1/2", "(x + y + 1)*(x + 3)", "x + 3"},
        {"Qp(3)", "0", "1 + 3*x*y", "1"},
        {"Fp(2)((t))", "0", "(1 + t*x)^2*(x + t*y^2)", "x + t*y^2"},
        {"Fp(5)((t))", "0", "(1 + t + t*x*y)*(x - y)*(x + 1/(1 + t))", "(x - y)*(x + 1/(1 + t))"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *layout = OVER("%s", "x, y") "log-radii: %s\n%s";
        problem *P = test_problem(layout, cases[i][0], cases[i][1], cases[i][2]);
        problem *rest = test_problem(layout, cases[i][0], cases[i][1], cases[i][3]);
        const log_radii *radii = &P->ideal.algebra.radii;
        ideal stripped = {0}, again = {0};
        assert_true(drop_unit_factors(&stripped, &P->ideal, radii));
        assert_false(drop_unit_factors(&again, &stripped, radii));
        ideal_set_monic(&again, &again);
        ideal_set_monic(&rest->ideal, &rest->ideal);
        assert_int_equal(ideal_agreement(&again, &rest->ideal), PRECISION_EXACT);
        poly_list_clear(&stripped.elements);
        poly_list_clear(&again.elements);
        problem_free(P);
        problem_free(rest);
    }
}

/* The ordinary division of x by x - 2x² never ends. */
static void mora_decides_that_a_remainder_is_zero(void **state)
{
    (void)state;
    problem *P = test_problem(OVER("Qp(2)", "x, y") "x - 2*x^2, y^2 - 2*y^3 + x, x*y, x + 2*x^5");
    request ask = {"0", "degrevlex", 10, strategy_find(STAGE_BASIS, "mora")};
    solution coarse = solved(P, ask, "coarse");
    ask.precision = 5000;
    solution fine = solved(P, ask, "fine");
    assert_int_equal(fine.dimension, 2);
    assert_false(coarse.basis->ideal.assumed || fine.basis->ideal.assumed);
    assert_true(fine.stages[STAGE_BASIS].operations < 1000);
    solution_clear(&coarse);
    solution_clear(&fine);
    problem_free(P);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hilbert_series_count_monomials),
        cmocka_unit_test(hard_examples_are_proved),
        cmocka_unit_test(units_and_surplus_equations_change_nothing),
        cmocka_unit_test(only_unit_factors_are_dropped),
        cmocka_unit_test(mora_decides_that_a_remainder_is_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "algorithms/commands/basis.h"
#include "algorithms/groebner/redundant/redundant.h"
#include "tests/text/texts.h"

static slong left_after_dropping(problem *P)
{
    meter cost = {0};
    meter_limit(&cost, 8000000);
    while (redundant_drop(&P->ideal, &cost))
        continue;
    slong left = 0;
    for (slong i = 0; i < P->ideal.elements.count; i++)
        left += P->ideal.elements.items[i].length > 0;
    return left;
}

/* Each combination stands in each place, and then again with a term that is tiny, or that vanishes
 * for some values of t. */
static void drops_combinations_and_nothing_else(void **state)
{
    (void)state;
    static const char *const fields[][2] = {{"Qp(5)", "5"},
                                            {"Qp(2)", "(2/7)"},
                                            {"Fp(2)((t))", "(t^2 + t)"},
                                            {"Fp(3)((t))", "(t/(1 + t))"},
                                            {"Fp(101)((t))", "t"}};
    static const char *const multipliers[][3] = {{"0", "x", "0"},
                                                 {"x*y - 1", "z^2", "1"},
                                                 {"x^30", "y^20*z", "0"},
                                                 {"y", "-x", "0"},
                                                 {"1", "1", "1"},
                                                 {"y^2 + z", "-x*y", "x + 1"},
                                                 {"(x + y + z + 1)^2", "(x - y - 1)^2", "z - 1"}};
    for (size_t seed = 0; seed < COUNT(fields) * COUNT(multipliers); seed++) {
        const char *const *k = fields[seed % COUNT(fields)], *c = k[1];
        const char *const *h = multipliers[seed % COUNT(multipliers)];
        char *f[3] = {test_format("(x^3 + %s*y*z + 1)", c), test_format("(x^2*y + z^2 - %s*x)", c),
                      test_format("(u*z + %s^12*y^2 + u + x)", c)};
        char *sum =
            test_format("(%s)*%s + (%s)*%s + (%s)*%s/%s^3", h[0], f[0], h[1], f[1], h[2], f[2], c);
        for (int spoilt = 0; spoilt < 2; spoilt++) {
            char *g = test_format("%s + %d*%s^200*y*z", sum, spoilt, c);
            const char *list[] = {f[0], f[1], f[2], g};
            problem *P = test_problem("field: %s\nvariables: x, y, z, u\nprecision: exact\n"
                                      "%s, %s, %s, %s",
                                      k[0], list[seed % 4], list[(seed + 1) % 4],
                                      list[(seed + 2) % 4], list[(seed + 3) % 4]);
            if (left_after_dropping(P) != 3 + spoilt)
                fail_msg("%zu: %s", seed, g);
            problem_free(P);
            free(g);
        }
        for (int i = 0; i < 3; i++)
            free(f[i]);
        free(sum);
    }
}

#define G1 "(x - 1 + 5*(x*z*u*y + 3*x*z^3 + v*w^2*z + 6*y*u^2*w))"
#define G2 "(y - 2 + 5*(3*x^2*z*w + 2*u^2*x*v + w*y^2*v + 2*y*u*z*v))"
#define G3 "(z - 3 + 5*(6*v*z*u*x + 4*z^2*v^2 + 3*z^2*w*v + 2*w*z^3))"
#define G4 "(u - 4 + 5*(3*x*w^2*y + 2*v^2*u*x + 4*w*v*z^2 + 8*w*u*y*x))"
#define G5 "(v - 6 + 5*(u*z*y^2 + 3*w*u*x*y + 7*z*y*x*u + 9*u^2*w^2))"
#define G6 "(w^2 - 1 + 5*(u*z*y*w + 3*x^3*y + v^4))"

static bool within_budget(void *ticks, const stage_progress *now)
{
    (void)now;
    return ++*(int *)ticks < 2000;
}

/* As polynomials these have too large a basis to prove anything by. */
static void a_redundant_generator_changes_no_result(void **state)
{
    (void)state;
    for (int finite = 0; finite < 2; finite++) {
        solution s[2];
        for (int redundant = 0; redundant < 2; redundant++) {
            problem *P =
                test_problem("field: Qp(5)\nvariables: x, y, z, u, v, w\n" G1 ", " G2 ", %d*(x*" G2
                             " - (w^2 + 1/3)*" G4 " + " G5 "), " G3 ", " G4 ", " G5 ", %d*" G6,
                             redundant, finite);
            int ticks = 0;
            solve_options options = {.precision = 2, .observer = {within_budget, NULL, &ticks}};
            failure why;
            if ((finite ? solve : general_basis)(s + redundant, P, &options, &why))
                fail_msg("%s", why.message);
            assert_false(s[redundant].basis->ideal.assumed);
            assert_int_equal(s[redundant].dimension, finite ? 2 : -1);
            problem_free(P);
        }
        assert_true(ideal_agreement(&s[0].basis->ideal, &s[1].basis->ideal) >= 2);
        solution_clear(s);
        solution_clear(s + 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(drops_combinations_and_nothing_else),
                                       cmocka_unit_test(a_redundant_generator_changes_no_result)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

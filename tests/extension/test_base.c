/* Coefficients in the base field. Times a unit of the extension they span the same ideal, which
 * then goes by the flat problem, so the two ways check each other. */
#include "algorithms/commands/answer.h"
#include "algorithms/commands/extension/base.h"
#include "tests/extension/fields.h"

static problem *pair_of_curves(size_t seed, const char *factor)
{
    const char *k = extensions[seed % COUNT(extensions)], *pi = k[0] == 'F' ? "t" : "30";
    return test_problem("field: %s\nvariables: x, y\nlog-radii: 3\nprecision: %s\n"
                        "%s*(x^2 + %s*x*y^2 - y + %zu), y^3 - %s*x*y^3 + x*y - %s",
                        k, seed % 3 ? "exact" : "60", factor, pi, seed, pi, pi);
}

static void both_ways_agree(void **state)
{
    (void)state;
    static const char *const all_radii[] = {"0", "1,-1", "1/2,0", "-2"};
    for (size_t seed = 0; seed < 3 * COUNT(extensions); seed++) {
        problem *P[2] = {pair_of_curves(seed, "1"), pair_of_curves(seed, "(1 + a)")};
        assert_true(base_has_coefficients(&P[0]->ideal) && !base_has_coefficients(&P[1]->ideal));
        log_radii radii = radii_of(all_radii[seed % 4], P[0]);
        monomial_order order = seed / 2 % 3;
        solve_options options = {.radii = &radii, .order = &order, .precision = 7};
        static const char *const texts[] = {"x^3/a + (1 + a)*y^4", "a*x*y^3 + O(a^4)"};
        request asked = {.options = options,
                         .radii = (char *)all_radii[seed % 4],
                         .has_order = true,
                         .order = order};
        solution s[2];
        reduction r[2];
        failure why;
        for (int k = 0; k < 2; k++) {
            s[k] = solved(P[k], options);
            assert_int_equal(s[k].basis->ideal.precision, 7);
            slong count = field_ramification(&P[k]->field) > 1 ? 2 : 1;
            if (request_reduce(r + k, P[k], texts, count, &asked, &why))
                fail_msg("%zu: %s", seed, why.message);
        }
        assert_int_equal(s[0].dimension, s[1].dimension);
        assert_same_text(s[0].basis, s[1].basis);
        assert_same_text(r[0].forms, r[1].forms);
        assert_memory_equal(r[0].precisions, r[1].precisions,
                            (size_t)r[0].forms->ideal.elements.count * sizeof(slong));
        if (any_field_verify(P[0], s[1].basis, 1, (observer){0}, &why))
            fail_msg("%zu: %s", seed, why.message);
        for (int k = 0; k < 2; k++) {
            solution_clear(s + k);
            reduction_clear(r + k);
            problem_free(P[k]);
        }
    }
}

static void the_degree_costs_nothing(void **state)
{
    (void)state;
    static const char *const fields[] = {"Qp(7)", "Qp(7)[a]/(a^3+5)", "Qp(7)[a]/(a^5-7)"};
    uint64_t operations[COUNT(fields)];
    for (size_t k = 0; k < COUNT(fields); k++) {
        problem *P = generated(test_format("katsura variables=4 field=%s", fields[k]));
        solution s = solved(P, (solve_options){.precision = 9 * field_ramification(&P->field)});
        operations[k] = s.operations;
        assert_int_equal(operations[k], operations[0]);
        solution_clear(&s);
        problem_free(P);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(both_ways_agree),
                                       cmocka_unit_test(the_degree_costs_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

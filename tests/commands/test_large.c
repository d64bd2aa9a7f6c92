/* Staircases that are too large for matrices, and powers that are too high for long division. */
#include "algorithms/commands/answer.h"
#include "algorithms/poly/division/halves.h"
#include "algorithms/poly/flat.h"
#include "algorithms/text/buffer.h"
#include "algorithms/text/write.h"
#include "tests/text/texts.h"

/* x² - x in each variable; on a path, also the products of neighbours. */
static problem *cube(int n, bool path, const char *header)
{
    text_buffer b = {0};
    for (int i = 0; i < n; i++)
        buffer_format(&b, "%sx%d", i > 0 ? ", " : "variables: ", i);
    for (int i = 0; i < n; i++)
        buffer_format(&b, "%s\nx%d^2 - x%d", i > 0 ? "," : "", i, i);
    for (int i = 1; i < n && path; i++)
        buffer_format(&b, ", x%d*x%d", i - 1, i);
    char *text = buffer_finish(&b);
    problem *P = test_problem("field: Qp(5)\n%s%s", header, text);
    flint_free(text);
    return P;
}

static reduction reduced(const problem *P, const char *text)
{
    reduction r;
    failure why;
    if (request_reduce(&r, P, &text, 1, &(request){.options.precision = 9}, &why))
        fail_msg("%s", why.message);
    assert_int_equal(r.precisions[0], 9);
    return r;
}

static void assert_equal_to_digits(poly *f, const poly *g, slong bound, const algebra *A)
{
    flat_add(f, g, true, A);
    assert_true(poly_valuation(f, A) >= bound);
}

static void large_staircases_need_no_matrices(void **state)
{
    (void)state;
    static const struct {
        int variables;
        bool path;
        const char *header;
        slong dimension;
    } cases[] = {{14, false, "", 1 << 14},
                 {64, false, "", -1},
                 {15, false, "given: basis\nlog-radii: 0\nprecision: 9\n", 1 << 15},
                 {21, true, "order: lex\n", 28657},
                 {21, true, "given: basis\n", 28657}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        problem *P = cube(cases[k].variables, cases[k].path, cases[k].header);
        solution s;
        failure why;
        if (any_field_solve(&s, P, &(solve_options){.form.any_dimension = true}, &why))
            fail_msg("%zu: %s", k, why.message);
        assert_int_equal(s.dimension, cases[k].dimension);
        assert_int_equal(s.krull_dimension, 0);
        ideal given = P->ideal;
        given.algebra = s.basis->ideal.algebra;
        assert_true(ideal_agreement(&s.basis->ideal, &given) >= s.basis->ideal.precision);
        reduction r = reduced(P, "(x0 + x2)^3"), truth = reduced(P, "x0 + 6*x0*x2 + x2");
        assert_int_equal(r.forms->ideal.elements.items->length, 3);
        assert_equal_to_digits(r.forms->ideal.elements.items, truth.forms->ideal.elements.items, 9,
                               &given.algebra);
        reduction_clear(&r);
        reduction_clear(&truth);
        solution_clear(&s);
        problem_free(P);
    }
}

static void a_large_false_basis_is_refused(void **state)
{
    (void)state;
    static const char *const headers[] = {"given: basis\n", "given: basis\nlog-radii: 0\n",
                                          "given: basis\nlog-radii: 0\nprecision: 9\n"};
    for (size_t k = 0; k < COUNT(headers); k++) {
        problem *P = cube(16, false, headers[k]);
        char *text = problem_text(P);
        problem *spoilt = test_problem("%s, x0*x1 - x2", text);
        solution s;
        failure why;
        assert_int_equal(
            any_field_solve(&s, spoilt, &(solve_options){.form.any_dimension = true}, &why),
            STATUS_BAD_INPUT);
        assert_contains(why.message, "not a Gröbner basis");
        solution_clear(&s);
        problem_free(spoilt);
        flint_free(text);
        problem_free(P);
    }
}

static void a_power_on_a_circle_is_a_binomial_expansion(void **state)
{
    (void)state;
    problem *P = test_problem("field: Qp(5)\nvariables: x, y\nx^2 + y^2 - 1");
    reduction r = reduced(P, "x^5000");
    poly truth = {0};
    scalar c = {1, 1};
    for (exponent k = 0; k <= 2500; k++) {
        poly_push(&truth, &c, (const exponent[]){0, 2 * k}, &P->ideal.algebra);
        fmpz_mul_si(fmpq_numref(&c), fmpq_numref(&c), k - 2500);
        fmpz_divexact_si(fmpq_numref(&c), fmpq_numref(&c), k + 1);
    }
    assert_equal_to_digits(&truth, r.forms->ideal.elements.items, 9, &r.forms->ideal.algebra);
    poly_clear(&truth);
    reduction_clear(&r);
    problem_free(P);
}

static void a_long_division_forgets_what_it_has_cancelled(void **state)
{
    (void)state;
    problem *P = test_problem("field: Qp(101)\nvariables: x, y\nlog-radii: 0\nx^2 + y^2 - 1");
    reduction r = reduced(P, "x^1500");
    meter cost = {0};
    divider D;
    divider_init(&D, &P->ideal, 9, &cost);
    poly g = {0};
    poly_push(&g, &(scalar){1, 1}, (const exponent[]){1500, 0}, &P->ideal.algebra);
    divider_reduce(&g, 9, &D);
    assert_in_range(D.work.space.monomials.count, 1, 750 * 750 / 4);
    assert_equal_to_digits(&g, r.forms->ideal.elements.items, 9, &P->ideal.algebra);
    poly_clear(&g);
    divider_clear(&D);
    reduction_clear(&r);
    problem_free(P);
}

/* One polynomial is a basis. */
static void halves_agree_with_long_division(void **state)
{
    (void)state;
    for (int seed = 0; seed < 60; seed++) {
        static const char *const fields[] = {"Qp(2)", "Qp(5)", "Fp(3)((t))"};
        static const char *const all_radii[] = {"0", "1", "1/2", "-1/3, -1/2", "1/7, 0"};
        static const char *const curves[] = {"x^2 + y^2 - 1", "x^2 + x*y - y^2 + x + 1",
                                             "x^3 - y^3 - x", "x - y^2"};
        const char *k = fields[seed % 3], *pi = k[0] == 'F' ? "t" : "10";
        const char *radii = all_radii[seed % 5];
        const char *curve = curves[seed % 4];
        problem *P =
            test_problem("field: %s\nvariables: x, y\nlog-radii: %s\nprecision: exact\n"
                         "%s + %s^3*x*y^%d, x^%d*y^%d/%s + (x + y + 1)^9*x^%d + y^40",
                         k, radii, curve, pi, 1 + seed / 20, 20 + seed, seed, pi, seed / 2);
        const algebra *A = &P->ideal.algebra;
        const poly *g = P->ideal.elements.items + 1;
        slong digits = 1 + seed % 7 * 5;
        meter cost = {0};
        ideal curve_alone = P->ideal;
        curve_alone.elements.count = 1;
        divider D;
        divider_init(&D, &curve_alone, digits, &cost);
        poly_list forms = {0};
        poly_set(poly_list_append(&forms), g, A);
        halves_reduce(&forms, &D);
        poly_set(poly_list_append(&forms), g, A);
        divider_reduce(forms.items + 1, divider_error(&D, g), &D);
        assert_false(D.work.space.overflow);
        assert_equal_to_digits(forms.items, forms.items + 1,
                               poly_valuation(g, A) + digits * A->radii.denominator, A);
        poly_list_clear(&forms);
        divider_clear(&D);
        problem_free(P);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(large_staircases_need_no_matrices),
        cmocka_unit_test(a_large_false_basis_is_refused),
        cmocka_unit_test(a_power_on_a_circle_is_a_binomial_expansion),
        cmocka_unit_test(a_long_division_forgets_what_it_has_cancelled),
        cmocka_unit_test(halves_agree_with_long_division),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

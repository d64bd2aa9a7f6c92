/* Each command's output, fed back in, gives the same answer, over every kind of field. */
#include "algorithms/commands/answer.h"
#include "generators/random.h"
#include "tests/extension/fields.h"

enum { DIGITS = 24 };
static slong seeds = 3;

/* Curves or points, with leading coefficients that are not units. */
static problem *draw(const char *field_name, bool finite, random_state *rng)
{
    static const char *const monomials[2][4] = {{"x^2", "x*y^2", "y", "1"},
                                                {"y^2", "x*y", "x", "1"}};
    field k;
    failure why;
    assert_false(field_read(&k, field_name, &why));
    text_buffer pi = {0}, b = {0};
    buffer_add_uniformizer(&pi, &k);
    char *uniformizer = buffer_finish(&pi);
    for (int i = 0; i <= finite; i++) {
        buffer_format(&b, "%s^%ld*(0", uniformizer, random_between(rng, 0, 3));
        for (int t = 0; t < 4; t++)
            buffer_format(&b, " + (1 + %ld*%s^%ld)*%s^%ld*%s", random_between(rng, 0, 4),
                          k.extension ? "a" : uniformizer, random_between(rng, 1, 2) * k.p[0],
                          uniformizer, t == 0 ? 0 : random_between(rng, t == 1 ? 3 : 0, 3),
                          monomials[i][t]);
        buffer_add(&b, "),\n");
    }
    char *text = buffer_finish(&b);
    problem *P = test_problem("field: %s\nvariables: x, y\n%s", field_name, text);
    flint_free(text);
    flint_free(uniformizer);
    field_clear(&k);
    return P;
}

static problem *printed(const solution *s)
{
    char *text = solution_text(s, FORMAT_TATE, 1);
    problem *P = test_problem("%s", text);
    flint_free(text);
    return P;
}

static void assert_same_basis(const solution *first, const solution *second)
{
    const ideal *a = &first->basis->ideal, *b = &second->basis->ideal;
    const field *k = a->algebra.field;
    bool same = first->dimension == second->dimension && a->elements.count == b->elements.count &&
                !b->assumed && 2 * b->precision >= a->precision;
    for (slong i = 0; i < a->elements.count && same; i++) {
        const poly *f = a->elements.items + i, *g = b->elements.items + i;
        same =
            monomial_compare(f->exponents, g->exponents, 2, ORDER_LEX) == 0 &&
            coefficient_valuation(f->coefficients, k) == coefficient_valuation(g->coefficients, k);
    }
    if (!same || (!first->form.minimal && any_field_agreement(a, b) < b->precision))
        fail_msg("%s\ncame back as\n%s", problem_text(first->basis), problem_text(second->basis));
}

static char *form_of(const char *text, const problem *P, slong precision)
{
    reduction r;
    failure why;
    if (request_reduce(&r, P, &text, 1, &(request){.options.precision = precision}, &why))
        fail_msg("%s: %s\n%s", text, why.message, problem_text(P));
    char *form = reduction_text(&r, FORMAT_TATE);
    reduction_clear(&r);
    return form;
}

static void assert_same_forms(const problem *P, const problem *basis)
{
    char *form = form_of("x^3*y + y^3", P, DIGITS / 2);
    char *again[] = {form_of(form, P, DIGITS / 2), form_of("x^3*y + y^3", basis, DIGITS / 2)};
    for (int i = 0; i < 2; i++) {
        assert_string_equal(form, again[i]);
        flint_free(again[i]);
    }
    flint_free(form);
}

static void assert_same_points(const problem *P, const problem *basis)
{
    locus found[2];
    failure why;
    for (int i = 0; i < 2; i++)
        if (request_points(found + i, i ? basis : P, &(request){.options.precision = DIGITS}, &why))
            fail_msg("%s\n%s", why.message, problem_text(P));
    assert_int_equal(found[0].dimension, found[1].dimension);
    assert_int_equal(found[0].ball_count, found[1].ball_count);
    locus_clear(found);
    locus_clear(found + 1);
}

static void feed_back(const problem *P, basis_form form)
{
    solution first = solved(P, (solve_options){.precision = DIGITS, .form = form});
    problem *basis = printed(&first);
    solution second = solved(basis, (solve_options){.form = form});
    assert_same_basis(&first, &second);
    assert_same_forms(P, basis);
    failure why;
    if (!form.any_dimension) {
        assert_same_points(P, basis);
        assert_int_equal(any_field_verify(P, basis, 1, (observer){0}, &why), STATUS_OK);
    }
    solution_clear(&second);
    problem_free(basis);
    solution_clear(&first);
}

static void results_come_back_unchanged(void **state)
{
    (void)state;
    static const char *const bases[] = {"Qp(2)", "Qp(5)", "Fp(3)((t))"};
    static const basis_form forms[] = {{true, false, false},
                                       {true, false, true},
                                       {true, true, false},
                                       {true, true, true},
                                       {false, false, false}};
    for (size_t f = 0; f < COUNT(bases) + COUNT(extensions); f++)
        for (slong seed = 0; seed < 2 * seeds; seed++) {
            random_state rng = random_seeded((uint64_t)seed * 100 + f);
            bool finite = seed % 2;
            problem *P =
                draw(f < COUNT(bases) ? bases[f] : extensions[f - COUNT(bases)], finite, &rng);
            for (size_t i = 0; i < COUNT(forms) - !finite; i++)
                feed_back(P, forms[i]);
            problem_free(P);
        }
}

int main(int argc, char **argv)
{
    if (argc > 1)
        seeds = strtol(argv[1], NULL, 10);
    const struct CMUnitTest tests[] = {cmocka_unit_test(results_come_back_unchanged)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

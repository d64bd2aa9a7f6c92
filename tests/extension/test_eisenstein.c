/* A named strategy takes the flat problem as it stands, and so checks the way by radius 0. */
#include "algorithms/commands/answer.h"
#include "algorithms/commands/extension/eisenstein.h"
#include "algorithms/groebner/inspect.h"
#include "tests/extension/fields.h"

static const char *const fields[] = {"Qp(2)[a]/(a^2+2*a+2)", "Qp(3)[a]/(a^3-6)", "Qp(5)[a]/(a^4-5)",
                                     "Fp(3)((t))[a]/(a^2+t*a+t)"};

/* In X = x/a^shift. Modulo a, some have fewer points than their degrees allow, or are not in shape
 * position. `noise` is the valuation of a perturbation. */
static problem *system_new(size_t seed, const char *precision, int noise)
{
    static const char *const pairs[][2] = {{"X^2 + a*X*y + y - 1", "X*y + y^2 + a^2*X - a"},
                                           {"X*y + X + a*y^3 + 1", "X*y^2 - y + a*X^3 + a"},
                                           {"X^2 + y^2 - X + a*y^2*X", "X^2 - X + a*X*y - a^3"},
                                           {"X*y + a*X^2", "X*y + X^2 + y^3 + a*y^4 + a^2"},
                                           {"X*y + a", "X*y + 1 + a*X"}};
    const char *const *pair = pairs[seed % COUNT(pairs)];
    int shift = (int)(seed % 3) - 1;
    char *text =
        test_format("(%s + a^%d*(X + y^4))/a, a^2*(%s + a^%d)", pair[0], noise, pair[1], noise);
    text_buffer b = {0};
    for (const char *c = text; *c; c++)
        buffer_format(&b, *c == 'X' ? "(x*a^%d)" : "%c", *c == 'X' ? shift : *c);
    char *body = buffer_finish(&b);
    problem *P = test_problem("field: %s\nvariables: x, y\nlog-radii: %d, 0\nprecision: %s\n%s",
                              fields[seed % COUNT(fields)], shift, precision, body);
    flint_free(body);
    free(text);
    return P;
}

static void assert_takes_the_short_way(const problem *P, const solve_options *options)
{
    descent d;
    failure why;
    solution s = {0};
    slong proved = 0;
    assert_false(descent_init(&d, P, options, false, &why));
    status code = eisenstein_solve(&s, &proved, &d, &why);
    algebra view;
    assert_true(code == STATUS_OK ||
                inspect_coprime_leads(&view, &d.flat->ideal, d.options.radii, *d.options.order));
    solution_clear(&s);
    descent_clear(&d);
}

static void agrees_with_a_search_on_a_perturbation(void **state)
{
    (void)state;
    for (size_t seed = 0; seed < 40; seed++) {
        problem *P = system_new(seed, seed % 7 ? "7" : "exact", seed % 7 ? 30 : 7);
        problem *moved = system_new(seed, "exact", 7);
        monomial_order order = seed / 3 % 3;
        request ours = {
            .options = {.order = &order, .precision = 7}, .has_order = true, .order = order};
        request named = ours;
        named.options.chosen[STAGE_BASIS] = strategy_find(STAGE_BASIS, "buchberger");
        assert_takes_the_short_way(P, &ours.options);
        solution s = solved(P, ours.options), truth = solved(moved, named.options);
        assert_int_equal(s.dimension, truth.dimension);
        assert_same_text(s.basis, truth.basis);
        reduction r[2];
        failure why;
        const char *text = "(x + y)^4/a + a*x*y";
        assert_false(request_reduce(r, moved, &text, 1, &ours, &why));
        assert_false(request_reduce(r + 1, moved, &text, 1, &named, &why));
        assert_same_text(r[0].forms, r[1].forms);
        reduction_clear(r);
        reduction_clear(r + 1);
        solution_clear(&s);
        solution_clear(&truth);
        problem_free(moved);
        problem_free(P);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_a_search_on_a_perturbation)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Power series, and the line that bounds their tails. */
#include "algorithms/commands/answer.h"
#include "tests/text/texts.h"

static void the_error_is_the_largest_term_allowed(void **state)
{
    (void)state;
    static const struct {
        const char *settings, *series;
        slong precision;
    } cases[] = {
        {Q3 "log-radii: -1\ntail: 0", "1 + O(x^9)", 9},
        {Q3 "log-radii: -1\ntail: -log(d)", "1 + O(x^8)", 7},
        {Q3 "log-radii: -1\ntail: -log(d)", "1 + O(x^9)", 7},
        {Q3 "log-radii: -1\ntail: -log(d)", "1 + O(x)^10", 8},
        {Q3 "log-radii: -1\ntail: - (d - 1) / 2", "1 + O(x^9)", 5},
        {Q3 "log-radii: 0\ntail: 0.5*d + 3", "1 + O(x^9)", 8},
        /* The largest term is that of degree 64. */
        {Q2 "log-radii: -1/16\ntail: 20 - 3*log(d)", "1 + O(x^2)", 6},
        {Q3 "log-radii: -2, -1\ntail: 0", "1 + O(x, y)^3", 3},
        {Q3 "log-radii: -2, 0\ntail: 0", "1 + y + O(x^3)", 6},
        {Q3 "log-radii: -1\ntail: 0", "1 + (x + O(x^4))^2/3", 4},
        {Q3 "log-radii: -1\ntail: 0\nprecision: 4", "1 + O(x^9)", 4},
        {Q3 "log-radii: -1\ntail: 0\nprecision: 40", "1 + O(x^9)", 9},
        {F5 "log-radii: -1\ntail: -log(d)", "1 + O(x^5)", 4},
        {"field: Qp(3)[a]/(a^2 - 3)\nvariables: x\nlog-radii: -1\ntail: -2*log(d) - 1",
         "1 + O(x^9)", 4},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        problem *P = test_problem("%s\n%s", cases[i].settings, cases[i].series);
        if (P->ideal.precision != cases[i].precision)
            fail_msg("%ld digits for case %zu", P->ideal.precision, i);
        assert_false(P->ideal.assumed);
        problem_free(P);
    }
}

static void a_tail_needs_a_bound_that_converges(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {Q3 "log-radii: -1\nx + O(x^9)", "f:4:5: nothing bounds"},
        {Q3 "log-radii: -1\nprecision: 5\nx + O(x, y)^9", "'tail: -log(d)' for log"},
        {Q3 "tail: 0\ngiven: basis\nx^2 + O(y)", "needs a polydisc"},
        {Q3 "log-radii: 0\ntail: 9\nx + O(x^9)", "converge"},
        {Q3 "log-radii: -1/2\ntail: -d/2\nx + O(x^9)", "converge"},
        {Q3 "log-radii: -1, 0\ntail: 0\nx + O(x, y)^9", "converge"},
        {Q3 "log-radii: -1\ntail: 0\nx + O(x*y)", "O(z^9) or O(z, w)^9"},
        {Q3 "log-radii: -1\ntail: 0\nx + O(3*x)", "O(p^N)*z"},
        {Q3 "log-radii: -1\ntail: 0\nx + O(x^0)", "degree 1 or more"},
        {Q3 "tail: log(d)\nx", "f:3:7: a tail is bounded by"},
        {Q3 "tail: d^2\nx", "a tail is bounded by"},
        {Q3 "tail: -log(n)\nx", "a tail is bounded by"},
        {Q3 "tail: 1 2\nx", "a tail is bounded by"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_refused(pairs[i][0], STATUS_BAD_INPUT, pairs[i][1]);
    assert_refused(Q3 "log-radii: -1/999999\ntail: -log(d)\nx + O(x^9)", STATUS_PAST_LIMIT,
                   "degree");
}

/* The root of log(1 + z) = p^2 or of exp(z) - 1 = p^2, from the terms below a degree. */
static solution root(bool is_exp, slong p, slong degree)
{
    text_buffer b = {0};
    fmpz_t factorial;
    fmpz_init_set_ui(factorial, 1);
    for (slong d = 1; d < degree; d++) {
        fmpz_mul_si(factorial, factorial, d);
        buffer_format(&b, " %c z^%ld/", is_exp || d % 2 ? '+' : '-', d);
        buffer_add_fmpz(&b, is_exp ? factorial : &d);
    }
    fmpz_clear(factorial);
    char *terms = buffer_finish(&b), *bound = is_exp ? test_format("-d/%ld", p - 1) : NULL;
    problem *P = test_problem("field: Qp(%ld)\nvariables: z\nlog-radii: %d\ntail: %s\n"
                              "-%ld %s + O(z^%ld)",
                              p, p == 2 ? -2 : -1, bound ? bound : "-log(d)", p * p, terms, degree);
    solution s;
    failure why;
    if (request_solve(&s, P, &(request){0}, &why))
        fail_msg("%s", why.message);
    problem_free(P);
    flint_free(terms);
    free(bound);
    return s;
}

static void every_truncation_agrees_with_a_long_one(void **state)
{
    (void)state;
    for (slong p = 2; p < 8; p = (slong)n_nextprime((ulong)p, 1))
        for (int is_exp = 0; is_exp < 2; is_exp++) {
            solution truth = root(is_exp, p, 150);
            for (slong degree = 3; degree < 35; degree++) {
                solution s = root(is_exp, p, degree);
                assert_in_range(s.basis->ideal.precision, (degree - 1) / 2 - 1,
                                ideal_agreement(&s.basis->ideal, &truth.basis->ideal));
                solution_clear(&s);
            }
            solution_clear(&truth);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_error_is_the_largest_term_allowed),
        cmocka_unit_test(a_tail_needs_a_bound_that_converges),
        cmocka_unit_test(every_truncation_agrees_with_a_long_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

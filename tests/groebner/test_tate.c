/* Tate division, and the bases that are computed in the Tate algebra. */
#include "algorithms/commands/solve.h"
#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/groebner/tate/search.h"
#include "algorithms/groebner/tate/tate.h"
#include "algorithms/text/values.h"
#include "generators/recipe.h"
#include "tests/support/support.h"

typedef struct {
    log_radii radii;
    monomial_order order;
    slong precision;
    const char *basis, *interreduce; /* null for auto */
} request;

static status answer(solution *out, const problem *P, request asked, failure *why)
{
    solve_options options = {
        .radii = &asked.radii, .order = &asked.order, .precision = asked.precision};
    if (asked.basis)
        options.chosen[STAGE_BASIS] = strategy_find(STAGE_BASIS, asked.basis);
    if (asked.interreduce)
        options.chosen[STAGE_INTERREDUCE] = strategy_find(STAGE_INTERREDUCE, asked.interreduce);
    return solve(out, P, &options, why);
}

/* The claim of `result` holds for the exact problem, as the classical route solves it. */
static void assert_true_of(const ideal *result, const problem *exact)
{
    const algebra *A = &result->algebra;
    request asked = {A->radii, A->order, result->precision, "classical", NULL};
    solution truth;
    failure why;
    assert_int_equal(answer(&truth, exact, asked, &why), STATUS_OK);
    assert_true(ideal_agreement(result, &truth.basis->ideal) >= result->precision);
    solution_clear(&truth);
}

static log_radii radii_of(const char *text, slong variables)
{
    log_radii radii;
    failure why;
    assert_int_equal(log_radii_read(&radii, text, variables, &why), STATUS_OK);
    return radii;
}

static log_radii random_radii(random_state *rng, slong variables)
{
    static const char *const values[] = {"0", "0", "0", "0", "1", "-1", "1/2", "-1/3", "2/3"};
    const char *picks[3];
    for (int v = 0; v < 3; v++)
        picks[v] = values[random_between(rng, 0, 8)];
    char *text = test_format(variables == 2 ? "%s,%s" : "%s,%s,%s", picks[0], picks[1], picks[2]);
    log_radii radii = radii_of(text, variables);
    free(text);
    return radii;
}

/* Adds a term on every monomial up to a degree, with scaled Gauss valuation `least` or a little
 * more. */
static void add_noise(poly *f, random_state *rng, slong degree, slong least, const algebra *A)
{
    fmpq_t c;
    fmpq_init(c);
    for (slong code = 0; code < 1 << 2 * A->variables; code++) {
        const exponent m[LIMIT_VARIABLES] = {code & 3, code >> 2 & 3, code >> 4};
        if (monomial_degree(m, A->variables) > degree)
            continue;
        random_digits(c, rng, 3, A->field);
        slong shift = ceil_div(least + algebra_weight(A, m), A->radii.denominator);
        scalar_shift(c, c, shift + random_between(rng, 0, 2) / 2, A->field);
        poly_push(f, c, m, A);
    }
    poly_collect(f, A);
    fmpq_clear(c);
}

/* Two cubics or three quadrics. Small primes make their reductions degenerate often. */
static problem *random_system(random_state *rng)
{
    static const char *const fields[] = {"Qp(2)", "Qp(3)", "Qp(5)", "Fp(2)((t))", "Fp(3)((t))"};
    slong n = random_between(rng, 0, 2) ? 2 : 3;
    problem *P = test_problem("field: %s\nvariables: %s\n0", fields[random_between(rng, 0, 4)],
                              n == 2 ? "x, y" : "x, y, z");
    for (slong i = 0; i < n; i++)
        add_noise(poly_list_append(&P->ideal.elements), rng, 5 - n, 0, &P->ideal.algebra);
    return P;
}

static void test_exact_systems_agree_with_classical(void **state)
{
    (void)state;
    random_state rng = random_seeded(1);
    slong lifted = 0, lossy = 0;
    for (slong round = 0; round < 90; round++) {
        problem *P = random_system(&rng);
        log_radii radii = random_radii(&rng, P->ideal.algebra.variables);
        meter cost = {.threads = 1};
        tate_generators F;
        tate_generators_init(&F, &P->ideal, &radii);
        search s;
        assert_false(search_buchberger(&s, &F, (search_limits){8, LEVEL_UNKNOWN, 0}, &cost, NULL));
        bool is_regular = search_is_complete(&s) && search_loss(&s) == 0;
        const request requests[] = {{radii, round % 3, 25, "buchberger", "fglm"},
                                    {radii, round % 3, 6, "buchberger", "buchberger"},
                                    {radii, round % 3, 25, "pote", "fglm"},
                                    {radii, round % 3, 6, "vapote", "buchberger"},
                                    {radii, round % 3, 6, "mora", NULL},
                                    {radii, round % 3, 25, "homogeneous", NULL},
                                    {radii, round % 3, 25, "residue", NULL}};
        for (int k = 0; k < 7; k++) {
            solution found;
            failure why;
            status code = answer(&found, P, requests[k], &why);
            assert_int_equal(code, k < 6 || is_regular ? STATUS_OK : STATUS_BAD_INPUT);
            if (code == STATUS_OK) {
                assert_int_equal(found.basis->ideal.precision, requests[k].precision);
                assert_false(found.basis->ideal.assumed);
                assert_true_of(&found.basis->ideal, P);
            }
            solution_clear(&found);
        }
        lifted += is_regular;
        lossy += search_loss(&s) > 0;
        search_clear(&s);
        tate_generators_clear(&F);
        problem_free(P);
    }
    assert_true(lifted >= 20 && lossy >= 20);
}

/* An exact problem that the inexact P could stand for. */
static problem *perturbed(const problem *P, random_state *rng)
{
    const algebra *A = &P->ideal.algebra;
    problem *exact = problem_copy(P);
    for (slong i = 0; i < P->ideal.elements.count; i++) {
        poly *f = exact->ideal.elements.items + i;
        if (f->length > 0)
            add_noise(f, rng, 5 - A->variables,
                      poly_valuation(f, A) + A->radii.denominator * P->ideal.precision, A);
    }
    exact->ideal.precision = PRECISION_EXACT;
    exact->ideal.algebra.radii = LOG_RADII_INFINITE;
    return exact;
}

static void test_few_digits_hold_for_every_ideal(void **state)
{
    (void)state;
    random_state rng = random_seeded(2);
    static const char *const names[] = {"residue", "buchberger", "mora", "pote", "vapote"};
    slong answered = 0, refused = 0;
    for (slong round = 0; round < 240; round++) {
        problem *P = random_system(&rng);
        slong n = P->ideal.algebra.variables;
        request asked = {random_radii(&rng, n), round % 3, 20, names[round % 5], NULL};
        P->ideal.algebra.radii = round % 3 ? asked.radii : radii_of(round % 2 ? "1" : "5/4", n);
        P->ideal.precision = random_between(&rng, 1, 7);
        solution found;
        failure why;
        bool solved = answer(&found, P, asked, &why) == STATUS_OK;
        for (int sample = 0; sample < 2 && solved; sample++) {
            problem *exact = perturbed(P, &rng);
            assert_false(found.basis->ideal.assumed);
            assert_true_of(&found.basis->ideal, exact);
            problem_free(exact);
        }
        answered += solved;
        refused += !solved;
        solution_clear(&found);
        problem_free(P);
    }
    assert_true(answered >= 120 && refused >= 15);
}

typedef struct {
    const char *header, *generators, *radii;
    status code;
    slong dimension, precision;
    bool assumed;
    const char *message;
} example;

#define PLANE "field: Qp(3)\nvariables: x, y\n"
#define SPACE "field: Qp(3)\nvariables: x, y, z\n"
#define DIGITS(n) PLANE "log-radii: 0\nprecision: " #n "\n"
#define CONIC "(3*x^2 + x + y + 1)"
#define CUBIC "(3*y^3 + x*y - y + 2)"

// clang-format off
static const example examples[] = {
    /* Remainders far below the precision asked for. */
    {PLANE, "x - y, x - (1 + 3^30)*y", "0", STATUS_OK, 1, 20, false, NULL},
    {PLANE, "x, y, x - 3^200", "0", STATUS_OK, 0, 20, false, NULL},
    {PLANE, "x - 3^20, y - x^10, y", "0", STATUS_OK, 0, 20, false, NULL},
    {PLANE, "x^2, x*y, y^2, x^2 + 3^50*x", "1/2", STATUS_OK, 2, 20, false, NULL},
    {"field: Qp(2)\nvariables: x, y, z, w\n", "(2*x - 1)*(x - 2), y - x^8, z - y^8, (2*x - 1)*z*w",
     "0", STATUS_OK, 1, 20, false, NULL},
    {SPACE, "x - 3, y - x^8, z - y^8, z", "0", STATUS_OK, 0, 20, false, NULL},
    /* A lead turns up after the staircase is finite. */
    {"field: Fp(3)((t))\nvariables: x, y, z\n",
     "1 + t + 2*z^2 + (2 + t)*y + (1 + t)*y*z + (2 + 2*t)*x*z + x*y,"
     "2 + t + 2*z^3 + (2 + t)*y*(1 + z^2) + y^3 + (2 + 2*t)*x*z + x*y*z + (1 + 2*t)*x^2*y,"
     "2 + (1 + 2*t)*(z + z^2) + 2*y + (1 + t)*y^2 + (2 + 2*t)*x^2",
     "0, 2/3, 0", STATUS_OK, -1, 20, false, NULL},
    /* Surplus generators, with and without a proof that they add nothing. */
    {PLANE, CONIC "," CUBIC "," CONIC "+ 5*" CUBIC, "0", STATUS_OK, 2, 20, false, NULL},
    {PLANE, "(x - 1/5)*x, x*y, y^2", "0", STATUS_OK, 3, 20, false, NULL},
    {"field: Fp(3)((t))\nvariables: x, y\n", "(x - 1/(1 + t))*x, x*y, y^2", "0",
     STATUS_OK, 3, 20, false, NULL},
    {PLANE, CONIC "," CUBIC ", x*" CONIC "+ y*" CUBIC, "0", STATUS_OK, 2, 20, true, NULL},
    {DIGITS(12), "x - y, y^2, x*y", "0", STATUS_OK, 2, 12, true, NULL},
    {DIGITS(12), "x, y, x + y + 3^11", "0", STATUS_OK, 0, -1, false, NULL},
    /* What a division by π costs, and a change of radii. */
    {DIGITS(35), "x - y, x - (1 + 3^30)*y", "0", STATUS_OK, 1, 5, false, NULL},
    {DIGITS(10), "x^3, y", "-2", STATUS_OK, 3, 4, false, NULL},
    {DIGITS(6), "x^3, y", "-2", STATUS_TOO_FEW_DIGITS, 0, 0, false, "at least 1 more"},
    /* Infinite staircases. */
    {DIGITS(25), "x - y, x - (1 + 3^30)*y", "0",
     STATUS_TOO_FEW_DIGITS, 0, 0, false, "too few digits to tell"},
    {SPACE, "x + 3*y^2, y*z + x", "0", STATUS_NOT_ZERO_DIMENSIONAL, 0, 0, false, "proper ideal"},
    {SPACE, "x*y, x*y - 3^40", "0", STATUS_OK, 0, 20, false, NULL},
    {PLANE, "0", "0", STATUS_NOT_ZERO_DIMENSIONAL, 0, 0, false, "proper ideal"},
    {PLANE, "(x + 3*x^2*y)*(1 + 3*y), (x + 3*x^2*y)*(y + 3*x^2)", "0",
     STATUS_NOT_ZERO_DIMENSIONAL, 0, 0, false, "as far as"},
    {PLANE, "x^30000*y - 1, y^30000*x - 1", "0", STATUS_PAST_LIMIT, 0, 0, false, "limit"},
};
// clang-format on

/* A dimension or precision of -1 is not checked. */
static void check_example(const example *e, const char *basis, const char *interreduce)
{
    problem *P = test_problem("%s%s", e->header, e->generators);
    request asked = {radii_of(e->radii, P->ideal.algebra.variables), ORDER_DEGREVLEX, 20, basis,
                     interreduce};
    solution found;
    failure why;
    assert_int_equal(answer(&found, P, asked, &why), e->code);
    if (e->code == STATUS_OK) {
        assert_true(e->dimension < 0 || found.dimension == e->dimension);
        assert_true(e->precision < 0 || found.basis->ideal.precision == e->precision);
        assert_int_equal(found.basis->ideal.assumed, e->assumed);
        P->ideal.precision = PRECISION_EXACT;
        if (P->ideal.algebra.variables < 4) /* the one in four has a curve outside the polydisc */
            assert_true_of(&found.basis->ideal, P);
    } else {
        assert_contains(why.message, e->message);
    }
    solution_clear(&found);
    problem_free(P);
}

static void test_examples(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        check_example(examples + i, "buchberger", "fglm");
        check_example(examples + i, "buchberger", "buchberger");
        check_example(examples + i, "pote", "fglm");
        check_example(examples + i, "vapote", "fglm");
    }
}

/* The operations of the basis stage outside its interreductions. */
static uint64_t own_operations(const problem *P, slong precision)
{
    solution found;
    failure why;
    request asked = {LOG_RADII_ZERO, ORDER_DEGREVLEX, precision, "buchberger", "fglm"};
    assert_int_equal(answer(&found, P, asked, &why), STATUS_OK);
    assert_false(found.basis->ideal.assumed);
    uint64_t own =
        found.stages[STAGE_BASIS].operations - found.stages[STAGE_INTERREDUCE].operations;
    solution_clear(&found);
    return own;
}

static void test_reductions_do_not_lengthen_with_precision(void **state)
{
    (void)state;
    const char *const names[] = {"tate-0-units", "exact-katsura5-q2-degrevlex"};
    for (int k = 0; k < 2; k++) {
        problem *P = test_case_problem(names[k]);
        assert_true(own_operations(P, 20) > 0);
        assert_int_equal(own_operations(P, 200), own_operations(P, 20));
        problem_free(P);
    }
}

static void test_residue_of_a_given_basis(void **state)
{
    (void)state;
    failure why;
    context ctx = {.meter.threads = 1, .why = &why};
    const struct {
        const char *radii, *target;
        slong precision;
    } moves[] = {{"1", "0", 8}, {"inf", "0", 10}, {"inf", "1", 10}, {"inf", "-1", 9}};
    for (size_t i = 0; i < sizeof moves / sizeof *moves; i++) {
        problem *P = test_problem(PLANE "log-radii: %s\nprecision: 10\ngiven: basis\n%s",
                                  moves[i].radii, i == 1 ? "x^2 - 1, y - 3" : "x^2 - x/3, y^2 - y");
        log_radii target = radii_of(moves[i].target, 2);
        ideal out = {0};
        assert_int_equal(basis_residue(&out, &P->ideal, &target, 50, &ctx), STATUS_OK);
        assert_int_equal(out.precision, moves[i].precision);
        assert_int_equal(ctx.meter.operations, 0);
        poly_list_clear(&out.elements);
        problem_free(P);
    }
}

static void test_polynomial_errors_stay_below_the_lead(void **state)
{
    (void)state;
    const struct {
        const char *basis;
        slong precision;
    } bases[] = {{"x - 1, y^15 - y - 1", 20}, {"x^3 - 1, y^15 - y - 1", 18}};
    failure why;
    context ctx = {.meter.threads = 1, .why = &why};
    log_radii target = radii_of("1, 0", 2);
    for (int i = 0; i < 2; i++) {
        problem *P = test_problem(PLANE "precision: 20\ngiven: basis\n%s", bases[i].basis);
        ideal out = {0};
        assert_int_equal(basis_residue(&out, &P->ideal, &target, 50, &ctx), STATUS_OK);
        assert_int_equal(out.precision, bases[i].precision);
        poly_list_clear(&out.elements);
        problem_free(P);
    }
}

static void test_division_agrees_with_fglm(void **state)
{
    (void)state;
    static const char *const radii[] = {"0", "1", "1/2,-1/3", "-2/3,1/4"};
    for (int seed = 0; seed < 48; seed++) {
        char *words = test_format("%s variables=2 delta=9 extra=2 prec=12 p=%d field=%s "
                                  "radii=%s order=%s seed=%d",
                                  seed / 8 % 2 ? "points" : "random", seed % 5 ? 2 : 7,
                                  seed / 4 % 2 ? "laurent" : "padic", radii[seed % 4],
                                  order_name(seed % 3), seed);
        problem *P = NULL;
        failure why;
        if (generate(&P, words, &why) != STATUS_OK)
            fail_msg("%s", why.message);
        context ctx = {.meter.threads = 1, .why = &why};
        ideal divided = {0}, other = {0};
        poly_list remainders = {0};
        assert_int_equal(interreduce_buchberger(&divided, &remainders, &P->ideal, 12, &ctx), 0);
        assert_true(ctx.meter.operations > 0);
        assert_int_equal(interreduce_fglm(&other, &remainders, &P->ideal, 12, &ctx), 0);
        assert_int_equal(divided.precision, 12);
        assert_int_equal(remainders.count, 0);
        assert_true(ideal_agreement(&divided, &other) >= 12);
        poly_list_clear(&divided.elements);
        poly_list_clear(&other.elements);
        problem_free(P);
        free(words);
    }
}

static void test_division_scales_remainders(void **state)
{
    (void)state;
    problem *P = test_problem(PLANE "log-radii: 1/2\nx - 3, y, x^3/9 - 3, 9*x^3, x^30");
    failure why;
    context ctx = {.meter.threads = 1, .why = &why};
    ideal out = {0};
    poly_list remainders = {0};
    assert_int_equal(interreduce_buchberger(&out, &remainders, &P->ideal, 10, &ctx), STATUS_OK);
    /* x^3 leaves 27 with an error of valuation 8.5, which one more factor 3 brings above 9. */
    assert_int_equal(remainders.count, 1);
    assert_int_equal(remainders.items[0].length, 1);
    assert_int_equal(fmpz_get_si(fmpq_numref(remainders.items[0].coefficients)), 81);
    poly_list_clear(&remainders);
    poly_list_clear(&out.elements);
    problem_free(P);
}

/* Dividing x^2 - 1 + 2x^3 by itself reaches degree N at N digits. */
static void test_division_keeps_degrees_down(void **state)
{
    (void)state;
    problem *P = test_problem("field: Qp(2)\nvariables: x\nlog-radii: 0\nx^2 - 1 + 2*x^3");
    failure why;
    context ctx = {.meter.threads = 1, .why = &why};
    ideal out = {0};
    poly_list remainders = {0};
    assert_int_equal(interreduce_buchberger(&out, &remainders, &P->ideal, 1000, &ctx), STATUS_OK);
    assert_true(ctx.meter.operations < 10 * 1000);
    assert_true_of(&out, P);
    poly_list_clear(&out.elements);
    problem_free(P);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_exact_systems_agree_with_classical),
        cmocka_unit_test(test_few_digits_hold_for_every_ideal),
        cmocka_unit_test(test_examples),
        cmocka_unit_test(test_reductions_do_not_lengthen_with_precision),
        cmocka_unit_test(test_residue_of_a_given_basis),
        cmocka_unit_test(test_polynomial_errors_stay_below_the_lead),
        cmocka_unit_test(test_division_agrees_with_fglm),
        cmocka_unit_test(test_division_scales_remainders),
        cmocka_unit_test(test_division_keeps_degrees_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

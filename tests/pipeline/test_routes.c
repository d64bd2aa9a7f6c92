/* The route that auto takes to a basis, by counted work. */
#include "tests/pipeline/instances.h"

typedef struct {
    status code;
    slong dimension;
    uint64_t work, lost_work;
    stage_record stages[STAGE_COUNT];
    bool overtaken;
    failure why;
} run;

static void note_overtaking(void *data, const char *line)
{
    *(bool *)data |= strstr(line, "overtaken by") != NULL;
}

static run run_problem(const problem *P, solve_options options)
{
    run r = {0};
    options.observer = (observer){NULL, note_overtaking, &r.overtaken};
    job J = job_new(P, &options, &r.why);
    job_result out;
    r.code = job_run(&out, &J);
    r.dimension = out.dimension;
    r.work = J.ctx.meter.work;
    r.lost_work = J.lost_work;
    memcpy(r.stages, J.ctx.records, sizeof r.stages);
    job_result_clear(&out);
    return r;
}

static run run_auto(const char *text, int threads)
{
    problem *P = test_problem("%s", text);
    run r = run_problem(P, (solve_options){.threads = threads});
    problem_free(P);
    return r;
}

#define Q7 "field: Qp(7)\nvariables: x, y, z\n"

static void a_basis_is_taken_as_it_stands(void **state)
{
    (void)state;
    const struct {
        const char *text;
        slong dimension;
    } cases[] = {
        {Q7 "order: lex\nz^40 + 3*z^17 + 2, 5*y + z^39 - 4*z^2, 3*x + z^38 + 11", 40},
        {Q7 "z^40 + 3*z^17 + 2, 5*y + z^39 - 4*z^2, 3*x + z^38 + 11", 40},
        {Q7 "order: lex\n7*z^30 + z^17 + 2, y - z^29, x - z^28", 17},
        {Q7 "log-radii: 0\nprecision: 9\nx^2 + 7*y^5, y^3 + z, z - 1", 6},
        {Q7 "order: lex\n(z - 1)*(z^20 - 2), (z - 1)*(y - z^19), (y - z^19)*(y - 3), x - z^18", 22},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        run r = run_auto(cases[i].text, 1);
        assert_int_equal(r.code, STATUS_OK);
        assert_int_equal(r.dimension, cases[i].dimension);
        assert_string_equal(r.stages[STAGE_BASIS].used->name, "inspect");
    }
}

/* Two of their lines meet at a unit, or at 1/p. */
static void dense_curves_go_by_residue_if_no_zero_is_lost(void **state)
{
    (void)state;
    for (int lost = 0; lost < 2; lost++) {
        char text[200];
        snprintf(text, sizeof text,
                 "field: Qp(65521)\nvariables: x, y\norder: lex\n"
                 "(x + %d*y + 2)*((x + 2*y + 1)^7 - y^3), (x + y + 1)*((3*x - y + 2)^7 - x)",
                 lost ? 65522 : 5);
        run r = run_auto(text, 1);
        assert_int_equal(r.code, STATUS_OK);
        assert_int_equal(r.dimension, 64 - lost);
        assert_string_equal(r.stages[STAGE_BASIS].used->name, lost ? "newton" : "residue");
    }
}

static void infinitely_many_zeros_are_seen_at_once(void **state)
{
    (void)state;
    const char *texts[] = {
        Q7 "x^9*y^7 + z^8 + x*y, x^3*z^11 - y^12 + x",
        Q7 "x^9*y^7 + z^8 - 3, x*y*z^5 - y^7 + x - 2",
        Q7 "log-radii: 0\nprecision: 5\nx^9*y^7 + z^8 - 3, x*y*z^5 - y^7 + x - 2",
        Q7 "x^9*z^7 + y^8, x*y*z^5 - y^7 + x, x^5 + y*z^9, x*z + y^3",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        run r = run_auto(texts[i], 1);
        assert_int_equal(r.code, STATUS_NOT_ZERO_DIMENSIONAL);
        assert_string_equal(r.stages[STAGE_BASIS].used->name, "inspect");
    }
    /* Too few equations may also have no zero in the polydisc. */
    run r = run_auto(Q7 "x*y - 1, x*z - 7*y*z^2 - 1/7", 1);
    assert_int_equal(r.code, STATUS_OK);
    assert_int_equal(r.dimension, 0);
}

/* The exact remainder has millions of digits, and the first that is not zero is the 40th. */
static void a_rival_overtakes_at_the_same_work_on_any_threads(void **state)
{
    (void)state;
    const char *text = "field: Qp(3)\nvariables: x\nx^20000 - 1, 5^300*x - 5^300 - 3^40";
    run one = run_auto(text, 1), two = run_auto(text, 2);
    assert_int_equal(one.code, STATUS_OK);
    assert_int_equal(one.dimension, 0);
    assert_true(one.overtaken);
    assert_string_equal(one.stages[STAGE_BASIS].used->name, "buchberger");
    assert_int_equal(one.work, two.work);
    assert_int_equal(one.lost_work, two.lost_work);
}

static void an_integral_basis_needs_no_change_of_radii(void **state)
{
    (void)state;
    run r = run_auto(Q7 "given: basis\nx^2 - y, x*y - z, y^2 - x*z, x*z - 1", 1);
    assert_int_equal(r.code, STATUS_BAD_INPUT);
    r = run_auto(Q7 "given: basis\nx^2 - x, x*y, y^2 - 7*y, z - 1", 1);
    assert_int_equal(r.dimension, 3);
    for (stage s = 0; s < STAGE_COUNT; s++)
        assert_int_equal(r.stages[s].calls, 0);
}

/* And that it gives all 50 digits of the result of another route. */
static void assert_auto_takes(const char *winner, const problem *P, const char *order,
                              const char *other)
{
    request ask = {"0", order, 50, strategy_find(STAGE_BASIS, other)};
    solution named = solved(P, ask, winner);
    ask.named = NULL;
    solution chosen = solved(P, ask, winner);
    assert_string_equal(chosen.stages[STAGE_BASIS].used->name, winner);
    assert_int_equal(chosen.basis->ideal.precision, 50);
    assert_true(solutions_agree(&named, &chosen));
    solution_clear(&named);
    solution_clear(&chosen);
}

/* The exact degrevlex basis, but only where newton's digits are long; three lifted ones; and ways
 * round a zero of high multiplicity. */
static void a_cheaper_route_stands_in_for_a_long_step_of_newton(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"noon variables=4 p=65521", "degrevlex", "classical"},
        {"katsura variables=8 p=65521", "degrevlex", "classical"},
        {"katsura variables=8 p=31", "degrevlex", "newton"},
        {"dense variables=2 degree=12 spread=0 p=65521", "degrevlex", "residue"},
        {"dense variables=4 degree=3 spread=0 p=257", "degrevlex", "residue"},
        {"noon variables=6 p=7", "degrevlex", "vapote"},
        {"eco variables=8 p=2", "lex", "residue"},
        {"noon variables=5 p=3", "lex", "vapote"},
        {"noon variables=5 p=3", "degrevlex", "vapote"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem *P = instance_new(cases[i][0]);
        assert_auto_takes(cases[i][2], P, cases[i][1],
                          strcmp(cases[i][2], "newton") ? "newton" : "classical");
        problem_free(P);
    }
}

/* Noonburg's shape, with other constants. */
static problem *network_new(int scale, int decay, int input)
{
    char text[500];
    int length = sprintf(text, "field: Qp(2)\nvariables: a, b, c, d, e\n");
    for (int x = 'a'; x <= 'e'; x++)
        length +=
            sprintf(text + length, "%d*%c*(a^2 + b^2 + c^2 + d^2 + e^2 - %c^2) - %d*%c + %d%s",
                    scale, x, x, decay, x, input, x < 'e' ? ", " : "");
    return test_problem("%s", text);
}

/* Many multiple zeros, of which none is dear by itself; and matrices that take more than the work
 * in which homogeneous must reach them. */
static void a_stand_in_is_held_against_the_whole_step(void **state)
{
    (void)state;
    static const struct {
        int scale, decay, input;
        const char *order, *winner;
    } cases[] = {{7, 19, 4, "lex", "vapote"},
                 {7, 19, 4, "degrevlex", "vapote"},
                 {1, 30, 16, "degrevlex", "homogeneous"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem *P = network_new(cases[i].scale, cases[i].decay, cases[i].input);
        assert_auto_takes(cases[i].winner, P, cases[i].order, "classical");
        problem_free(P);
    }
}

/* The exact basis is too dear, the lifted one grows, the matrices after it are too large, the exact
 * basis needs a change of radii, and residue does not apply. The stand-ins must leave most of their
 * budget unspent. */
static void a_hopeless_stand_in_gives_up_early(void **state)
{
    (void)state;
    static const struct {
        const char *instance;
        monomial_order order;
        uint64_t budget;
        bool inexact; /* since vapote would win */
    } cases[] = {{"katsura variables=9 p=7", ORDER_DEGREVLEX, 125000000, false},
                 {"eco variables=9 p=2", ORDER_LEX, 32000000, false},
                 {"noon variables=5 p=3 radii=0", ORDER_LEX, 30000000, true},
                 {"reimer variables=5 p=7", ORDER_DEGREVLEX, 32000000, false},
                 {"reimer variables=5 p=3", ORDER_DEGREVLEX, 10000000, false}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem *P = instance_new(cases[i].instance);
        P->ideal.precision = cases[i].inexact ? 50 : P->ideal.precision;
        solve_options options = {.order = &cases[i].order, .precision = 50};
        run r = run_problem(P, options);
        assert_int_equal(r.code, STATUS_OK);
        assert_string_equal(r.stages[STAGE_BASIS].used->name, "newton");
        bool may_not_start = i == 0;
        assert_in_range(r.lost_work, may_not_start ? 0 : 1, cases[i].budget / 4);
        options.chosen[STAGE_BASIS] = r.stages[STAGE_BASIS].used;
        run named = run_problem(P, options);
        assert_int_equal(named.code, STATUS_OK);
        assert_in_range(r.work, named.work, named.work + named.work / 3);
        problem_free(P);
    }
}

/* A lex basis that has a short degrevlex one, and a change of radii from a cheap exact basis. */
static void a_cheaper_route_stands_in_for_a_later_stage(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"field: Qp(2)\nvariables: x, y\nlog-radii: 0\n"
         "x^26 - x^14*y^14 - x^9*y^11 - 7*x*y^3 + 3, y^28 - 8*x^12*y^14 + 6*x^13*y^6 + 7",
         "classical"},
        {"field: Qp(2)\nvariables: x, y, z\nlog-radii: 0\n"
         "x^6 + 8*x^3*y*z - 9*x*y^2 + 9, y^5 - 5*y^3*z^3 + x^2*y*z^3 + 9,"
         "z^7 + 9*x*y^4*z + 5*x^3*y*z^2 + 3, (x^6 + 8*x^3*y*z - 9*x*y^2 + 9)*(x + 2)",
         "homogeneous"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        run r = run_auto(cases[i][0], 1);
        assert_int_equal(r.code, STATUS_OK);
        assert_true(r.overtaken);
        assert_string_equal(r.stages[STAGE_BASIS].used->name, cases[i][1]);
    }
    problem *P = test_problem("%s", cases[1][0]);
    request named = {"0", "degrevlex", 20, strategy_find(STAGE_LIFT, "dixon")};
    solution s = solved(P, named, "a stage that is named still runs");
    assert_ptr_equal(s.stages[STAGE_LIFT].used, named.named);
    solution_clear(&s);
    problem_free(P);
}

/* Modulo 2 the generators share a factor, and the change of radii is dear. */
static void a_rival_that_reaches_its_matrices_may_finish(void **state)
{
    (void)state;
    problem *P = test_problem(
        "field: Qp(2)\nvariables: x, y, z\n"
        "(x + y + 1)*(x^4 + 6*z + 8*x*y*z^2) + 2*(1 + x*y*z + 7*x^3*y + 6*y^2*z^3),"
        "(x + y + 1)*(y^4 + 3*y + 3*x*z^3 + 2) + 2*(1 + 5*x^3*y + 5*x*y^2*z + 3*x^3*y*z),"
        "(x + y + 1)*(z^4 + 8*x^3 + 8*y^3*z + 9*y^2) + 2*(1 + 4*x*y + z + 7*x*y^2)");
    assert_auto_takes("buchberger", P, "degrevlex", "vapote");
    solve_options options = {.precision = 50};
    run leader = run_problem(P, options);
    options.chosen[STAGE_BASIS] = leader.stages[STAGE_BASIS].used;
    run rival = run_problem(P, options);
    assert_true(leader.overtaken);
    /* Its share alone needs 16 times its work, and a turn only after the cut has begun 6 times. */
    assert_in_range(leader.work, rival.work, 3 * rival.work);
    problem_free(P);
}

/* The rival reaches the same basis almost for free, and would only make the matrices again. */
static void a_rival_does_not_repeat_the_leaders_last_stages(void **state)
{
    (void)state;
    static const monomial_order orders[] = {ORDER_LEX, ORDER_DEGREVLEX};
    problem *P = instance_new("random variables=3 degree=6 extra=1 radii=0 prec=100 p=7");
    P->is_basis = false;
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        run r = run_problem(P, (solve_options){.order = orders + i});
        assert_int_equal(r.code, STATUS_OK);
        assert_false(r.overtaken);
        assert_in_range(r.lost_work, 0, r.work / 8);
    }
    problem_free(P);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_basis_is_taken_as_it_stands),
        cmocka_unit_test(dense_curves_go_by_residue_if_no_zero_is_lost),
        cmocka_unit_test(infinitely_many_zeros_are_seen_at_once),
        cmocka_unit_test(a_rival_overtakes_at_the_same_work_on_any_threads),
        cmocka_unit_test(an_integral_basis_needs_no_change_of_radii),
        cmocka_unit_test(a_cheaper_route_stands_in_for_a_long_step_of_newton),
        cmocka_unit_test(a_stand_in_is_held_against_the_whole_step),
        cmocka_unit_test(a_hopeless_stand_in_gives_up_early),
        cmocka_unit_test(a_cheaper_route_stands_in_for_a_later_stage),
        cmocka_unit_test(a_rival_that_reaches_its_matrices_may_finish),
        cmocka_unit_test(a_rival_does_not_repeat_the_leaders_last_stages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

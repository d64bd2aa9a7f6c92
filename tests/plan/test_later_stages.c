/* The strategies that auto takes after the stage basis. */
#include "tests/plan/instances.h"

static solution solved_at(const problem *P, const char *radii, solve_options options)
{
    failure why;
    log_radii target;
    assert_int_equal(log_radii_read(&target, radii, P->ideal.algebra.variables, &why), STATUS_OK);
    options.radii = &target;
    solution s;
    assert_int_equal(solve(&s, P, &options, &why), STATUS_OK);
    return s;
}

static solution solved_by(const problem *P, const char *radii, slong precision, const char *slopes,
                          const char *saturate)
{
    solve_options options = {.precision = precision};
    options.chosen[STAGE_BASIS] = strategy_find(STAGE_BASIS, "classical");
    options.chosen[STAGE_SLOPES] = strategy_find(STAGE_SLOPES, slopes);
    options.chosen[STAGE_SATURATE] = strategy_find(STAGE_SATURATE, saturate);
    return solved_at(P, radii, options);
}

/* Few digits take the powers alone, and many take Newton's method too. */
static void power_and_seeded_agree_with_the_paper(void **state)
{
    (void)state;
    random_state rng = random_seeded(21);
    for (slong round = 0; round < 40; round++) {
        const char *radii = PICK(&rng, "0", "0", "-1", "1/2", "-2/3", "2");
        const char *field_name =
            PICK(&rng, "Qp(2)", "Qp(3)", "Qp(7)", "Fp(2)((t))", "Qp(18446744073709551629)");
        char *description = test_format(
            "%s field=%s radii_out=%s seed=%ld",
            PICK(&rng, "dense variables=2 degree=3 spread=3", "points delta=9 kept=2 gap=4",
                 "points delta=10 kept=8 rim=8 multiplicity=2", "points delta=7 kept=7 cluster=7"),
            field_name, radii, round + 1);
        problem *P = instance_new(description);
        slong precision = round % 2 ? 3 : 120;
        solution ours = solved_by(P, radii, precision, "power", "seeded");
        solution paper = solved_by(P, radii, precision, "kernel", "hermite");
        if (ours.basis->ideal.precision != precision || !solutions_agree(&ours, &paper))
            fail_msg("%s", description);
        solution_clear(&ours);
        solution_clear(&paper);
        problem_free(P);
        free(description);
    }
}

static void far_points_cost_power_few_digits(void **state)
{
    (void)state;
    problem *P = instance_new("katsura variables=6 p=2");
    solution ours = solved_by(P, "0", 5, "power", "seeded");
    solution paper = solved_by(P, "0", 5, "kernel", "incremental");
    assert_true(solutions_agree(&ours, &paper));
    assert_true(2 * ours.working_precision < paper.working_precision);
    solution_clear(&ours);
    solution_clear(&paper);
    problem_free(P);
}

/* The cost of slopes=power in products of matrices, on a run whose answer is the paper's. */
static uint64_t products_of_power(const char *text, slong precision)
{
    problem *P = test_problem("%s", text);
    solution ours = solved_by(P, "0", precision, "power", "seeded");
    solution paper = solved_by(P, "0", precision, "kernel", "incremental");
    assert_int_equal(ours.basis->ideal.precision, precision);
    assert_true(solutions_agree(&ours, &paper));
    uint64_t size = (uint64_t)ours.dimension_in;
    uint64_t products = ours.stages[STAGE_SLOPES].operations / (size * size * size);
    solution_clear(&ours);
    solution_clear(&paper);
    problem_free(P);
    return products;
}

/* A cut falls one digit short, or several. Making it again would take 56 products in all, or 16. */
static void power_does_not_cut_twice_for_surplus_digits(void **state)
{
    (void)state;
    const char *one_short = "field: Qp(2)\nvariables: x, y, z, w\n"
                            "(x + y + 1)*(x^2 + 9*x*z + 4) + 2*(1 + 9*y^2 + 6*x*z^2 + 6*y^2*w),"
                            "(x + y + 1)*(y^2 + 3*x*w + 8) + 2*(1 + 2*y^2*w + 14*x),"
                            "(x + y + 1)*(z^2 + 4*x + 7*y*w + z) + 2*(1 + y*z^2 + 2*x*w + 6*w^2),"
                            "w^3 + x + 7*y*z + 9*y + 1";
    assert_in_range(products_of_power(one_short, 50), 1, 50);
    const char *several_short =
        "field: Qp(7)\nvariables: x, y, z, w\n"
        "(x + y + 1)*(x^2 + 11*z*w + 3) + 7*(1 + 2*y^2*w + 8*x),"
        "(x + y + 1)*(y^2 + 9*x*z + 4*w + 2) + 7*(1 + y + y^2*z + 4*y*w),"
        "(x + y + 1)*(z^2 + 6*w + y + 8*z) + 7*(1 + 6*y*z + 7*y*w^2 + 4*y*z*w),"
        "w^3 + 8*x*w + 5*z*w + 5*w + 1";
    assert_in_range(products_of_power(several_short, 5), 1, 12);
}

static void only_auto_takes_over_the_lattice_that_power_found(void **state)
{
    (void)state;
    problem *P =
        test_problem("field: Qp(7)\nvariables: x, y, z, w\n"
                     "x^3 + 4*y*w^2 + 4*z*w + 4*y^2*w + 7*(1 + 5*z*w^2 + 9*x*z*w + 7*x*z^2),"
                     "y^3 + y*w + 7*z*w + 7*(1 + 9*z^2 + 3*y*z^2 + 3*z^2*w),"
                     "z^3 + z^2*w + y^2*z + 7*w^2 + 7*(1 + 6*y*w + 8*y*w^2 + 3*x^2),"
                     "w^3 + 7*x*y*w + 5*y^2*w + 8*x*y*w + 7*(1 + 3*x^2*z + 2*z + 2*x*w)");
    solve_options options = {.precision = 20};
    options.chosen[STAGE_BASIS] = strategy_find(STAGE_BASIS, "classical");
    solution automatic = solved_at(P, "0", options);
    options.watch.times_one_stage = true;
    solution timed = solved_at(P, "0", options);
    solution named = solved_by(P, "0", 20, "power", "seeded");
    assert_true(solutions_agree(&automatic, &named));
    assert_int_equal(automatic.basis->ideal.precision, 20);
    assert_int_equal(automatic.hermite_reductions, 0);
    assert_true(named.hermite_reductions > 0);
    uint64_t whole = named.stages[STAGE_SATURATE].operations;
    assert_in_range(automatic.stages[STAGE_SATURATE].operations, 1, whole - 1);
    assert_int_equal(timed.stages[STAGE_SATURATE].operations, whole);
    assert_int_equal(automatic.stages[STAGE_SLOPES].operations,
                     named.stages[STAGE_SLOPES].operations);
    solution_clear(&automatic);
    solution_clear(&timed);
    solution_clear(&named);
    problem_free(P);
}

static void seeded_multiplies_nothing_where_all_is_integral(void **state)
{
    (void)state;
    problem *P = instance_new("katsura variables=5 p=65521");
    solution s = solved_by(P, "0", 20, "power", "seeded");
    assert_int_equal(s.dimension, 16);
    assert_int_equal(s.stages[STAGE_SLOPES].operations + s.stages[STAGE_SATURATE].operations, 0);
    solution_clear(&s);
    problem_free(P);
}

static void a_basis_with_the_same_leads_only_changes_its_order(void **state)
{
    (void)state;
    problem *P = instance_new("katsura variables=5 p=65521");
    static const char *const radii[] = {"0", "1/2"};
    for (int i = 0; i < 2; i++) {
        request direct = {radii[i], "lex", 30, strategy_find(STAGE_BASIS, "classical")};
        request paper = {radii[i], "lex", 30, strategy_find(STAGE_SLOPES, "kernel")};
        solution ours = solved(P, direct, radii[i]), theirs = solved(P, paper, radii[i]);
        assert_true(solutions_agree(&ours, &theirs));
        assert_int_equal(ours.stages[STAGE_SLOPES].calls, 0);
        assert_true(theirs.stages[STAGE_SLOPES].calls > 0);
        solution_clear(&ours);
        solution_clear(&theirs);
    }
    problem_free(P);
}

static void equations_without_a_cycle_are_swept(void **state)
{
    (void)state;
    problem *P = test_problem("field: Qp(7)\nvariables: x, y\nlog-radii: 0\norder: lex\n"
                              "precision: exact\ngiven: basis\ny^5 - 3*y + 1, x - y^4 + 2*y");
    solution ours = solved(P, (request){"0", "degrevlex", 200, NULL}, "auto");
    request named = {"0", "degrevlex", 200, strategy_find(STAGE_MATRICES, "relaxed")};
    solution online = solved(P, named, "relaxed");
    assert_string_equal(ours.stages[STAGE_MATRICES].used->name, "iterative");
    assert_true(solutions_agree(&ours, &online));
    solution_clear(&ours);
    solution_clear(&online);
    problem_free(P);
}

static solution reduced_by(const problem *P, const char *radii, const char *interreduce)
{
    solve_options options = {.order = &(monomial_order){ORDER_DEGREVLEX}, .precision = 30};
    options.chosen[STAGE_BASIS] = strategy_find(STAGE_BASIS, "buchberger");
    options.chosen[STAGE_INTERREDUCE] = strategy_find(STAGE_INTERREDUCE, interreduce);
    return solved_at(P, radii, options);
}

/* Division answers, or runs out of its budget. */
static void a_nearly_reduced_basis_is_divided(void **state)
{
    (void)state;
    static const struct {
        const char *instance, *radii, *last;
        slong calls;
    } cases[] = {{"noon variables=4 p=65521", "0", "buchberger", 1},
                 {"noon variables=4 field=Fp(65521)((t))", "0", "buchberger", 1},
                 {"noon variables=4 p=65521", "1/2", "buchberger", 1},
                 {"dense variables=2 degree=12 spread=0 exact=no radii=0 prec=20 p=65521", "0",
                  "buchberger", 1},
                 {"eco variables=7 p=7", "0", "fglm", 2},
                 {"dense variables=3 degree=4 spread=3 p=3", "0", "fglm", 2}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem *P = instance_new(cases[i].instance);
        solution ours = reduced_by(P, cases[i].radii, "auto");
        solution named = reduced_by(P, cases[i].radii, "fglm");
        assert_string_equal(ours.stages[STAGE_INTERREDUCE].used->name, cases[i].last);
        assert_int_equal(ours.stages[STAGE_INTERREDUCE].calls, cases[i].calls);
        assert_string_equal(named.stages[STAGE_INTERREDUCE].used->name, "fglm");
        assert_int_equal(named.stages[STAGE_INTERREDUCE].calls, 1);
        assert_int_equal(ours.basis->ideal.precision, named.basis->ideal.precision);
        assert_true(solutions_agree(&ours, &named));
        solution_clear(&ours);
        solution_clear(&named);
        problem_free(P);
    }
}

static void a_change_of_order_finds_the_matrices_once(void **state)
{
    (void)state;
    problem *P = instance_new("katsura variables=5 p=7");
    static const char *const searches[] = {"buchberger", "pote", "vapote"};
    for (size_t i = 0; i < sizeof searches / sizeof *searches; i++) {
        request ask = {"0", "lex", 20, strategy_find(STAGE_BASIS, searches[i])};
        solution s = solved(P, ask, searches[i]);
        assert_int_equal(s.stages[STAGE_INTERREDUCE].calls, 0);
        assert_int_equal(s.stages[STAGE_MATRICES].calls, 1);
        solution_clear(&s);
    }
    problem_free(P);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(power_and_seeded_agree_with_the_paper),
        cmocka_unit_test(far_points_cost_power_few_digits),
        cmocka_unit_test(power_does_not_cut_twice_for_surplus_digits),
        cmocka_unit_test(only_auto_takes_over_the_lattice_that_power_found),
        cmocka_unit_test(seeded_multiplies_nothing_where_all_is_integral),
        cmocka_unit_test(a_basis_with_the_same_leads_only_changes_its_order),
        cmocka_unit_test(equations_without_a_cycle_are_swept),
        cmocka_unit_test(a_nearly_reduced_basis_is_divided),
        cmocka_unit_test(a_change_of_order_finds_the_matrices_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

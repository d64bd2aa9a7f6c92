/* The race of auto: its answers, and its bound on the work. */
#include "algorithms/plan/auto.h"
#include "tests/plan/instances.h"

typedef struct {
    status code;
    slong dimension;
    uint64_t work;
    stage_record stages[STAGE_COUNT];
    failure why;
} run;

static run run_problem(const problem *P, solve_options options)
{
    run r = {0};
    job J = job_new(P, &options, &r.why);
    job_result out;
    r.code = job_run(&out, &J);
    r.dimension = out.dimension;
    r.work = J.ctx.meter.work;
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

/* Each suits another route. In the last, an exact remainder is very long. */
static problem *contest_new(size_t index)
{
    static const char *const families[] = {
        "katsura variables=7 p=65521",
        "noon variables=4 p=65521",
        "noon variables=5 p=3",
        "eco variables=8 p=2",
        "katsura variables=5 p=7 radii=1/2",
        "dense variables=2 degree=9 spread=0 p=65521",
        "random variables=3 degree=4 radii=1 radii_out=0 prec=50"};
    static const char *const texts[] = {
        "field: Qp(2)\nvariables: x, y, z\n"
        "(x + y + 1)*(x^3 + 6*z + 8*x*y*z) + 2*(1 + x*y*z + 7*x^3*y + 6*y*z^3),"
        "(x + y + 1)*(y^3 + 3*y + 3*x*z^2 + 2) + 2*(1 + 5*x^3*y + 5*x*y^2*z),"
        "(x + y + 1)*(z^3 + 8*x^3 + 9*y^2) + 2*(1 + 4*x*y + z + 7*x*y^2)",
        "field: Qp(2)\nvariables: x, y, z\n"
        "x^6 + 8*x^3*y*z - 9*x*y^2 + 9, y^5 - 5*y^3*z^3 + x^2*y*z^3 + 9,"
        "z^4 + 9*x*y^2*z + 3, (x^6 + 8*x^3*y*z - 9*x*y^2 + 9)*(x + 2)",
        "field: Qp(3)\nvariables: x\nx^2000 - 1, 5^300*x - 5^300 - 3^40"};
    size_t count = sizeof families / sizeof *families;
    if (index < count)
        return instance_new(families[index]);
    return index - count < sizeof texts / sizeof *texts ? test_problem("%s", texts[index - count])
                                                        : NULL;
}

/* The work of the race for which a route alone took this much. A turn ends only between two steps,
 * which may double a route's work. */
static uint64_t bound_of(uint64_t work, entrant e, const plan *routes)
{
    uint64_t parts = 0;
    for (int k = 0; k < routes->count; k++)
        parts += (uint64_t)routes->entrants[k].parts;
    return 2 * (work + routes->turn) * parts / (uint64_t)e.parts;
}

/* A route that is held to the work that the race took, alone or after the one that finds its exact
 * basis. */
static void check_entrant(const plan *routes, const entrant *finder, entrant e,
                          const job_result *won, const job *raced, const solve_options *options)
{
    failure why;
    job J = job_new(raced->input, options, &why);
    meter_limit(&J.ctx.meter, raced->ctx.meter.work);
    job_result exact = {0}, alone = {0};
    bool passes = false;
    status code = finder ? route_follow(&exact, &passes, finder->route, &J) : STATUS_OK;
    uint64_t first = J.ctx.meter.work;
    J.exact = finder ? &exact : NULL;
    if (code == STATUS_OK && route_follow(&alone, &passes, e.route, &J) == STATUS_OK &&
        !alone.assumed) {
        assert_in_range(raced->ctx.meter.work, 1,
                        (finder ? bound_of(first, *finder, routes) : 0) +
                            bound_of(J.ctx.meter.work - first, e, routes));
        assert_int_equal(alone.dimension, won->dimension);
        slong digits = FLINT_MIN(alone.basis.precision, won->basis.precision);
        assert_true(ideal_agreement(&alone.basis, &won->basis) >= FLINT_MIN(digits, J.precision));
    }
    job_result_clear(&alone);
    job_result_clear(&exact);
}

static void check_entrants(const plan *routes, const job_result *won, const job *raced,
                           const solve_options *options)
{
    const entrant *end = routes->entrants + routes->count;
    for (const entrant *e = routes->entrants; e < end; e++) {
        if (e->route.role == ROUTE_WHOLE)
            check_entrant(routes, NULL, *e, won, raced, options);
        for (const entrant *finder = routes->entrants; finder < end; finder++)
            if (e->route.role == ROUTE_FOLLOWS && finder->route.role == ROUTE_FINDS)
                check_entrant(routes, finder, *e, won, raced, options);
    }
}

static void the_race_agrees_with_each_route_and_keeps_its_bound(void **state)
{
    (void)state;
    problem *P;
    for (size_t i = 0; (P = contest_new(i / 2)); i++) {
        monomial_order order = i % 2 ? ORDER_LEX : ORDER_DEGREVLEX;
        solve_options options = {.radii = &LOG_RADII_ZERO, .order = &order, .precision = 50};
        failure why;
        job J = job_new(P, &options, &why);
        plan routes = plan_for(&J);
        job_result won;
        assert_int_equal(job_run(&won, &J), STATUS_OK);
        assert_false(won.assumed);
        check_entrants(&routes, &won, &J, &options);
        job_result_clear(&won);
        problem_free(P);
    }
}

static void the_race_is_the_same_on_any_threads(void **state)
{
    (void)state;
    problem *P;
    for (size_t i = 0; (P = contest_new(i)); i++) {
        solve_options options = {.radii = &LOG_RADII_ZERO, .precision = 50};
        run one = run_problem(P, options);
        options.threads = 2;
        run two = run_problem(P, options);
        assert_int_equal(one.code, STATUS_OK);
        assert_int_equal(one.work, two.work);
        assert_ptr_equal(one.stages[STAGE_BASIS].used, two.stages[STAGE_BASIS].used);
        problem_free(P);
    }
}

typedef struct {
    int open[STAGE_COUNT], begun[STAGE_COUNT];
} stage_log;

static void note_begin(void *data, stage which)
{
    stage_log *log = data;
    log->open[which]++;
    log->begun[which]++;
}

static bool note_end(void *data, stage which)
{
    assert_true(((stage_log *)data)->open[which]-- > 0);
    return false;
}

static void a_watch_sees_each_stage_begin_and_end(void **state)
{
    (void)state;
    problem *P = instance_new("cyclic variables=6 p=2");
    for (int alone = 0; alone < 2; alone++) {
        stage_log log = {0};
        run r = run_problem(P, (solve_options){.watch = {note_begin, note_end, &log, alone}});
        assert_int_equal(r.code, STATUS_OK);
        for (stage s = 0; s < STAGE_COUNT; s++) {
            assert_int_equal(log.open[s], 0);
            assert_in_range(log.begun[s], r.stages[s].calls, alone ? r.stages[s].calls : INT32_MAX);
        }
    }
    problem_free(P);
}

static void a_stage_that_is_named_runs(void **state)
{
    (void)state;
    problem *P = instance_new("katsura variables=6 p=2");
    static const char *const names[] = {
        [STAGE_SLOPES] = "cyclic", [STAGE_SATURATE] = "naive", [STAGE_LIFT] = "dixon"};
    for (stage s = STAGE_SLOPES; s < STAGE_COUNT; s++) {
        request named = {"0", "lex", 20, strategy_find(s, names[s])};
        solution found = solved(P, named, names[s]);
        assert_ptr_equal(found.stages[s].used, named.named);
        solution_clear(&found);
    }
    problem_free(P);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_basis_is_taken_as_it_stands),
        cmocka_unit_test(infinitely_many_zeros_are_seen_at_once),
        cmocka_unit_test(an_integral_basis_needs_no_change_of_radii),
        cmocka_unit_test(the_race_agrees_with_each_route_and_keeps_its_bound),
        cmocka_unit_test(the_race_is_the_same_on_any_threads),
        cmocka_unit_test(a_watch_sees_each_stage_begin_and_end),
        cmocka_unit_test(a_stage_that_is_named_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Budgets and cancelling: work stops soon, says so, and leaks nothing. */
#include "tests/plan/instances.h"

static void budgets_nest(void **state)
{
    (void)state;
    meter cost = {0};
    uint64_t none = meter_limit(&cost, 10000), outer = meter_limit(&cost, 1000);
    assert_int_equal(meter_tick(&cost, 900, 0, 0), STATUS_OK);
    assert_int_equal(meter_tick(&cost, 100, 0, 0), STATUS_OVER_BUDGET);
    assert_int_equal(meter_tick(&cost, 0, 0, 0), STATUS_OVER_BUDGET);
    assert_true(meter_release(&cost, outer));
    assert_int_equal(meter_tick(&cost, 100, 0, 0), STATUS_OK);
    outer = meter_limit(&cost, 1000000);
    assert_int_equal(meter_tick(&cost, 9000, 0, 0), STATUS_OVER_BUDGET);
    assert_false(meter_release(&cost, outer));
    assert_true(meter_release(&cost, none));
    assert_int_equal(meter_tick(&cost, 1000000, 0, 0), STATUS_OK);
}

typedef struct {
    const job *job;
    slong calls, last; /* cancels at call number `last`, unless that is 0 */
    uint64_t work, widest_gap;
} canceller;

static bool proceed(void *data, const stage_progress *now)
{
    canceller *c = data;
    assert_true(now->total == 0 || (now->done >= 0 && now->done <= now->total));
    assert_true(c->last == 0 || c->calls < c->last);
    uint64_t work = c->job->ctx.meter.work;
    if (work > c->work)
        c->widest_gap = FLINT_MAX(c->widest_gap, work - c->work);
    c->work = work;
    return ++c->calls != c->last;
}

static status run_until(canceller *c, uint64_t *work, const problem *P, const strategy *named)
{
    failure why;
    const monomial_order order = ORDER_LEX;
    solve_options options = {
        .radii = &LOG_RADII_ZERO, .order = &order, .precision = 60, .observer = {proceed, NULL, c}};
    if (named)
        options.chosen[named->stage] = named;
    job J = job_new(P, &options, &why);
    c->job = &J;
    job_result out;
    status code = job_run(&out, &J);
    *work = J.ctx.meter.work;
    job_result_clear(&out);
    c->job = NULL;
    return code;
}

static void every_strategy_can_be_cancelled(void **state)
{
    (void)state;
    problem *generators = instance_new("katsura variables=4 p=65521");
    problem *basis = instance_new("random degree=3 radii=1 radii_out=0 shape=general prec=60");
    problem *unreduced = instance_new("random variables=2 degree=4 extra=1 prec=60");
    for (const strategy *s = strategy_table; s < strategy_table + strategy_count; s++) {
        const problem *P = s->stage == STAGE_BASIS         ? generators
                           : s->stage == STAGE_INTERREDUCE ? unreduced
                                                           : basis;
        canceller whole = {0};
        uint64_t all = 0, used = 0;
        run_until(&whole, &all, P, s);
        assert_true(whole.widest_gap < 1 << 22);
        for (slong last = 1; last <= whole.calls; last += 1 + whole.calls / 12) {
            canceller c = {.last = last};
            assert_int_equal(run_until(&c, &used, P, s), STATUS_CANCELLED);
            assert_true(used <= c.work + (1 << 22));
        }
    }
    problem_free(generators);
    problem_free(basis);
    problem_free(unreduced);
}

/* By then several routes are under way. */
static void a_race_can_be_cancelled(void **state)
{
    (void)state;
    problem *P = instance_new("cyclic variables=6 p=2");
    canceller whole = {0};
    uint64_t all = 0, used = 0;
    assert_int_equal(run_until(&whole, &all, P, NULL), STATUS_OK);
    for (slong last = 1; last <= whole.calls; last += 1 + whole.calls / 12) {
        canceller c = {.last = last};
        assert_int_equal(run_until(&c, &used, P, NULL), STATUS_CANCELLED);
        assert_int_equal(used, c.work);
    }
    problem_free(P);
}

static void a_timeout_names_the_stage(void **state)
{
    (void)state;
    test_outcome o = {0};
    /* On a busy machine the time may be up before the stage begins. */
    for (int ms = 200; ms < 20000 && !(o.err && strstr(o.err, "in the stage")); ms *= 2) {
        test_outcome_clear(&o);
        o = test_run(NULL,
                     "tatebench generate katsura variables=14 | tatebench solve - "
                     "--use basis=classical --timeout %dms",
                     ms);
    }
    assert_int_equal(o.status, 3);
    assert_string_equal(o.out, "");
    assert_contains(o.err, "timed out after ");
    assert_contains(o.err, " s, in the stage basis (classical)");
    test_outcome_clear(&o);
    o = test_run("", "tatebench solve - --timeout soon");
    assert_int_equal(o.status, 2);
    assert_contains(o.err, "--timeout: expected a time above 0");
    test_outcome_clear(&o);
}

static void verbose_shows_the_plan_and_the_times(void **state)
{
    (void)state;
    const char *text = "field: Qp(2)\nvariables: x, y\n2*x^2 - y^2, y^3 - x";
    test_outcome quiet = test_run(text, "tatebench solve - --use basis=classical");
    test_outcome o =
        test_run(text, "tatebench solve - --use basis=classical --verbose --timeout 1h");
    assert_string_equal(o.out, quiet.out);
    assert_string_equal(quiet.err, "");
    assert_contains(o.err, "classical, alone: ");
    assert_contains(o.err, " s  basis=classical\n");
    assert_contains(o.err, " s  in all\n");
    test_outcome_clear(&o);
    test_outcome_clear(&quiet);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(budgets_nest),
        cmocka_unit_test(every_strategy_can_be_cancelled),
        cmocka_unit_test(a_race_can_be_cancelled),
        cmocka_unit_test(a_timeout_names_the_stage),
        cmocka_unit_test(verbose_shows_the_plan_and_the_times),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

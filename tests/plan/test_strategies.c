/* Every strategy of the table, on both fields, against the default path and against itself. */
#include "algorithms/commands/verify.h"
#include "tests/plan/instances.h"

enum { ROUNDS = 12 };

static const char *const fields[] = {"Qp(2)", "Fp(2)((t))", "Qp(7)", "Fp(5)((t))"};

/* A description of an instance that needs this stage, and the radii to take it to. */
static char *describe(const char **radii, const strategy *named, slong round, random_state *rng)
{
    stage which = named->stage;
    *radii = PICK(rng, "0", "1/2,0", "1/3", "-1/2,2/3");
    if (strcmp(named->name, "newton") == 0)
        *radii = PICK(rng, "0", "1,0", "1", "-1,2");
    if (strcmp(named->name, "graded") == 0)
        *radii = PICK(rng, "1", "1/3", "5/2");
    const char *shape = NULL, *source = PICK(rng, "2", "5/2:7/3", "inf");
    if (which == STAGE_BASIS) {
        source = "inf";
        shape = strcmp(named->name, "inspect") == 0  ? "points delta=7 kept=4"
                : strcmp(named->name, "graded") == 0 ? "dense degree=2:3 spread=0"
                                                     : "dense degree=2:3 spread=2";
    } else {
        shape = PICK(rng, "points delta=9 kept=6 multiplicity=3 rim=3",
                     "points delta=8 kept=4 rim=4", "random degree=3:4 shape=general");
        if (which <= STAGE_MATRICES || shape[0] == 'r')
            source = PICK(rng, "2", "5/2:7/3");
    }
    bool unreduced = which == STAGE_INTERREDUCE || (which == STAGE_MATRICES && round % 3 == 0);
    return test_format("%s variables=2 field=%s radii=%s radii_out=%s order=%s extra=%d prec=90 "
                       "seed=%ld",
                       shape, fields[round % 4], source, *radii,
                       PICK(rng, "degrevlex", "deglex", "lex"), unreduced ? 2 : 0, round + 1);
}

/* Returns whether the strategy ran on the instance. */
static bool agrees_with_default(const strategy *named, slong round, random_state *rng)
{
    request ask = {.order = PICK(rng, "degrevlex", "deglex", "lex"), .precision = 70};
    char *description = describe(&ask.radii, named, round, rng);
    problem *P = instance_new(description);
    P->is_basis = P->is_basis && named->stage != STAGE_BASIS;
    solution expected = solved(P, ask, description), got;
    failure why;
    ask.named = named;
    status code = request_solve(&got, P, ask, &why);
    bool applies = code != STATUS_BAD_INPUT ||
                   (strcmp(named->name, "residue") != 0 && !strstr(why.message, "does not apply"));
    if (applies) {
        if (code != STATUS_OK || !solutions_agree(&expected, &got))
            fail_msg("%s with %s: %s", description, named->name, code ? why.message : "differs");
        assert_in_range(got.basis->ideal.precision, P->ideal.precision == 90 ? 50 : 70, 70);
        assert_int_equal(verify(P, expected.basis, 1, &why), STATUS_OK);
    }
    bool ran = applies && got.stages[named->stage].used == named;
    solution_clear(&expected);
    solution_clear(&got);
    problem_free(P);
    free(description);
    return ran;
}

static void strategies_agree(void **state)
{
    (void)state;
    for (const strategy *named = strategy_table; named < strategy_table + strategy_count; named++) {
        random_state rng = random_seeded(11);
        slong applied = 0;
        for (slong round = 0; round < ROUNDS; round++)
            applied += agrees_with_default(named, round, &rng);
        if (applied < ROUNDS / 3)
            fail_msg("%s ran on only %ld instances", named->name, applied);
    }
}

static void a_change_of_order_closes_with_no_loss(void **state)
{
    (void)state;
    random_state rng = random_seeded(12);
    for (slong round = 0; round < 24; round++) {
        const char *radii = PICK(&rng, "0", "1/2,0,1/3", "-2/5", "3");
        char *description =
            test_format("%s variables=3 field=%s radii=%s prec=%ld seed=%ld",
                        PICK(&rng, "random degree=2:3:3", "points delta=14 multiplicity=2"),
                        fields[round % 4], radii, random_between(&rng, 1, 80), round + 1);
        problem *P = instance_new(description);
        solution there = solved(P, (request){.radii = radii, .order = "lex"}, description);
        solution back =
            solved(there.basis, (request){.radii = radii, .order = "degrevlex"}, description);
        assert_int_equal(back.basis->ideal.precision, P->ideal.precision);
        assert_true(ideal_agreement(&back.basis->ideal, &P->ideal) >= P->ideal.precision);
        solution_clear(&there);
        solution_clear(&back);
        problem_free(P);
        free(description);
    }
}

static void exact_input_gets_every_digit_asked_for(void **state)
{
    (void)state;
    random_state rng = random_seeded(13);
    for (slong round = 0; round < 24; round++) {
        char *description = test_format("dense variables=2 degree=3 spread=4 field=%s seed=%ld",
                                        fields[round % 4], round + 1);
        problem *P = instance_new(description);
        request ask = {PICK(&rng, "0", "-1,2", "3/7"), "lex", random_between(&rng, 1, 12),
                       strategy_find(STAGE_SLOPES, PICK(&rng, "kernel", "cyclic"))};
        solution coarse = solved(P, ask, description);
        assert_int_equal(coarse.basis->ideal.precision, ask.precision);
        ask.precision = 150;
        solution fine = solved(P, ask, description);
        assert_int_equal(fine.basis->ideal.precision, 150);
        assert_true(solutions_agree(&coarse, &fine));
        solution_clear(&coarse);
        solution_clear(&fine);
        problem_free(P);
        free(description);
    }
}

static void check_two_threads(const char *description, const log_radii *radii)
{
    problem *P = instance_new(description);
    const monomial_order lex = ORDER_LEX;
    solution results[2];
    failure why;
    for (int i = 0; i < 2; i++) {
        solve_options options = {.radii = radii, .order = &lex, .threads = i + 1};
        assert_int_equal(solve(results + i, P, &options, &why), STATUS_OK);
    }
    assert_int_equal(ideal_agreement(&results[0].basis->ideal, &results[1].basis->ideal),
                     PRECISION_EXACT);
    assert_int_equal(results[0].operations, results[1].operations);
    solution_clear(results);
    solution_clear(results + 1);
    problem_free(P);
}

static void threads_change_no_digit_and_no_count(void **state)
{
    (void)state;
    const log_radii zero = LOG_RADII_ZERO;
    check_two_threads("random variables=2 degree=9 radii=1 radii_out=0 shape=general prec=90",
                      &zero);
    /* Wide enough for the relaxed sweeps to be cut into strips. */
    check_two_threads("random variables=3 degree=6 radii=0 radii_out=0 p=7 prec=40", &zero);
    check_two_threads("random variables=2 degree=14 radii=1/2 radii_out=1/2 p=7 prec=40", NULL);
    /* By newton: many patches, with batches that the threads share, and a cluster. */
    check_two_threads("katsura variables=9 p=7", &zero);
    check_two_threads("eco variables=9 p=2", &zero);
    /* Many parts to split, and many clusters. */
    check_two_threads("cyclic variables=6 p=3", &zero);
    /* One patch that outweighs the others. */
    check_two_threads("eco variables=9 p=13", &zero);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strategies_agree),
        cmocka_unit_test(a_change_of_order_closes_with_no_loss),
        cmocka_unit_test(exact_input_gets_every_digit_asked_for),
        cmocka_unit_test(threads_change_no_digit_and_no_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

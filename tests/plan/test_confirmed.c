/* verify must confirm every result of solve that is not marked as assumed, whichever strategy made
 * it and however few digits the input has.
 *
 *     pipeline_confirmed [INSTANCES [FIRST_SEED]]
 */
#include "algorithms/commands/verify.h"
#include "algorithms/text/write.h"
#include "tests/plan/instances.h"

static slong instance_count = 300, first_seed = 1;

static problem *draw_problem(const char *target, slong seed, random_state *rng)
{
    const char *kind =
        PICK(rng, "points delta=6 kept=3 radii=1", "points delta=7 kept=4 cluster=2 radii=3",
             "points delta=6 kept=2 multiplicity=2 radii=4", "points delta=4 kept=0 radii=2",
             "points delta=6 gap=2 radii=inf", "points delta=4 kept=1 radii=inf",
             "random degree=3 shape=general radii=2", "random degree=2:3 extra=1 radii=1",
             "random degree=2:3 shape=general gap=3 radii=inf exact=yes",
             "dense degree=2 spread=3 exact=no radii=1", "dense degree=2:3 spread=4", "katsura");
    char *words = test_format("%s variables=2 field=%s radii_out=%s order=%s prec=%ld seed=%ld",
                              kind, PICK(rng, "Qp(2)", "Qp(2)", "Qp(3)", "Qp(7)", "Fp(2)((t))"),
                              target, PICK(rng, "degrevlex", "lex"),
                              random_between(rng, 1, random_between(rng, 0, 1) ? 12 : 40), seed);
    problem *P = instance_new(words);
    free(words);
    if (P->is_basis && random_between(rng, 0, 3) == 0)
        P->is_basis = false;
    else if (P->is_basis && P->ideal.algebra.radii.infinite && random_between(rng, 0, 3))
        P->ideal.precision = random_between(rng, 1, 40);
    return P;
}

static void every_unmarked_result_is_confirmed(void **state)
{
    (void)state;
    slong confirmed = 0, unconfirmed = 0;
    for (slong seed = first_seed; seed < first_seed + instance_count; seed++) {
        random_state rng = random_seeded((uint64_t)seed);
        request ask = {PICK(&rng, "0", "0", "1/2,0", "-1,1/3"), PICK(&rng, "lex", "degrevlex"),
                       random_between(&rng, 0, 1) * random_between(&rng, 1, 50), NULL};
        if (random_between(&rng, 0, 1))
            ask.named = strategy_table + random_between(&rng, 0, strategy_count - 1);
        problem *P = draw_problem(ask.radii, seed, &rng);
        solution s;
        failure why;
        if (request_solve(&s, P, ask, &why) == STATUS_OK && !s.basis->ideal.assumed) {
            bool passes = verify(P, s.basis, 1, &why) == STATUS_OK;
            if (!passes)
                print_message("seed %ld, with %s: %s\n", seed, ask.named ? ask.named->name : "auto",
                              why.message);
            confirmed += passes;
            unconfirmed += !passes;
        }
        solution_clear(&s);
        problem_free(P);
    }
    print_message("%ld results confirmed, %ld not\n", confirmed, unconfirmed);
    assert_int_equal(unconfirmed, 0);
    assert_true(2 * confirmed >= instance_count);
}

static void the_unit_ideal_is_exact(void **state)
{
    (void)state;
    static const char *const inputs[] = {
        "log-radii: 0\n2*x - 1, y",
        "log-radii: 0\ngiven: basis\n1 + 2*x",
        "log-radii: 1\ngiven: basis\nx - 1/2, y^2 - 1",
        "log-radii: 1\nx^2 - 1/2*x - 1/4, x*y, y^2",
        "given: basis\nx^2 - 1/8, y^2 - x/4",
    };
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        problem *P = test_problem("field: Qp(2)\nvariables: x, y\nprecision: 6\n%s", inputs[i]);
        solution s = solved(P, (request){"0", "lex", 500, NULL}, inputs[i]);
        assert_int_equal(s.dimension, 0);
        assert_int_equal(s.basis->ideal.precision, 500);
        assert_false(s.basis->ideal.assumed);
        failure why;
        assert_int_equal(verify(P, s.basis, 1, &why), STATUS_OK);
        s.basis->ideal.precision = PRECISION_EXACT;
        assert_int_equal(verify(P, s.basis, 1, &why), STATUS_OK);
        solution_clear(&s);
        problem_free(P);
    }
}

int main(int argc, char **argv)
{
    if (argc > 1)
        instance_count = strtol(argv[1], NULL, 10);
    if (argc > 2)
        first_seed = strtol(argv[2], NULL, 10);
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_unmarked_result_is_confirmed),
                                       cmocka_unit_test(the_unit_ideal_is_exact)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* tatebench stage. An argument sets the number of instances that the pipe is tried on. */
#include "algorithms/commands/explicit.h"
#include "algorithms/commands/stage.h"
#include "algorithms/text/write.h"
#include "generators/random.h"
#include "generators/recipe.h"
#include "harness/support/module_json.h"
#include "harness/support/solve_result.h"
#include "tests/support/support.h"

static long rounds = 60;

#define PICK(rng, ...)                                                                             \
    (const char *[]){__VA_ARGS__}[random_between(                                                  \
        rng, 0, sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *) - 1)]

static problem *result_of(const test_outcome *outcome, const char *description)
{
    problem *P = NULL;
    failure why;
    if (outcome->status != 0 || result_read(&P, outcome->out, "result", NULL, &why))
        fail_msg("%s: %s", description, outcome->status ? outcome->err : why.message);
    return P;
}

static void the_pipe_agrees_with_solve(void **state)
{
    (void)state;
    random_state rng = random_seeded(1);
    slong most_behind = 0;
    for (long round = 0; round < rounds; round++) {
        const char *to = PICK(&rng, "0", "-1", "1/2", "1/3,0"),
                   *from = PICK(&rng, "1", "3/2", "2:1", "inf");
        const char *kind = PICK(&rng, "points delta=6 kept=3", "points delta=6 multiplicity=2",
                                "points delta=4 kept=0", "random degree=3 shape=general");
        bool is_finite = strcmp(from, "inf") != 0;
        const char *extra =
            !is_finite && *kind == 'r' ? "exact=yes" : PICK(&rng, "extra=0", "extra=2");
        const char *k = PICK(&rng, "Qp(2)", "Qp(7)", "Fp(3)((t))");
        char *description =
            test_format("%s variables=2 prec=60 radii=%s radii_out=%s %s field=%s seed=%ld", kind,
                        from, to, extra, k, round);
        const char *order = PICK(&rng, "lex", "degrevlex"),
                   *slopes = PICK(&rng, "auto", "kernel", "cyclic");
        char *flags =
            test_format("--log-radii=%s --order %s --prec 60 --use slopes=%s", to, order, slopes);
        problem *instance;
        failure why;
        if (generate(&instance, description, &why))
            fail_msg("%s: %s", description, why.message);
        char *text = problem_text(instance);
        test_outcome whole = test_run(text, "tatebench solve - --format json %s", flags);
        test_outcome piped = test_run(
            text,
            "s() { tatebench stage $1 - %s; }; %s s matrices | s slopes | s saturate | s lift",
            flags, is_finite ? "s interreduce |" : "");
        problem *a = result_of(&whole, description), *b = result_of(&piped, description);
        assert_true(ideal_agreement(&a->ideal, &b->ideal) >=
                    FLINT_MIN(a->ideal.precision, b->ideal.precision));
        /* solve gives the unit ideal all digits. */
        slong behind = b->ideal.elements.count > 1 ? a->ideal.precision - b->ideal.precision : 0;
        if (behind > 0 && strcmp(slopes, "auto") != 0)
            fail_msg("%s: %ld digits fewer on the same route", description, behind);
        most_behind = FLINT_MAX(most_behind, behind);
        problem_free(a);
        problem_free(b);
        problem_free(instance);
        test_outcome_clear(&whole);
        test_outcome_clear(&piped);
        flint_free(text);
        free(flags);
        free(description);
    }
    printf("The pipe has at most %ld digits fewer than solve.\n", most_behind);
    assert_in_range(most_behind, 0, 6);
}

static explicit_module matrices_of(const char *description, int precision)
{
    test_outcome outcome = test_run(
        NULL, "tatebench generate %s prec=%d | tatebench stage matrices -", description, precision);
    explicit_module E;
    failure why;
    if (module_json_read(&E, outcome.out, description, NULL, &why))
        fail_msg("%s%s", outcome.err, why.message);
    test_outcome_clear(&outcome);
    return E;
}

/* Against the same ideal with more digits. */
static void entries_have_the_digits_promised(void **state)
{
    (void)state;
    static const char *const descriptions[] = {
        "random variables=2 p=2 radii=0", "random variables=2 p=2 radii=2/7:-1",
        "random variables=2 field=laurent radii=3:1/2", "points p=3 radii=1 radii_out=0 kept=4"};
    scalar gap = {0, 1};
    for (size_t d = 0; d < sizeof descriptions / sizeof *descriptions; d++) {
        explicit_module few = matrices_of(descriptions[d], 6),
                        many = matrices_of(descriptions[d], 30);
        const algebra *A = &few.space->ideal.algebra;
        slong D = A->radii.denominator, size = few.dimension, least = VALUATION_INFINITE;
        assert_int_equal(few.space->ideal.precision, 6);
        assert_memory_equal(few.staircase, many.staircase, (size_t)(2 * size) * sizeof(exponent));
        for (slong at = 0; at < 2 * size * size; at++) {
            slong i = at / size / size, j = at / size % size, k = at % size;
            scalar_sub(&gap, few.entries + at, many.entries + at, A->field);
            if (!fmpq_is_zero(&gap))
                least =
                    FLINT_MIN(least, D * scalar_valuation(&gap, A->field) + A->radii.numerators[i] -
                                         few.valuations[j] + few.valuations[k]);
        }
        assert_int_equal(least / D, 6);
        explicit_clear(&few);
        explicit_clear(&many);
    }
    fmpq_clear(&gap);
}

#define MODULE(radii, rest)                                                                        \
    "{\"field\": \"Qp(7)\", \"variables\": [\"x\"], \"log_radii\": [" radii                        \
    "], \"precision\": 5, "                                                                        \
    "\"dimension\": 2, \"one\": [1, 0], " rest "}"
#define SQUARE_ROOT "\"matrices\": [[[0, 1], [-100000000000000000000003, 0]]]"
#define BASIS "field: Qp(7)\nvariables: x, y\ngiven: basis\n"

static void each_input_is_answered_or_refused_with_its_cause(void **state)
{
    (void)state;
    static const struct {
        const char *words, *input;
        int status;
        const char *printed;
    } cases[] = {
        {"matrices", BASIS "y^2 - 3, x - y/7", 0, "\"staircase\": [[0, 0], [0, 1]]"},
        {"matrices", BASIS "x^2 - 1/7, y - 2", 0, "[[\"0\", \"1\"],\n     [\"1/7\", \"0\"]]"},
        {"matrices", BASIS "1", 0, "\"dimension\": 0"},
        {"matrices", BASIS "x^2", 3, "infinite staircase"},
        {"matrices", BASIS "x^2 - y, x*y - 1, y^2", 2, "not a Gröbner basis"},
        {"matrices", "field: Qp(7)\nvariables: x\nx", 2, "'given: basis'"},
        {"matrices", "field: Qp(3)[a]/(a^2 + 1)\nvariables: x\ngiven: basis\nx - a", 2,
         "extension"},
        {"matrices", "# Assumed: so.\n" BASIS "x, y", 3, "--assume"},
        {"matrices --assume", "# Assumed: so.\n" BASIS "x, y", 0, "\"assumed\": true"},
        {"interreduce", BASIS "x, y", 2, "needs finite log-radii"},
        {"lift", MODULE("0", SQUARE_ROOT), 0, "\"lead\": [2]"},
        {"lift", MODULE("0", "\"assumed\": true, " SQUARE_ROOT), 3, "--assume"},
        {"slopes --assume", MODULE("0", "\"assumed\": true, " SQUARE_ROOT), 0, "\"assumed\": true"},
        {"lift", MODULE("1", SQUARE_ROOT), 3, "the stage saturate"},
        {"lift --log-radii 0", MODULE("1", SQUARE_ROOT), 2, "other log-radii"},
        {"slopes --log-radii 2", MODULE("1", SQUARE_ROOT), 2, "can only stay or shrink"},
        {"saturate --log-radii -1", MODULE("0", SQUARE_ROOT), 3, "the stage slopes"},
        {"lift", MODULE("-1", SQUARE_ROOT), 2, "matrices[0][0][1] is too large"},
        {"lift", MODULE("\"inf\"", SQUARE_ROOT), 2, "finite"},
        {"lift", MODULE("0", "\"matrices\": [[[0, 1], [2]]]"), 2, "matrices[0]: expected"},
        {"lift", MODULE("0", "\"matrices\": [[[0, 1], [2, \"y\"]]]"), 2, "matrices[0][1]: entry 1"},
        {"lift", MODULE("0", "\"valuations\": [0, \"1/2\"], " SQUARE_ROOT), 2, "\"valuations\""},
        {"lift", BASIS "x, y", 2, "expected a module"},
        {"lifts", "", 2, "did you mean 'lift'?"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        test_outcome outcome = test_run(cases[i].input, "tatebench stage %s -", cases[i].words);
        assert_contains(outcome.status ? outcome.err : outcome.out, cases[i].printed);
        assert_int_equal(outcome.status, cases[i].status);
        test_outcome_clear(&outcome);
    }
}

int main(int argc, char **argv)
{
    rounds = argc > 1 ? strtol(argv[1], NULL, 10) : rounds;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pipe_agrees_with_solve),
        cmocka_unit_test(entries_have_the_digits_promised),
        cmocka_unit_test(each_input_is_answered_or_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

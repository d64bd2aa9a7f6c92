/* Tries to make a result claim a digit that it lacks. Each instance is a basis cut to a few digits,
 * with several true ideals behind it. The result must agree with all of them, or be refused.
 *
 *     pipeline_promise [INSTANCES [FIRST_SEED]]
 */
#include "tests/plan/instances.h"

enum { TRUE_IDEALS = 3, MORE_DIGITS = 120, MOST_FACTORS = 4 };

static slong instance_count = 250, first_seed = 1;

typedef struct {
    char *description;
    request ask;
    problem *input, *truths[TRUE_IDEALS];
    problem *answer; /* of truths[0], where it is known by construction */
} instance;

static const char *pick_field(random_state *rng)
{
    return PICK(rng, "Qp(2)", "Qp(2)", "Qp(3)", "Qp(7)", "Fp(2)((t))", "Fp(3)((t))");
}

/* The generators' families: points, clustered or multiple or on the rim, and dense bases. */
static void draw_from_family(instance *I, slong digits, slong seed, random_state *rng)
{
    I->ask.radii = PICK(rng, "0", "0", "1/2,0", "6/7", "-1,1/9", "99/100");
    char *common =
        test_format("%s variables=2 field=%s radii=%s radii_out=%s order=%s seed=%ld",
                    PICK(rng, "points delta=6 kept=3", "points delta=8 kept=4 multiplicity=2",
                         "points delta=7 kept=4 cluster=2 closeness=3",
                         "points delta=6 kept=4 rim=4 gap=1", "points delta=5 kept=3 rim=0 depth=6",
                         "points delta=6 kept=3 multiplicity=3", "random degree=3 shape=general",
                         "random degree=2:4 shape=general extra=1", "random degree=3"),
                    pick_field(rng), PICK(rng, "1", "1", "3/2:1", "2", "4"), I->ask.radii,
                    PICK(rng, "degrevlex", "lex"), seed);
    for (slong k = 0; k < TRUE_IDEALS; k++) {
        char *words = test_format("%s prec=%ld perturb=%ld known=%ld", common, digits + MORE_DIGITS,
                                  k, digits);
        I->truths[k] = instance_new(words);
        free(words);
    }
    I->description = common;
}

/* The polynomials of a grid of points, whose factors X^k - c·π^v have roots of valuation v/k. */
typedef struct {
    char *all[2], *inside[2];
    slong degrees[2];
} grid;

static void append(char **text, char *more)
{
    char *longer = test_format("%s%s", *text, more);
    free(*text);
    free(more);
    *text = longer;
}

static char *power_text(const char *pi, slong power)
{
    return test_format("%c%s^%ld", power < 0 ? '/' : '*', pi, labs(power));
}

static void draw_axis(grid *G, slong axis, slong radius, const char *pi, random_state *rng)
{
    G->all[axis] = test_format("1");
    G->inside[axis] = test_format("1");
    for (slong count = random_between(rng, 1, MOST_FACTORS - axis * 2); count > 0; count--) {
        slong k = random_between(rng, 0, 2) ? 1 : random_between(rng, 2, 5);
        slong v = random_between(rng, 0, 3) ? random_between(rng, -1, 1)
                                            : random_between(rng, -radius * k, 12);
        slong times = random_between(rng, 0, 4) ? 1 : 2;
        char *scale = power_text(pi, v);
        char *factor = test_format("*(%c^%ld - (1 + %s^%ld)%s)^%ld", "xy"[axis], k, pi,
                                   random_between(rng, 1, 9), scale, times);
        if (v >= 0)
            append(G->inside + axis, test_format("%s", factor));
        append(G->all + axis, factor);
        G->degrees[axis] += k * times;
        free(scale);
    }
}

/* Errors of the largest size allowed, on monomials of the staircase. */
static char *errors_text(const grid *G, slong axis, slong radius, slong digits, const char *pi,
                         random_state *rng)
{
    char *text = test_format("%s", G->all[axis]);
    for (slong a = 0; a < G->degrees[0]; a++)
        for (slong b = 0; b < G->degrees[1]; b++) {
            if (radius == 0 && a + b >= G->degrees[axis])
                continue;
            char *scale = power_text(pi, digits + radius * (a + b - G->degrees[axis]));
            append(&text,
                   test_format(" + %ld%s*x^%ld*y^%ld", random_between(rng, 0, 6), scale, a, b));
            free(scale);
        }
    return text;
}

static void draw_grid(instance *I, slong digits, random_state *rng)
{
    const char *field = pick_field(rng), *radii = PICK(rng, "1", "2", "5", "inf");
    char pi[] = {field[0] == 'F' ? 't' : field[3], '\0'};
    slong radius = radii[0] == 'i' ? 0 : radii[0] - '0';
    const char *layout = "field: %s\nvariables: x, y\nlog-radii: %s\ngiven: basis\n%s,\n%s";
    grid G = {0};
    for (slong axis = 0; axis < 2; axis++)
        draw_axis(&G, axis, radius ? radius : 4, pi, rng);
    I->ask.radii = "0";
    I->description = test_format(layout, field, radii, G.all[0], G.all[1]);
    I->truths[0] = test_problem("%s", I->description);
    I->answer = test_problem(layout, field, "0", G.inside[0], G.inside[1]);
    for (slong k = 1; k < TRUE_IDEALS; k++) {
        char *f = errors_text(&G, 0, radius, digits, pi, rng);
        char *g = errors_text(&G, 1, radius, digits, pi, rng);
        I->truths[k] = test_problem(layout, field, radii, f, g);
        free(f);
        free(g);
    }
    for (slong axis = 0; axis < 2; axis++) {
        free(G.all[axis]);
        free(G.inside[axis]);
    }
}

static void instance_init(instance *I, slong seed)
{
    random_state rng = random_seeded((uint64_t)seed);
    slong digits =
        random_between(&rng, 0, 2) ? random_between(&rng, 1, 10) : random_between(&rng, 11, 60);
    *I =
        (instance){.ask = {.order = PICK(&rng, "lex", "deglex", "degrevlex"), .precision = digits}};
    if (seed % 2)
        draw_grid(I, digits, &rng);
    else
        draw_from_family(I, digits, seed, &rng);
    const strategy *named = strategy_table + random_between(&rng, 0, strategy_count - 1);
    I->ask.named = named->stage == STAGE_BASIS ? NULL : named;
    /* The input is the last true ideal, so that its own unknown digits mislead. */
    I->input = problem_copy(I->truths[TRUE_IDEALS - 1]);
    if (I->input->ideal.algebra.radii.infinite)
        I->input->ideal.precision = digits;
    else
        ideal_truncate(&I->input->ideal, digits);
}

static void instance_clear(instance *I)
{
    for (slong k = 0; k < TRUE_IDEALS; k++)
        problem_free(I->truths[k]);
    problem_free(I->input);
    problem_free(I->answer);
    free(I->description);
}

static bool holds_for(const solution *result, const problem *truth, const instance *I)
{
    request precise = {I->ask.radii, I->ask.order, I->ask.precision, NULL};
    solution expected = solved(truth, precise, I->description);
    assert_int_equal(expected.basis->ideal.precision, precise.precision);
    bool holds = solutions_agree(result, &expected);
    solution_clear(&expected);
    return holds;
}

static void no_result_claims_a_digit_that_it_lacks(void **state)
{
    (void)state;
    slong refused = 0, over_claims = 0;
    for (slong seed = first_seed; seed < first_seed + instance_count; seed++) {
        instance I;
        instance_init(&I, seed);
        solution result;
        failure why;
        status code = request_solve(&result, I.input, I.ask, &why);
        if (code != STATUS_OK && code != STATUS_TOO_FEW_DIGITS)
            fail_msg("seed %ld, %s: %s", seed, I.description, why.message);
        refused += code != STATUS_OK;
        bool holds = code != STATUS_OK || !I.answer || holds_for(&result, I.answer, &I);
        for (slong k = 0; code == STATUS_OK && k < TRUE_IDEALS; k++)
            holds = holds && holds_for(&result, I.truths[k], &I);
        if (!holds)
            print_message("over-claim at seed %ld: %s\n", seed, I.description);
        over_claims += !holds;
        solution_clear(&result);
        instance_clear(&I);
    }
    print_message("%ld instances: %ld answered, %ld refused for too few digits, %ld over-claims\n",
                  instance_count, instance_count - refused, refused, over_claims);
    assert_int_equal(over_claims, 0);
    assert_true(2 * refused <= instance_count);
}

/* The two polynomials of a grid, as generators that nothing is claimed of. */
static void no_search_claims_a_digit_that_it_lacks(void **state)
{
    (void)state;
    static const char *const names[] = {"buchberger", "pote", "vapote"};
    slong answered = 0;
    for (slong seed = first_seed | 1; seed < first_seed + instance_count; seed += 2) {
        instance I;
        instance_init(&I, seed);
        I.input->is_basis = false;
        for (int k = 0; k < 3 && !I.input->ideal.algebra.radii.infinite; k++) {
            I.ask.named = strategy_find(STAGE_BASIS, names[k]);
            solution result;
            failure why;
            status code = request_solve(&result, I.input, I.ask, &why);
            if (code != STATUS_OK && status_exit_code(code) != 3)
                fail_msg("seed %ld, %s: %s", seed, names[k], why.message);
            for (slong t = 0; code == STATUS_OK && t < TRUE_IDEALS; t++)
                if (!holds_for(&result, I.truths[t], &I))
                    fail_msg("over-claim by %s at seed %ld: %s", names[k], seed, I.description);
            answered += code == STATUS_OK;
            solution_clear(&result);
        }
        instance_clear(&I);
    }
    assert_true(4 * answered >= instance_count);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        instance_count = strtol(argv[1], NULL, 10);
    if (argc > 2)
        first_seed = strtol(argv[2], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_result_claims_a_digit_that_it_lacks),
        cmocka_unit_test(no_search_claims_a_digit_that_it_lacks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The digits that solve gives away on an inexact basis at infinite radii. A digit is fixed if it is
 * the same for several true ideals behind the input, drawn with errors of the largest size. That
 * overrates the fixed digits, if anything.
 *
 *     pipeline_digits [INSTANCES [FIRST_SEED]]
 */
#include <flint/fmpq_vec.h>

#include "algorithms/commands/verify.h"
#include "algorithms/groebner/tate/generators.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/text/write.h"
#include "generators/vanishing.h"
#include "tests/plan/instances.h"

enum { TRUE_IDEALS = 7, MOST_LOSS = 64 };
enum { DENSE, SPARSE, GRID, POINTS, KINDS };

static slong instance_count = 80, first_seed = 1;

typedef struct {
    request ask;
    problem *input, *truths[TRUE_IDEALS];
} instance;

/* Adds π^valuation times a number to the coefficient of each monomial of the staircase that is
 * below the lead, or of some. A spread makes the numbers units, and varies the valuation. */
static void add_to_tails(ideal *I, slong valuation, slong spread, slong percent, random_state *rng)
{
    const algebra *A = &I->algebra;
    monomial_table corners, stairs;
    monomial_table_init(&corners, A->variables);
    monomial_table_init(&stairs, A->variables);
    failure why;
    staircase_corners(&corners, NULL, &I->elements, A);
    assert_int_equal(staircase_list(&stairs, &corners, &why), STATUS_OK);
    scalar c;
    fmpq_init(&c);
    for (poly *f = I->elements.items; f < I->elements.items + I->elements.count; f++) {
        exponent lead[LIMIT_VARIABLES];
        monomial_set(lead, poly_monomial(f, poly_lead(f, A), A), A->variables);
        for (slong a = 0; a < stairs.count; a++) {
            const exponent *m = monomial_table_at(&stairs, a);
            (spread ? random_unit : random_digits)(&c, rng, 4, A->field);
            scalar_shift(&c, &c, valuation + random_between(rng, -spread, spread), A->field);
            if (monomial_compare(m, lead, A->variables, A->order) < 0 &&
                random_between(rng, 1, 100) <= percent)
                poly_push(f, &c, m, A);
        }
        poly_collect(f, A);
    }
    fmpq_clear(&c);
    monomial_table_clear(&corners);
    monomial_table_clear(&stairs);
}

/* A pure power of each variable, times nothing or as a product of factors X - π^v·unit. */
static problem *draw_powers(const char *field_name, bool factored, random_state *rng)
{
    slong n = random_between(rng, 0, 3) ? 2 : 3;
    char pi[] = {field_name[0] == 'F' ? 't' : field_name[3], '\0'};
    text_buffer b = {0};
    for (slong i = 0; i < n; i++) {
        buffer_add(&b, i > 0 ? ", 1" : "1");
        for (slong k = random_between(rng, 2, n == 2 ? 4 : 2); k > 0; k--)
            buffer_format(&b, "*(%c - %d*(1 + %s^%ld)*%s^(%ld))", "xyz"[i], factored, pi,
                          random_between(rng, 1, 6), pi, random_between(rng, -5, 4));
    }
    problem *P = test_problem("field: %s\nvariables: %s\norder: %s\ngiven: basis\n%s", field_name,
                              n == 2 ? "x, y" : "x, y, z",
                              PICK(rng, "degrevlex", "degrevlex", "lex"), b.text);
    flint_free(b.text);
    return P;
}

/* A basis with more elements than variables stays a basis only if its points move. */
static void draw_points(instance *I, const char *field_name, slong seed, random_state *rng)
{
    char *words[] = {test_format("field=%s", field_name), test_format("seed=%ld", seed),
                     test_format("radii=inf")};
    recipe r;
    failure why;
    assert_int_equal(recipe_read(&r, "points", (const char *const *)words, 3, &why), STATUS_OK);
    r.known = I->ask.precision;
    slong slots = random_between(rng, 3, 8), depth = random_between(rng, 1, 4);
    random_state start = random_split(rng);
    for (r.perturbation = 0; r.perturbation < TRUE_IDEALS; r.perturbation++) {
        point_set set = {
            slots, array_new(slots, sizeof(slong)), {depth, depth}, _fmpq_vec_init(2 * slots)};
        random_state same = start;
        for (slong k = 0; k < 2 * slots; k++) {
            scalar *c = set.values + k;
            set.first[k % slots] = k % slots;
            random_unit(c, &same, 16, &r.field);
            scalar_shift(c, c,
                         random_between(&same, 0, 2) ? depth + random_between(&same, 0, 2)
                                                     : random_between(&same, 0, depth),
                         &r.field);
        }
        assert_true(r.perturbation == 0 || points_perturb(&set, &r, &why) == STATUS_OK);
        problem *P = problem_new(r.field.kind, r.field.p, 2, (const char *const[]){"x", "y"});
        P->is_basis = true;
        assert_int_equal(vanishing_basis(&P->ideal, &set, &r, &why), STATUS_OK);
        I->truths[r.perturbation] = P;
        _fmpq_vec_clear(set.values, 2 * slots);
        flint_free(set.first);
    }
    recipe_clear(&r);
    for (int i = 0; i < 3; i++)
        free(words[i]);
}

static void instance_init(instance *I, slong seed)
{
    random_state rng = random_seeded((uint64_t)seed);
    slong digits = random_between(&rng, 5, 60), kind = seed % KINDS;
    const char *field_name = PICK(&rng, "Qp(2)", "Qp(2)", "Qp(3)", "Qp(7)", "Fp(3)((t))");
    *I = (instance){.ask = {PICK(&rng, "0", "0", "0", "1", "-1", "1/2"),
                            PICK(&rng, "lex", "degrevlex"), digits, NULL}};
    if (kind == POINTS) {
        draw_points(I, field_name[0] == 'F' ? "Qp(5)" : field_name, seed, &rng);
    } else {
        I->truths[0] = draw_powers(field_name, kind == GRID, &rng);
        if (kind != GRID)
            add_to_tails(&I->truths[0]->ideal, 0, random_between(&rng, 2, 10),
                         kind == DENSE ? 100 : 35, &rng);
        for (slong k = 1; k < TRUE_IDEALS; k++) {
            I->truths[k] = problem_copy(I->truths[0]);
            add_to_tails(&I->truths[k]->ideal, digits, 0, 100, &rng);
        }
    }
    /* Digits that are unknown but zero are what a user types, and random ones mislead most. */
    I->input = problem_copy(I->truths[random_between(&rng, 0, 1)]);
    I->input->ideal.precision = digits;
}

typedef struct {
    slong answered, losses[MOST_LOSS + 1]; /* how many gave away so many digits */
    slong decided, refused;                /* the digits fix an answer; of those, refused */
    slong beaten;                          /* a weaker input gets more digits */
} tally;

static slong quantile(const tally *t, slong percent)
{
    slong loss = 0;
    for (slong seen = t->losses[0]; 100 * seen < percent * t->answered;)
        seen += t->losses[++loss];
    return loss;
}

static void count(tally *t, slong fixed, slong proved)
{
    t->decided += fixed > 0;
    t->refused += fixed > 0 && proved == 0;
    t->answered += proved > 0;
    t->losses[FLINT_MIN(fixed - proved, MOST_LOSS)] += proved > 0;
}

/* The digits of an unmarked result, or 0 for a refusal. */
static slong proved_digits(solution *out, const problem *P, request ask, slong seed)
{
    failure why;
    status code = request_solve(out, P, ask, &why);
    bool unclear = code == STATUS_NOT_ZERO_DIMENSIONAL && !P->is_basis;
    if (code != STATUS_OK && code != STATUS_TOO_FEW_DIGITS && !unclear)
        fail_msg("seed %ld: %s in\n%s", seed, why.message, problem_text(P));
    return code == STATUS_OK && !out->basis->ideal.assumed ? out->basis->ideal.precision : 0;
}

/* Exact elements with coprime leads are far quicker to solve as generators. */
static solution true_answer(const instance *I, slong k)
{
    problem truth = *I->truths[k];
    request ask = I->ask;
    if (truth.ideal.elements.count == truth.ideal.algebra.variables) {
        truth.is_basis = false;
        ask.named = strategy_find(STAGE_BASIS, "buchberger");
    }
    return solved(&truth, ask, "a true ideal");
}

/* The digits that the same elements get with less said about them: as generators at the target, or
 * as a basis at radii that are wide enough, or with a digit less. */
static slong digits_of_weaker(const instance *I, slong seed)
{
    problem weaker = *I->input;
    const algebra *A = &I->input->ideal.algebra;
    slong best = 0;
    for (slong radius = -1; radius <= 12; radius += radius < 2 ? 1 : 5) {
        request ask = I->ask;
        log_radii *radii = &weaker.ideal.algebra.radii;
        failure why;
        assert_int_equal(log_radii_read(radii, ask.radii, A->variables, &why), STATUS_OK);
        for (slong i = 0; i < A->variables; i++)
            radii->numerators[i] += radius * radii->denominator;
        tate_generators F;
        tate_generators_init(&F, &I->input->ideal, radii);
        weaker.ideal.precision = floor_div(F.known, radii->denominator);
        tate_generators_clear(&F);
        weaker.is_basis = radius > 0;
        for (const poly *f = weaker.ideal.elements.items;
             f < weaker.ideal.elements.items + weaker.ideal.elements.count; f++)
            weaker.is_basis &= poly_lead(f, A) == poly_lead(f, &weaker.ideal.algebra);
        if (radius < 0) {
            weaker = *I->input;
            weaker.ideal.precision--;
        }
        solution s = {0};
        if (weaker.ideal.precision > 0 && (weaker.is_basis || radius == 0)) {
            slong digits = proved_digits(&s, &weaker, ask, seed);
            best = FLINT_MAX(best, digits);
        }
        solution_clear(&s);
    }
    return best;
}

static void measure(tally *tallies, slong seed)
{
    instance I;
    instance_init(&I, seed);
    solution ours, first = true_answer(&I, 0);
    slong proved = proved_digits(&ours, I.input, I.ask, seed), fixed = I.ask.precision;
    for (slong k = 0; k < TRUE_IDEALS; k++) {
        solution other = true_answer(&I, k);
        slong shared = ideal_agreement(&first.basis->ideal, &other.basis->ideal);
        fixed = FLINT_MIN(fixed, FLINT_MAX(shared, 0));
        if (proved > 0 && !solutions_agree(&ours, &other))
            fail_msg("seed %ld claims a digit that it lacks, in\n%s", seed, problem_text(I.input));
        solution_clear(&other);
        problem_free(I.truths[k]);
    }
    failure why;
    if (proved > 0 && verify(I.input, ours.basis, 1, &why) != STATUS_OK)
        fail_msg("seed %ld is not confirmed: %s", seed, why.message);
    if (proved < I.ask.precision && digits_of_weaker(&I, seed) > proved) {
        print_message("seed %ld does worse than a weaker input\n", seed);
        tallies[KINDS].beaten++;
    }
    count(tallies + seed % KINDS, fixed, proved);
    count(tallies + KINDS, fixed, proved);
    solution_clear(&ours);
    solution_clear(&first);
    problem_free(I.input);
}

static void few_fixed_digits_are_given_away(void **state)
{
    (void)state;
    static const char *const names[] = {"dense", "sparse", "grid", "points", "all"};
    tally tallies[KINDS + 1] = {0};
    for (slong seed = first_seed; seed < first_seed + instance_count; seed++)
        measure(tallies, seed);
    print_message("kind    decided  refused  avoidable loss: median  90%%  most\n");
    for (const tally *t = tallies; t <= tallies + KINDS; t++)
        print_message("%-6s %8ld %8ld %23ld %4ld %5ld\n", names[t - tallies], t->decided,
                      t->refused, quantile(t, 50), quantile(t, 90), quantile(t, 100));
    for (const tally *t = tallies; t <= tallies + KINDS; t++) {
        assert_true(quantile(t, 50) <= 2);
        assert_int_equal(t->beaten, 0);
    }
    assert_true(25 * tallies[KINDS].refused <= tallies[KINDS].decided);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        instance_count = strtol(argv[1], NULL, 10);
    if (argc > 2)
        first_seed = strtol(argv[2], NULL, 10);
    const struct CMUnitTest tests[] = {cmocka_unit_test(few_fixed_digits_are_given_away)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

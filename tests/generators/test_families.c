#include "algorithms/commands/solve.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/text/write.h"
#include "generators/recipe.h"
#include "harness/store/answer.h"
#include "harness/support/digest.h"
#include "tests/support/support.h"

static const char *const fields[] = {"p=2", "p=7", "field=laurent p=3"};

/* Shapes of bases that are known to finite precision. */
static const char *const shapes[] = {
    "random variables=2 degree=3",
    "random variables=3 delta=12 radii=1/2:0:-1/3 order=lex",
    "random variables=2 degree=4 radii=1 radii_out=0 kept=6",
    "random variables=2 degree=4 radii=3 radii_out=1/2 gap=3/2 kept=25%",
    "random variables=2 degree=3 radii=1:0 radii_out=0 kept=0",
    "random variables=2 degree=3 radii=1 radii_out=0 shape=general",
    "points delta=7 radii=0 order=lex",
    "points delta=9 variables=3 radii=1 radii_out=0 kept=4 multiplicity=2",
    "points delta=8 radii=5/2 radii_out=1/2 gap=1 rim=2 depth=2",
    "points delta=8 radii=1 radii_out=0 cluster=2 closeness=3 order=deglex",
};

enum { FIELDS = sizeof fields / sizeof *fields, SHAPES = sizeof shapes / sizeof *shapes };

typedef struct {
    problem *problem;
    log_radii target;
    slong delta, delta_out;
} instance;

static instance make(int which, const char *shape, const char *more)
{
    char *text = test_format("%s %s seed=%d %s", shape, fields[which % FIELDS], which, more), *rest;
    const char *words[32] = {strtok_r(text, " ", &rest)};
    slong count = 1;
    while ((words[count] = strtok_r(NULL, " ", &rest)))
        count++;
    recipe r;
    failure why;
    instance made = {0};
    if (recipe_read(&r, words[0], words + 1, count - 1, &why) ||
        recipe_make(&made.problem, &r, &why))
        fail_msg("%s: %s", shape, why.message);
    made = (instance){made.problem, r.target.radii, r.delta, r.delta_out};
    recipe_clear(&r);
    free(text);
    return made;
}

static solution solved(const problem *P, const log_radii *radii, slong precision)
{
    solution s;
    failure why;
    if (solve(&s, P, &(solve_options){.radii = radii, .precision = precision}, &why))
        fail_msg("%s\n%s", why.message, problem_text(P));
    return s;
}

static void bases_have_the_dimensions_asked_for(void **state)
{
    (void)state;
    for (int i = 0; i < SHAPES * FIELDS; i++) {
        instance made = make(i, shapes[i / FIELDS], "prec=150");
        const ideal *I = &made.problem->ideal;
        slong delta;
        failure why;
        assert_int_equal(staircase_size(&delta, &I->elements, &I->algebra, &why), STATUS_OK);
        assert_int_equal(delta, made.delta);
        solution s = solved(made.problem, &made.target, 0);
        assert_true(made.delta_out < 0 || s.dimension == made.delta_out);
        solution_clear(&s);
        problem_free(made.problem);
    }
}

static void more_precision_only_adds_digits(void **state)
{
    (void)state;
    for (int i = 0; i < SHAPES * FIELDS; i++) {
        const char *extra = i % 2 ? "extra=2" : "";
        char *low = test_format("prec=%d %s", 1 + i % 9, extra);
        char *high = test_format("prec=300 %s", extra);
        problem *a = make(i, shapes[i / FIELDS], low).problem;
        problem *b = make(i, shapes[i / FIELDS], high).problem;
        ideal_truncate(&b->ideal, 1 + i % 9);
        assert_int_equal(ideal_agreement(&a->ideal, &b->ideal), PRECISION_EXACT);
        problem_free(a);
        problem_free(b);
        free(low);
        free(high);
    }
}

/* solve refuses what is provably not a basis. */
static void perturbations_stay_bases_within_the_error(void **state)
{
    (void)state;
    for (int i = 0; i < SHAPES * FIELDS; i++) {
        char *more = test_format("prec=60 perturb=1 known=%d", i % 2 ? 2 : 30);
        problem *a = make(i, shapes[i / FIELDS], "prec=60").problem;
        problem *b = make(i, shapes[i / FIELDS], more).problem;
        assert_in_range(ideal_agreement(&a->ideal, &b->ideal), i % 2 ? 2 : 30, 45);
        solution s = solved(b, NULL, 0);
        solution_clear(&s);
        problem_free(a);
        problem_free(b);
        free(more);
    }
}

static slong degree_of(const ideal *I)
{
    slong degree = 0;
    for (const poly *f = I->elements.items; f < I->elements.items + I->elements.count; f++)
        for (slong t = 0; t < f->length; t++)
            degree = FLINT_MAX(
                degree, monomial_degree(poly_monomial(f, t, &I->algebra), I->algebra.variables));
    return degree;
}

static void an_unreduced_basis_spans_the_same_ideal(void **state)
{
    (void)state;
    for (int i = 0; i < SHAPES * FIELDS; i++) {
        problem *plain = make(i, shapes[i / FIELDS], "prec=40").problem;
        problem *longer = make(i, shapes[i / FIELDS], "prec=40 extra=2").problem;
        assert_int_equal(degree_of(&longer->ideal), degree_of(&plain->ideal) + 2);
        solution s = solved(longer, NULL, 0);
        assert_int_equal(ideal_agreement(&s.basis->ideal, &plain->ideal), PRECISION_EXACT);
        solution_clear(&s);
        problem_free(plain);
        problem_free(longer);
    }
}

/* The same points, as polynomials and as series: the generator against the whole pipeline. */
static void exact_points_lead_to_their_tate_basis(void **state)
{
    (void)state;
    static const char *const kinds[] = {
        "points delta=12 gap=1 radii_out=0", "points delta=6 gap=2 radii_out=0 multiplicity=3",
        "points delta=8 variables=3 gap=1 radii_out=0 order=lex cluster=2"};
    for (int i = 0; i < 3 * FIELDS; i++) {
        problem *exact = make(i, kinds[i / FIELDS], i % 2 ? "extra=1" : "").problem;
        problem *series = make(i, kinds[i / FIELDS], "radii=2 prec=30").problem;
        assert_int_equal(exact->ideal.precision, PRECISION_EXACT);
        solution s = solved(exact, &series->ideal.algebra.radii, 30);
        assert_int_equal(ideal_agreement(&s.basis->ideal, &series->ideal), PRECISION_EXACT);
        solution_clear(&s);
        problem_free(exact);
        problem_free(series);
    }
}

static void named_systems_are_the_known_ones(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {"katsura variables=5 p=2", "exact-katsura5-q2-degrevlex"},
        {"cyclic variables=5 p=2", "exact-cyclic5-q2-degrevlex"},
        {"eco variables=5 p=3", "exact-eco5-q3-lex"},
        {"noon variables=3 p=5", "exact-noon3-q5-degrevlex"},
        {"reimer variables=2", NULL}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        problem *made, *known = pairs[i][1] ? test_case_problem(pairs[i][1])
                                            : test_problem("field: Qp(7)\nvariables: x, y\n"
                                                           "2*x^2 - 2*y^2 - 1, 2*x^3 - 2*y^3 - 1");
        failure why;
        assert_int_equal(generate(&made, pairs[i][0], &why), STATUS_OK);
        char *a = problem_text(made), *b = problem_text(known);
        assert_string_equal(a, b);
        flint_free(a);
        flint_free(b);
        problem_free(made);
        problem_free(known);
    }
}

/* Stored runs name their instances by these words, so the instances must never change. */
static void instances_are_the_same_everywhere(void **state)
{
    (void)state;
    uint64_t digest = 0;
    for (int i = 0; i < (SHAPES + 2) * FIELDS; i++) {
        const char *shape = i / FIELDS < SHAPES    ? shapes[i / FIELDS]
                            : i / FIELDS == SHAPES ? "dense spread=2"
                                                   : "points extra=1";
        problem *P = make(i, shape, "prec=120").problem;
        digest = digest_word(digest, answer_of(P, 120).digest);
        problem_free(P);
    }
    assert_int_equal(digest, UINT64_C(0xb42add66150a6f08));
}

/* The Tate curves are those that SageMath's division polynomials give. */
static void families_of_positive_dimension_never_change(void **state)
{
    (void)state;
    static const char *const descriptions[] = {
        "tate-curve p=5", "tate-curve p=7 torsion=7 prec=9", "tate-curve p=2 torsion=11 prec=4",
        "variety seed=3", "variety variables=4 dimension=2 degree=3 field=laurent p=2"};
    uint64_t digest = 0;
    for (size_t i = 0; i < sizeof descriptions / sizeof *descriptions; i++) {
        problem *P;
        failure why;
        assert_int_equal(generate(&P, descriptions[i], &why), STATUS_OK);
        assert_int_equal(P->ideal.elements.count, 2);
        digest = digest_word(digest, answer_of(P, 12).digest);
        solution s = {0};
        if (i >= 3)
            assert_int_equal(solve(&s, P, &(solve_options){0}, &why), STATUS_NOT_ZERO_DIMENSIONAL);
        solution_clear(&s);
        problem_free(P);
    }
    assert_int_equal(digest, UINT64_C(0xfdd0bff9abd18ee2));
}

static void mistakes_name_their_key(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"katsur", "did you mean 'katsura'"},
        {"random degre=2", "did you mean 'degree'"},
        {"random p=9", "p: 9 is not prime"},
        {"random field=Qp(3) p=5", "already has its prime"},
        {"random seed=1 seed=2", "seed: it is given twice"},
        {"random degree", "expected KEY=VALUE"},
        {"random radii_out=1", "radii_out: log-radii may only shrink"},
        {"random radii=1:0", "radii: "},
        {"random degree=1000", "degree: the dimension would exceed"},
        {"random radii=1 radii_out=0 kept=7", "kept: 7 does not split"},
        {"random radii=1/2 radii_out=0", "gap: "},
        {"random degree=20 prec=1000000", "more than 4 GB"},
        {"points radii=0 kept=3", "kept: for points outside"},
        {"points delta=50 p=2 height=1", "height: too few digits"},
        {"katsura extra=1", "extra: this input is not a basis"},
        {"dense variables=60 degree=60", "more than 4 GB"},
        {"tate-curve torsion=4", "torsion: it must be odd"},
        {"tate-curve variables=2", "variables: this family has 3"},
        {"variety dimension=3", "dimension: "},
        {"file path=/no/such/file", "path: cannot read"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem *P;
        failure why;
        assert_int_not_equal(generate(&P, cases[i][0], &why), STATUS_OK);
        assert_null(P);
        assert_contains(why.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bases_have_the_dimensions_asked_for),
        cmocka_unit_test(more_precision_only_adds_digits),
        cmocka_unit_test(perturbations_stay_bases_within_the_error),
        cmocka_unit_test(an_unreduced_basis_spans_the_same_ideal),
        cmocka_unit_test(exact_points_lead_to_their_tate_basis),
        cmocka_unit_test(named_systems_are_the_known_ones),
        cmocka_unit_test(instances_are_the_same_everywhere),
        cmocka_unit_test(families_of_positive_dimension_never_change),
        cmocka_unit_test(mistakes_name_their_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

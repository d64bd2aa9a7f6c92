/* Bases, integral bases and normal forms of random ideals of any dimension.
 *
 *     general_any_dimension [ROUNDS]
 */
#include "algorithms/commands/basis.h"
#include "algorithms/commands/reduce.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/text/write.h"
#include "tests/plan/instances.h"

static slong rounds = 60;
static const char *const searches[] = {"buchberger", "pote", "vapote", "mora"};

typedef struct {
    problem *problem; /* exact, at the radii and in the order to work with */
    random_state rng;
} instance;

/* Adds random terms up to a degree, with scaled Gauss valuation `least` or a little more. */
static void add_terms(poly *f, slong count, slong degree, slong least, instance *I)
{
    const algebra *A = &I->problem->ideal.algebra;
    fmpq_t c;
    fmpq_init(c);
    while (count-- > 0) {
        exponent m[LIMIT_VARIABLES] = {0};
        for (slong k = degree - random_between(&I->rng, 0, 2 * degree) / 3; k > 0; k--)
            m[random_between(&I->rng, 0, A->variables - 1)]++;
        random_unit(c, &I->rng, 2, A->field);
        slong shift = ceil_div(least + algebra_weight(A, m), A->radii.denominator);
        scalar_shift(c, c, shift + random_between(&I->rng, 0, 4) / 2, A->field);
        poly_push(f, c, m, A);
    }
    poly_collect(f, A);
    fmpq_clear(c);
}

static void add_product(poly *sum, const poly *f, const poly *g, const algebra *A)
{
    fmpq_t c;
    fmpq_init(c);
    for (slong s = 0; s < f->length; s++)
        for (slong t = 0; t < g->length; t++) {
            exponent m[LIMIT_VARIABLES];
            for (slong v = 0; v < A->variables; v++)
                m[v] = poly_monomial(f, s, A)[v] + poly_monomial(g, t, A)[v];
            scalar_mul(c, f->coefficients + s, g->coefficients + t, A->field);
            poly_push(sum, c, m, A);
        }
    poly_collect(sum, A);
    fmpq_clear(c);
}

/* A combination of the generators, with multipliers of scaled Gauss valuation `least` or more. */
static poly random_member(slong least, instance *I)
{
    const ideal *F = &I->problem->ideal;
    poly sum = {0};
    for (slong i = 0; i < F->elements.count; i++) {
        poly multiplier = {0};
        add_terms(&multiplier, 2, 1, least, I);
        add_product(&sum, &multiplier, F->elements.items + i, &F->algebra);
        poly_clear(&multiplier);
    }
    return sum;
}

static void multiply_generators(instance *I)
{
    ideal *F = &I->problem->ideal;
    poly factor = {0};
    add_terms(&factor, 2, 1, 0, I);
    for (slong i = 0; i < F->elements.count; i++) {
        poly product = {0};
        add_product(&product, &factor, F->elements.items + i, &F->algebra);
        poly_clear(F->elements.items + i);
        F->elements.items[i] = product;
    }
    poly_clear(&factor);
}

/* Integral generators. One ideal in four is no complete intersection. */
static instance instance_draw(slong seed)
{
    instance I = {.rng = random_seeded((uint64_t)seed)};
    random_state *rng = &I.rng;
    bool plane = random_between(rng, 0, 2) == 0;
    const char *field = PICK(rng, "Qp(2)", "Qp(2)", "Qp(3)", "Qp(5)", "Fp(2)((t))", "Fp(3)((t))");
    const char *radii = PICK(rng, "0, 0", "0, 0", "0, 0", "1, -1", "1/2, 0", "-1/3, 2/3");
    const char *order = PICK(rng, "lex", "deglex", "degrevlex");
    I.problem = test_problem("field: %s\nvariables: %s\nlog-radii: %s%s\norder: %s\n0", field,
                             plane ? "x, y" : "x, y, z", radii, plane ? "" : ", 0", order);
    poly_list *F = &I.problem->ideal.elements;
    for (slong count = random_between(rng, 0, 5) ? 2 : plane ? 1 : 3; count > 0; count--)
        add_terms(poly_list_append(F), 5, plane ? 3 : 2, 0, &I);
    if (seed % 8 == 0) {
        multiply_generators(&I);
    } else if (seed % 8 == 4) {
        poly surplus = random_member(0, &I);
        *poly_list_append(F) = surplus;
    }
    return I;
}

static solve_options options_for(const char *name, slong precision, basis_form form)
{
    solve_options options = {.precision = precision, .form = form};
    options.chosen[STAGE_BASIS] = name ? strategy_find(STAGE_BASIS, name) : NULL;
    return options;
}

static solution basis_of(const problem *P, const char *name, slong precision, basis_form form)
{
    solve_options options = options_for(name, precision, form);
    solution s;
    failure why;
    if (general_basis(&s, P, &options, &why) != STATUS_OK)
        fail_msg("%s with %s: %s", problem_text(P), name ? name : "auto", why.message);
    return s;
}

/* The errors of an integral element are relative to its leading term. */
static void assert_same_basis(const solution *a, const solution *b, const problem *P)
{
    problem *x = problem_copy(a->basis), *y = problem_copy(b->basis);
    slong digits = FLINT_MIN(x->ideal.precision, y->ideal.precision);
    ideal_truncate(&x->ideal, digits);
    ideal_truncate(&y->ideal, digits);
    if (ideal_agreement(&x->ideal, &y->ideal) != PRECISION_EXACT)
        fail_msg("%s gives\n%s and\n%s", problem_text(P), problem_text(x), problem_text(y));
    assert_int_equal(a->dimension, b->dimension);
    assert_int_equal(a->krull_dimension, b->krull_dimension);
    problem_free(x);
    problem_free(y);
}

/* Whether a leading term of the basis divides a term, in the integer ring or over the field. */
static bool is_divisible(const poly *f, slong term, const solution *s)
{
    const ideal *I = &s->basis->ideal;
    const algebra *A = &I->algebra;
    for (const poly *g = I->elements.items; g < I->elements.items + I->elements.count; g++)
        if ((g != f || term > 0) &&
            monomial_divides(g->exponents, poly_monomial(f, term, A), A->variables) &&
            (!s->form.integral || poly_valuation(g, A) <= poly_term_valuation(f, term, A)))
            return true;
    return false;
}

static void assert_reduced(const solution *s)
{
    const poly_list *G = &s->basis->ideal.elements;
    for (const poly *g = G->items; g < G->items + G->count; g++) {
        assert_int_equal(poly_lead(g, &s->basis->ideal.algebra), 0);
        for (slong t = 0; t < (s->form.minimal ? 1 : g->length); t++)
            assert_false(is_divisible(g, t, s));
    }
}

/* The homogenised ideal gives the truth by another way, and with a proof. */
static void strategies_agree(void **state)
{
    (void)state;
    slong infinite = 0, proved = 0;
    for (slong seed = 0; seed < rounds; seed++) {
        instance I = instance_draw(seed);
        solution truth = basis_of(I.problem, "homogeneous", 7, (basis_form){0});
        assert_reduced(&truth);
        for (int k = 0; k < 5; k++) {
            solution s = basis_of(I.problem, k < 4 ? searches[k] : NULL, 3 + k, (basis_form){0});
            assert_int_equal(s.basis->ideal.precision, 3 + k);
            assert_true(k < 4 || !s.basis->ideal.assumed);
            assert_same_basis(&s, &truth, I.problem);
            proved += k < 4 && !s.basis->ideal.assumed;
            solution_clear(&s);
        }
        infinite += truth.dimension < 0;
        solution_clear(&truth);
        problem_free(I.problem);
    }
    assert_true(2 * infinite >= rounds && proved >= 2 * rounds);
}

static void a_minimal_basis_reads_back(void **state)
{
    (void)state;
    for (slong seed = 0; seed < rounds; seed++) {
        instance I = instance_draw(1000 + seed);
        solution truth = basis_of(I.problem, NULL, 5, (basis_form){0});
        solution minimal =
            basis_of(I.problem, searches[seed % 3], 5, (basis_form){.minimal = true});
        assert_reduced(&minimal);
        char *text = problem_text(minimal.basis);
        problem *P = test_problem("%s", text);
        solution again = basis_of(P, NULL, 5, (basis_form){0});
        assert_int_equal(again.basis->ideal.precision, 5);
        assert_int_equal(again.basis->ideal.assumed, minimal.basis->ideal.assumed);
        assert_same_basis(&again, &truth, I.problem);
        solution_clear(&again);
        problem_free(P);
        flint_free(text);
        solution_clear(&minimal);
        solution_clear(&truth);
        problem_free(I.problem);
    }
}

static reduction forms_of(const problem *P, const poly *f, const char *name, slong precision)
{
    solve_options options = options_for(name, precision, (basis_form){0});
    reduction r;
    failure why;
    if (general_reduce(&r, P, &(dividend_input){*f, VALUATION_INFINITE}, 1, &options, &why))
        fail_msg("%s: %s", problem_text(P), why.message);
    return r;
}

static void assert_form(const reduction *r, const poly *expected)
{
    const algebra *A = &r->forms->ideal.algebra;
    poly gap = {0};
    poly_set(&gap, r->forms->ideal.elements.items, A);
    for (slong t = 0; t < gap.length; t++)
        scalar_neg(gap.coefficients + t, gap.coefficients + t, A->field);
    for (slong t = 0; t < expected->length; t++)
        poly_push(&gap, expected->coefficients + t, poly_monomial(expected, t, A), A);
    poly_collect(&gap, A);
    assert_true(poly_valuation(&gap, A) >= r->precisions[0] * A->radii.denominator);
    poly_clear(&gap);
}

static void a_member_with_denominators_leaves_only_the_remainder(void **state)
{
    (void)state;
    for (slong seed = 0; seed < rounds; seed++) {
        instance I = instance_draw(2000 + seed);
        const algebra *A = &I.problem->ideal.algebra;
        solution s = basis_of(I.problem, NULL, 1, (basis_form){0});
        poly f = random_member(-9 * A->radii.denominator, &I), extra = {0}, remainder = {0};
        add_terms(&extra, seed % 3 * 3, 3, -A->radii.denominator, &I);
        for (slong t = 0; t < extra.length; t++)
            if (!is_divisible(&extra, t, &s)) {
                poly_push(&remainder, extra.coefficients + t, poly_monomial(&extra, t, A), A);
                poly_push(&f, extra.coefficients + t, poly_monomial(&extra, t, A), A);
            }
        poly_collect(&f, A);
        reduction r = forms_of(I.problem, &f, seed % 2 ? searches[seed % 3] : NULL, 4);
        assert_int_equal(r.precisions[0], 4);
        assert_form(&r, &remainder);
        reduction_clear(&r);
        poly_clear(&remainder);
        poly_clear(&extra);
        poly_clear(&f);
        solution_clear(&s);
        problem_free(I.problem);
    }
}

/* Multiplies the first generator by a unit, and adds a multiple of it to the last. */
static problem *with_other_generators(instance *I)
{
    problem *P = problem_copy(I->problem);
    const algebra *A = &P->ideal.algebra;
    const poly *first = I->problem->ideal.elements.items + 1;
    poly small = {0};
    add_terms(&small, 1, 1, 1, I);
    add_product(P->ideal.elements.items + 1, &small, first, A);
    add_terms(&small, 2, 1, 0, I);
    if (P->ideal.elements.count > 2)
        add_product(P->ideal.elements.items + P->ideal.elements.count - 1, &small, first, A);
    poly_clear(&small);
    return P;
}

static void an_integral_basis_depends_only_on_the_ideal(void **state)
{
    (void)state;
    slong unsaturated = 0;
    for (slong seed = 0; seed < rounds; seed++) {
        instance I = instance_draw(3000 + seed);
        const algebra *A = &I.problem->ideal.algebra;
        problem *other = with_other_generators(&I);
        solution s = basis_of(I.problem, NULL, 5, (basis_form){.integral = true});
        solution again = basis_of(other, searches[seed % 3], 4, (basis_form){.integral = true});
        solution minimal =
            basis_of(I.problem, searches[seed % 3], 1, (basis_form){true, true, true});
        assert_reduced(&s);
        assert_same_basis(&s, &again, I.problem);
        const poly_list *G = &s.basis->ideal.elements, *H = &minimal.basis->ideal.elements;
        assert_int_equal(G->count, H->count);
        for (slong k = 0; k < H->count; k++)
            assert_true(is_divisible(H->items + k, 0, &s) &&
                        is_divisible(G->items + k, 0, &minimal));
        for (int k = 0; k < 8; k++) {
            poly f = random_member(0, &I);
            assert_true(f.length == 0 || is_divisible(&f, poly_lead(&f, A), &s));
            poly_clear(&f);
        }
        unsaturated += G->count > 0 && poly_valuation(G->items, A) >= A->radii.denominator;
        solution_clear(&minimal);
        solution_clear(&again);
        solution_clear(&s);
        problem_free(other);
        problem_free(I.problem);
    }
    assert_true(6 * unsaturated >= rounds);
}

/* An exact problem that the generators could stand for, if they had only these digits. */
static problem *perturbed(instance *I, slong digits)
{
    problem *P = problem_copy(I->problem);
    const algebra *A = &P->ideal.algebra;
    for (poly *f = P->ideal.elements.items + 1;
         f < P->ideal.elements.items + P->ideal.elements.count; f++)
        if (f->length > 0)
            add_terms(f, 5, 2, poly_valuation(f, A) + digits * A->radii.denominator, I);
    return P;
}

/* Returns whether the digits gave an unmarked answer. */
static bool keeps_its_promise(instance *I, const char *name, basis_form form)
{
    slong digits = random_between(&I->rng, 1, 5);
    problem *input = perturbed(I, digits);
    input->ideal.precision = digits;
    solve_options options = options_for(name, digits, form);
    solution s;
    failure why;
    status code = general_basis(&s, input, &options, &why);
    if (code != STATUS_OK && code != STATUS_TOO_FEW_DIGITS)
        fail_msg("%s: %s", problem_text(input), why.message);
    bool promised = code == STATUS_OK && !s.basis->ideal.assumed;
    poly f = {0};
    add_terms(&f, 4, 3, -1, I);
    for (int k = 0; k < 2 && promised; k++) {
        problem *exact = perturbed(I, digits);
        solution truth = basis_of(exact, NULL, digits, form);
        assert_same_basis(&s, &truth, input);
        reduction r = forms_of(input, &f, name, digits),
                  true_form = forms_of(exact, &f, NULL, digits);
        assert_form(&r, true_form.forms->ideal.elements.items);
        reduction_clear(&true_form);
        reduction_clear(&r);
        solution_clear(&truth);
        problem_free(exact);
    }
    poly_clear(&f);
    solution_clear(&s);
    problem_free(input);
    return promised;
}

static void few_digits_hold_for_every_ideal(void **state)
{
    (void)state;
    slong promised = 0;
    for (slong seed = 0; seed < 2 * rounds; seed++) {
        instance I = instance_draw(4000 + seed);
        promised +=
            keeps_its_promise(&I, searches[seed / 8 % 4], (basis_form){.integral = seed % 5 < 2});
        problem_free(I.problem);
    }
    assert_true(promised >= rounds && promised < 2 * rounds);
}

/* Modulo 101 these are a regular sequence, whose syzygies the signatures all foresee. */
static void signatures_spare_the_reductions_to_zero(void **state)
{
    (void)state;
    problem *P = instance_new("katsura variables=5 p=101");
    for (int k = 0; k < 3; k++) {
        solution s = basis_of(P, searches[k], 5, (basis_form){0});
        assert_true(s.pairs > 0);
        assert_true(k == 0 ? s.zero_reductions > 0 : s.zero_reductions == 0);
        solution_clear(&s);
    }
    problem_free(P);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        rounds = strtol(argv[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strategies_agree),
        cmocka_unit_test(a_minimal_basis_reads_back),
        cmocka_unit_test(a_member_with_denominators_leaves_only_the_remainder),
        cmocka_unit_test(an_integral_basis_depends_only_on_the_ideal),
        cmocka_unit_test(few_digits_hold_for_every_ideal),
        cmocka_unit_test(signatures_spare_the_reductions_to_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

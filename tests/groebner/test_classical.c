#include "algorithms/groebner/f4/classical.h"
#include "algorithms/poly/staircase.h"
#include "generators/recipe.h"
#include "tests/support/support.h"

static const char *const fields[] = {"Qp(2)", "Qp(7)", "Fp(2)((t))", "Fp(3)((t))",
                                     "Fp(9223372036854775783)((t))"};
enum { FIELD_COUNT = sizeof fields / sizeof *fields };

static const exponent *lead_of(const poly *f, const algebra *A)
{
    return poly_monomial(f, poly_lead(f, A), A);
}

/* f -= c·(m / lead of g)·(g made monic). */
static void subtract_multiple(poly *f, const scalar *c, const exponent *m, const poly *g,
                              const algebra *A)
{
    poly sum = {0};
    poly_set(&sum, f, A);
    slong lead = poly_lead(g, A);
    fmpq_t factor, term;
    fmpq_init(factor);
    fmpq_init(term);
    scalar_div(factor, c, g->coefficients + lead, A->field);
    scalar_neg(factor, factor, A->field);
    for (slong t = 0; t < g->length; t++) {
        exponent product[LIMIT_VARIABLES];
        for (slong v = 0; v < A->variables; v++)
            product[v] = m[v] - poly_monomial(g, lead, A)[v] + poly_monomial(g, t, A)[v];
        scalar_mul(term, factor, g->coefficients + t, A->field);
        poly_push(&sum, term, product, A);
    }
    poly_collect(&sum, A);
    poly_clear(f);
    *f = sum;
    fmpq_clear(factor);
    fmpq_clear(term);
}

static const poly *find_divisor(const exponent *m, const poly *except, const ideal *G)
{
    for (const poly *g = G->elements.items; g != G->elements.items + G->elements.count; g++)
        if (g != except && g->length > 0 &&
            monomial_divides(lead_of(g, &G->algebra), m, G->algebra.variables))
            return g;
    return NULL;
}

/* The slow twin: schoolbook division with fractions, and Buchberger's test on every pair. */
static bool reduces_to_zero(const poly *f, const ideal *G)
{
    const algebra *A = &G->algebra;
    poly rest = {0};
    poly_set(&rest, f, A);
    while (rest.length > 0) {
        const poly *g = find_divisor(lead_of(&rest, A), NULL, G);
        if (!g)
            break;
        subtract_multiple(&rest, rest.coefficients + poly_lead(&rest, A), lead_of(&rest, A), g, A);
    }
    bool zero = rest.length == 0;
    poly_clear(&rest);
    return zero;
}

static bool is_basis(const ideal *G)
{
    const algebra *A = &G->algebra;
    fmpq_t one = {{1, 1}}, minus_one = {{0, 1}};
    scalar_neg(minus_one, one, A->field);
    bool holds = true;
    for (slong i = 0; i < G->elements.count; i++)
        for (slong j = 0; j < i && holds; j++) {
            const poly *f = G->elements.items + i, *g = G->elements.items + j;
            if (f->length == 0 || g->length == 0)
                continue;
            exponent lcm[LIMIT_VARIABLES];
            for (slong v = 0; v < A->variables; v++)
                lcm[v] = FLINT_MAX(lead_of(f, A)[v], lead_of(g, A)[v]);
            poly s = {0};
            subtract_multiple(&s, one, lcm, f, A);
            subtract_multiple(&s, minus_one, lcm, g, A);
            holds = reduces_to_zero(&s, G);
            poly_clear(&s);
        }
    fmpq_clear(minus_one);
    return holds;
}

static void assert_contained(const ideal *part, const ideal *basis)
{
    for (slong i = 0; i < part->elements.count; i++)
        assert_true(reduces_to_zero(part->elements.items + i, basis));
}

static void assert_reduced(const ideal *G)
{
    const algebra *A = &G->algebra;
    assert_true(A->radii.infinite && G->precision == PRECISION_EXACT);
    for (slong i = 0; i < G->elements.count; i++) {
        const poly *g = G->elements.items + i;
        assert_true(fmpq_is_one(g->coefficients + poly_lead(g, A)));
        for (slong t = 0; t < g->length; t++)
            assert_null(find_divisor(poly_monomial(g, t, A), g, G));
    }
}

/* Equal coefficient by coefficient, so a fraction that is not in lowest terms shows. */
static void assert_same(const ideal *a, const ideal *b)
{
    assert_int_equal(a->elements.count, b->elements.count);
    for (slong i = 0; i < a->elements.count; i++) {
        const poly *f = a->elements.items + i, *g = b->elements.items + i;
        assert_int_equal(f->length, g->length);
        assert_memory_equal(f->exponents, g->exponents,
                            (size_t)(f->length * a->algebra.variables) * sizeof(exponent));
        for (slong t = 0; t < f->length; t++)
            assert_true(fmpq_equal(f->coefficients + t, g->coefficients + t));
    }
}

typedef struct {
    ideal basis;
    status code;
    failure why;
    uint64_t operations;
} outcome;

static outcome compute(const ideal *generators, int threads)
{
    outcome out = {0};
    context ctx = {.meter.threads = threads, .why = &out.why};
    out.code = basis_classical(&out.basis, generators, &LOG_RADII_ZERO, 10, &ctx);
    out.operations = ctx.meter.operations;
    return out;
}

static outcome check(const ideal *claimed)
{
    outcome out = {0};
    context ctx = {.meter.threads = 2, .why = &out.why};
    out.code = classical_check_basis(&out.basis, claimed, &ctx);
    return out;
}

static void assert_basis(const char *field_name, const char *generators, const char *expected)
{
    problem *P = test_problem("field: %s\nvariables: x, y, z\n%s", field_name, generators);
    problem *Q = test_problem("field: %s\nvariables: x, y, z\n%s", field_name, expected);
    outcome got = compute(&P->ideal, 1);
    assert_int_equal(got.code, STATUS_OK);
    assert_reduced(&got.basis);
    assert_same(&got.basis, &Q->ideal);
    poly_list_clear(&got.basis.elements);
    problem_free(P);
    problem_free(Q);
}

static void known_bases(void **state)
{
    (void)state;
    assert_basis("Qp(2)", "x + 2*y + 2*z - 1, x^2 + 2*y^2 + 2*z^2 - x, 2*x*y + 2*y*z - y",
                 "x + 2*y + 2*z - 1, y*z + 6/5*z^2 - y/10 - 2/5*z, y^2 - 3/5*z^2 - y/5 + z/5,"
                 "z^3 - 79/210*z^2 + y/30 + z/70");
    assert_basis("Fp(3)((t))", "t*x^2 - y, (t + 1)*x*y - 1",
                 "y^2 - t/(t + 1)*x, x*y - 1/(t + 1), x^2 - y/t");
    assert_basis("Qp(2)", "x*y - 1, x^2, z^5 + y", "1");
    assert_basis("Qp(2)", "0, -2*x*y, 0, x*y", "x*y");
    assert_basis("Qp(2)", "log-radii: 0\norder: lex\n2*y^2 - x", "y^2 - x/2");
    assert_basis("Qp(2)", "x^30000 - 1, y^30000 - 1", "y^30000 - 1, x^30000 - 1");
    assert_basis("Qp(2)", "x^30000 - 1, x^18000 - 1", "x^6000 - 1");
}

/* Modulo any prime that divides c, each of these has other leads. */
static void no_prime_is_unlucky(void **state)
{
    (void)state;
    const char *c = "((2^31 - 1)*(2^61 - 1)*(2^62 + 135)*(2^63 + 29)*65521*30030)";
    char *close = test_format("x - y, x - (1 + %s)*y", c);
    char *far = test_format("x*y - 1, x*y - 1 + %s*x^2 - x", c);
    char *point = test_format("y - %s, x - 1/%s", c, c);
    assert_basis("Qp(3)", close, "y, x");
    assert_basis("Qp(3)", far, point);
    free(close);
    free(far);
    free(point);
}

/* Few terms and small coefficients, so that falls of degree and common zeros are frequent. */
static problem *random_system(random_state *rng, slong trial)
{
    slong n = random_between(rng, 1, 3), count = n + random_between(rng, -1, 2);
    problem *P = test_problem("field: %s\nvariables: %.*s\n0", fields[trial % FIELD_COUNT],
                              (int)(2 * n - 1), "x,y,z");
    const algebra *A = &P->ideal.algebra;
    slong least_degree = random_between(rng, 0, 1);
    fmpq_t c;
    fmpq_init(c);
    for (slong i = 0; i < count; i++) {
        poly *f = poly_list_append(&P->ideal.elements);
        for (slong terms = random_between(rng, 1, 5); terms > 0; terms--) {
            exponent m[LIMIT_VARIABLES] = {0};
            for (slong degree = random_between(rng, least_degree, 3); degree > 0; degree--)
                m[random_between(rng, 0, n - 1)]++;
            scalar_set_si(c, random_between(rng, -3, 3), A->field);
            scalar_shift(c, c, random_between(rng, -1, 1), A->field);
            poly_push(f, c, m, A);
        }
        poly_collect(f, A);
    }
    fmpq_clear(c);
    return P;
}

/* Adds multiples of elements to others, which keeps the ideal. */
static void mix(ideal *I, random_state *rng)
{
    const algebra *A = &I->algebra;
    fmpq_t c;
    fmpq_init(c);
    poly_list_append(&I->elements);
    for (slong round = 0; round < 4; round++) {
        poly *f = I->elements.items + random_between(rng, 0, I->elements.count - 1);
        const poly *g = I->elements.items + random_between(rng, 0, I->elements.count - 1);
        if (f == g || g->length == 0)
            continue;
        exponent m[LIMIT_VARIABLES];
        monomial_set(m, lead_of(g, A), A->variables);
        m[random_between(rng, 0, A->variables - 1)] += (exponent)random_between(rng, 0, 1);
        random_unit(c, rng, 2, A->field);
        subtract_multiple(f, c, m, g, A);
    }
    fmpq_clear(c);
}

static void random_systems_give_their_basis(void **state)
{
    (void)state;
    random_state rng = random_seeded(1);
    slong several = 0;
    for (slong trial = 0; trial < 400; trial++) {
        problem *P = random_system(&rng, trial);
        outcome got = compute(&P->ideal, 1);
        assert_int_equal(got.code, STATUS_OK);
        assert_reduced(&got.basis);
        assert_true(is_basis(&got.basis));
        assert_contained(&P->ideal, &got.basis);
        several += got.basis.elements.count > 2;

        /* The twin has confirmed got.basis for its own ideal, so here the whole answer is
         * known beforehand. */
        poly_list_set(&P->ideal.elements, &got.basis.elements, &P->ideal.algebra);
        mix(&P->ideal, &rng);
        outcome again = compute(&P->ideal, 1);
        assert_same(&again.basis, &got.basis);
        poly_list_clear(&again.basis.elements);
        poly_list_clear(&got.basis.elements);
        problem_free(P);
    }
    assert_true(several > 50);
}

static void the_check_agrees_with_its_twin(void **state)
{
    (void)state;
    random_state rng = random_seeded(2);
    slong verdicts[2] = {0};
    for (slong trial = 0; trial < 400; trial++) {
        problem *P = random_system(&rng, trial);
        if (trial % 2 == 0) {
            outcome got = compute(&P->ideal, 1);
            poly_list_clear(&P->ideal.elements);
            P->ideal.elements = got.basis.elements;
            mix(&P->ideal, &rng);
        }
        P->ideal.algebra.order = (monomial_order)(trial % 3);
        outcome got = check(&P->ideal);
        bool holds = is_basis(&P->ideal);
        assert_int_equal(got.code, holds ? STATUS_OK : STATUS_BAD_INPUT);
        if (holds) {
            assert_int_equal(got.basis.algebra.order, P->ideal.algebra.order);
            assert_reduced(&got.basis);
            assert_contained(&P->ideal, &got.basis);
            assert_contained(&got.basis, &P->ideal);
        }
        verdicts[holds]++;
        poly_list_clear(&got.basis.elements);
        problem_free(P);
    }
    assert_true(verdicts[false] > 50 && verdicts[true] > 50);
}

static problem *instance(const char *description)
{
    problem *P;
    failure why;
    assert_int_equal(generate(&P, description, &why), STATUS_OK);
    return P;
}

static void threads_change_nothing(void **state)
{
    (void)state;
    problem *P = instance("katsura variables=8");
    outcome one = compute(&P->ideal, 1), three = compute(&P->ideal, 3);
    assert_int_equal(one.basis.elements.count, 74);
    assert_same(&one.basis, &three.basis);
    assert_true(one.operations > 0 && one.operations == three.operations);
    poly_list_clear(&one.basis.elements);
    poly_list_clear(&three.basis.elements);
    problem_free(P);
}

/* The check reduces the pairs that the Hilbert bound skipped, and sees one changed coefficient. */
static void named_systems_pass_the_check(void **state)
{
    (void)state;
    const struct {
        const char *description;
        slong dimension;
    } systems[] = {{"katsura variables=7", 64}, {"cyclic variables=6", 156},
                   {"eco variables=8", 64},     {"noon variables=4", 73},
                   {"reimer variables=5", 144}, {"katsura variables=5 field=Fp(65521)((t))", 16}};
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++) {
        problem *P = instance(systems[i].description);
        outcome got = compute(&P->ideal, 2), checked = check(&got.basis);
        assert_int_equal(checked.code, STATUS_OK);
        assert_same(&checked.basis, &got.basis);
        slong dimension;
        assert_int_equal(
            staircase_size(&dimension, &got.basis.elements, &got.basis.algebra, &got.why),
            STATUS_OK);
        assert_int_equal(dimension, systems[i].dimension);

        poly *last = got.basis.elements.items + got.basis.elements.count - 1;
        scalar *c = last->coefficients + last->length - 1;
        scalar_shift(c, c, 1, &P->field);
        assert_int_equal(check(&got.basis).code, STATUS_BAD_INPUT);
        poly_list_clear(&got.basis.elements);
        poly_list_clear(&checked.basis.elements);
        problem_free(P);
    }
}

static void assert_refused(const char *text, status code, const char *cause)
{
    problem *P = test_problem("field: Fp(65521)((t))\nvariables: x, y\n%s", text);
    outcome got = P->is_basis ? check(&P->ideal) : compute(&P->ideal, 1);
    assert_int_equal(got.code, code);
    assert_contains(got.why.message, cause);
    problem_free(P);
}

static void refusals_name_their_cause(void **state)
{
    (void)state;
    assert_refused("log-radii: 0\nprecision: 5\nx, y", STATUS_BAD_INPUT, "another strategy");
    assert_refused("given: basis\n0, x^2 - y, y^5, x*y - 1", STATUS_BAD_INPUT, "elements 2 and 4");
    assert_refused("given: basis\nx^2 - 1, y, x", STATUS_BAD_INPUT, "elements 1 and 3");
    assert_refused("x^60000*y - 1, x*y^60000 - 1", STATUS_PAST_LIMIT, "degree");
    assert_refused("given: basis\norder: lex\nx - y^90000, x^90000", STATUS_PAST_LIMIT, "degree");
    assert_refused("(x + y + 1)^50, t^300000*x^51 + 1", STATUS_PAST_LIMIT, "MiB");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_bases),
        cmocka_unit_test(no_prime_is_unlucky),
        cmocka_unit_test(random_systems_give_their_basis),
        cmocka_unit_test(the_check_agrees_with_its_twin),
        cmocka_unit_test(threads_change_nothing),
        cmocka_unit_test(named_systems_pass_the_check),
        cmocka_unit_test(refusals_name_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

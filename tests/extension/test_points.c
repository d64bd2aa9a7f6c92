#include "generators/extended.h"
#include "tests/extension/fields.h"

enum { ROOTS = 5, ASKED = 9 };

static char *random_number(random_state *rng, slong valuation, const problem *like)
{
    poly c = {0};
    poly_take_coefficient(&c, random_coefficient(rng, 3, true, &like->field), valuation,
                          (const exponent[2]){0}, &like->ideal.algebra);
    char *text = coefficient_text(c.coefficients, &like->field);
    poly_clear(&c);
    return text;
}

/* Whether the ball holds the point whose coordinates are the two constants of `point`. */
static bool holds(const point_ball *ball, const problem *point)
{
    const field *k = &point->field;
    slong d = field_degree(k);
    bool near = true;
    for (slong i = 0; i < 2; i++) {
        scalar gap[3] = {{0, 1}, {0, 1}, {0, 1}};
        const poly *x = point->ideal.elements.items + i;
        for (slong j = 0; j < d; j++)
            scalar_sub(gap + j, ball->coordinates + i * d + j,
                       x->length ? x->coefficients + j : gap + j, k);
        near = near && coefficient_valuation(gap, k) >= ball->precision;
        for (slong j = 0; j < d; j++)
            fmpq_clear(gap + j);
    }
    return near;
}

static void assert_each_point_has_its_ball(const locus *set, problem *const *points, bool exact)
{
    slong total = 0;
    for (const point_ball *ball = set->balls; ball < set->balls + set->ball_count; ball++) {
        slong inside = 0;
        for (int k = 0; k < ROOTS; k++)
            inside += holds(ball, points[k]);
        assert_int_equal(inside, ball->count);
        assert_true(!exact || ball->precision == ASKED);
        total += inside;
    }
    assert_int_equal(total, ROOTS);
    assert_in_range(set->ball_count, exact ? ROOTS - 1 : 2, ROOTS - 1);
}

/* Two close roots, a double one and one on the rim; and two that are not rational. */
static void finds_planted_points(void **state)
{
    (void)state;
    for (size_t seed = 0; seed < 2 * COUNT(extensions); seed++) {
        bool exact = seed % 2 == 0;
        char *header = test_format("field: %s\nvariables: y, x\n", extensions[seed / 2]);
        problem *like = test_problem("%sx", header), *points[ROOTS];
        random_state rng = random_seeded(seed);
        static const slong valuations[] = {0, 4, 1, -1};
        char *c[4];
        for (int k = 0; k < 4; k++)
            c[k] = random_number(&rng, valuations[k], like);
        char *roots[ROOTS] = {test_format("(%s)", c[0]), test_format("(%s + %s)", c[0], c[1]),
                              test_format("(%s)", c[2]), test_format("(%s)", c[2]),
                              test_format("(%s)", c[3])};
        for (int k = 0; k < ROOTS; k++)
            points[k] =
                test_problem("%sprecision: exact\n%s*a + 1, %s", header, roots[k], roots[k]);
        text_buffer pi = {0};
        buffer_add_uniformizer(&pi, &like->field);
        char *uniformizer = buffer_finish(&pi);
        problem *P = test_problem("%slog-radii: %s\nprecision: %s\ny - a*x - 1, (x^2 - %s^5)*"
                                  "(x - %s)*(x - %s)*(x - %s)*(x - %s)*(x - %s)",
                                  header, seed % 4 < 2 ? "1" : "3/2, 1", exact ? "exact" : "61",
                                  uniformizer, roots[0], roots[1], roots[2], roots[3], roots[4]);
        locus set;
        failure why;
        if (any_field_points(&set, P, &(solve_options){.precision = ASKED}, &why))
            fail_msg("%zu: %s", seed, why.message);
        assert_int_equal(set.dimension, ROOTS + 2);
        assert_each_point_has_its_ball(&set, points, exact);
        slong counted = 0, irrational = 0;
        for (const valuation_row *row = set.rows; row < set.rows + set.row_count; row++) {
            slope v = row->valuations[1].value;
            counted += row->count;
            irrational += v.numerator == 5 && v.denominator == 2 ? row->count : 0;
        }
        assert_int_equal(counted, ROOTS + 2);
        assert_int_equal(irrational, 2);
        locus_clear(&set);
        for (int k = 0; k < ROOTS; k++) {
            problem_free(points[k]);
            free(roots[k]);
            flint_free(k < 4 ? c[k] : uniformizer);
        }
        problem_free(P);
        problem_free(like);
        free(header);
    }
}

static void exact_points_are_followed_to_twice_the_digits(void **state)
{
    (void)state;
    static const struct {
        const char *radii, *polynomial;
        slong balls, precision;
    } cases[] = {{"0", "(x-1)*(x-1-5^6)", 2, 7},
                 {"3000", "(x-1)*(x-1-5^10)", 1, 5},
                 {"1/2", "(x-1)^2*((x-1)^2-5^13)", 1, 7}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        problem *P = test_problem("field: Qp(5)[a]/(a^2-2)\nvariables: x\nlog-radii: %s\n"
                                  "precision: exact\n%s",
                                  cases[k].radii, cases[k].polynomial);
        locus set;
        failure why;
        assert_false(any_field_points(&set, P, &(solve_options){.precision = 5}, &why));
        assert_int_equal(set.ball_count, cases[k].balls);
        assert_int_equal(set.balls[0].count, 2 / cases[k].balls);
        assert_int_equal(set.balls[0].precision, cases[k].precision);
        locus_clear(&set);
        problem_free(P);
    }
}

static bool within_budget(void *ticks, const stage_progress *now)
{
    (void)now;
    return ++*(int *)ticks < 1000;
}

/* Digits alone would take thousands here. */
static void thick_and_far_points_need_few_digits(void **state)
{
    (void)state;
    static const struct {
        const char *generators;
        slong dimension, simple;
    } cases[] = {{"(x - 1/2 - a)^6, (y - x)^6", 36, 0},
                 {"(x - a - 1)^40*(x - 3), y - a*x", 41, 1},
                 {"x^9*(x - 1), y^5 - x^2*y^4", 50, 1},
                 {"(5^30*x - a - 1)*(x - a)*(x - 1)^2, y - x", 4, 2}};
    for (size_t k = 0; k < 2 * COUNT(cases); k++) {
        problem *P =
            test_problem("field: Qp(5)[a]/(a^2 - %d)\nvariables: x, y\nprecision: exact\n%s",
                         k % 2 ? 5 : 2, cases[k / 2].generators);
        int ticks = 0;
        solve_options options = {.radii = &LOG_RADII_INFINITE,
                                 .precision = 40,
                                 .observer = {within_budget, NULL, &ticks}};
        locus set;
        failure why;
        if (any_field_points(&set, P, &options, &why))
            fail_msg("%zu: %s", k, why.message);
        slong simple = 0, total = 0;
        for (slong b = 0; b < set.ball_count; b++) {
            assert_int_equal(set.balls[b].precision, 40);
            simple += set.balls[b].count == 1;
            total += set.balls[b].count;
        }
        assert_int_equal(simple, cases[k / 2].simple);
        assert_int_equal(total, cases[k / 2].dimension);
        assert_int_equal(set.dimension, total);
        assert_in_range(set.working_precision, 1, 200);
        locus_clear(&set);
        problem_free(P);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_planted_points),
        cmocka_unit_test(thick_and_far_points_need_few_digits),
        cmocka_unit_test(exact_points_are_followed_to_twice_the_digits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

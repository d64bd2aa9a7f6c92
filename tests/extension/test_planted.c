/* Grids of points that are close, multiple, far and zero, sheared by x = u - λ·y.
 *
 *     extension_planted [ROUNDS]
 */
#include "algorithms/points/polygon.h"
#include "tests/extension/fields.h"

enum { MOST_ROOTS = 4, ASKED = 6, RATIONAL = 1000000 };

static slong rounds = 42;

/* `count` roots at a distance of valuation twice_offset/2 from the centre, which is odd. */
typedef struct {
    poly centre;
    slong count, twice_offset;
} root;

typedef struct {
    problem *ideal;
    algebra flat; /* at log-radii 0 */
    bool in_base;
    poly shear;
    root roots[2][MOST_ROOTS];
    slong root_counts[2];
    random_state rng;
} grid;

static slong draw(grid *G, slong below)
{
    return (slong)(random_word(&G->rng) % (uint64_t)below);
}

static void add_number(poly *c, slong valuation, grid *G)
{
    const field *k = G->flat.field;
    poly term = {0};
    scalar digit = {0, 1};
    for (exponent j = 0; j < (G->in_base ? 1 : field_degree(k)); j++) {
        scalar_set_si(&digit, j == 0 ? 1 + 30 * draw(G, 3) : draw(G, 9), k);
        poly_push(&term, &digit, (const exponent[]){0, 0, j}, &G->flat);
    }
    if (!G->in_base)
        flat_shift(&term, valuation, &G->flat);
    for (slong t = 0; t < term.length && G->in_base; t++)
        scalar_shift(term.coefficients + t, term.coefficients + t, valuation, k);
    flat_add(c, &term, draw(G, 2), &G->flat);
    poly_clear(&term);
}

static void draw_axis(poly *product, const poly *u, int axis, grid *G)
{
    const algebra *F = &G->flat;
    poly_push(product, &(scalar){1, 1}, (const exponent[3]){0}, F);
    G->root_counts[axis] = 1 + draw(G, axis == 0 ? MOST_ROOTS : 2);
    for (root *r = G->roots[axis]; r < G->roots[axis] + G->root_counts[axis]; r++) {
        bool is_close = r > G->roots[axis] && draw(G, 2);
        if (is_close)
            poly_set(&r->centre, &r[-1].centre, F);
        if (is_close || draw(G, 6))
            add_number(&r->centre, is_close ? 1 + draw(G, 9) : draw(G, 2) * (draw(G, 6) - 3), G);
        bool is_pair = axis == 0 && !G->in_base && draw(G, 6) == 0;
        r->count = is_pair ? 2 : 1 + draw(G, 2) * draw(G, 3);
        r->twice_offset = is_pair ? 2 * draw(G, 5) - 1 : RATIONAL;
        poly linear = {0}, factor = {0};
        poly_set(&linear, u, F);
        flat_add(&linear, &r->centre, true, F);
        poly_set(&factor, &linear, F);
        for (slong k = 1; k < r->count; k++)
            flat_multiply(&factor, &linear, F);
        poly_clear(&linear);
        if (is_pair)
            add_number(&linear, r->twice_offset, G);
        /* Its valuation must be the odd one. */
        r->twice_offset = is_pair ? poly_valuation(&linear, F) : RATIONAL;
        assert_true(!is_pair || r->twice_offset % 2 != 0);
        flat_add(&factor, &linear, true, F);
        flat_multiply(product, &factor, F);
        poly_clear(&linear);
        poly_clear(&factor);
    }
    poly_unflatten(product, &G->ideal->ideal.algebra);
}

static void grid_init(grid *G, slong seed)
{
    *G = (grid){.rng = random_seeded((uint64_t)seed), .in_base = seed % 3 == 0};
    G->ideal =
        test_problem("field: %s\nvariables: x, y\n0", extensions[(size_t)seed % COUNT(extensions)]);
    G->flat = flat_algebra_at(&G->ideal->ideal.algebra, &LOG_RADII_ZERO);
    if (draw(G, 2))
        add_number(&G->shear, draw(G, 2), G);
    poly y = {0}, u = {0};
    poly_push(&y, &(scalar){1, 1}, (const exponent[]){0, 1, 0}, &G->flat);
    poly_set(&u, &y, &G->flat);
    flat_multiply(&u, &G->shear, &G->flat);
    poly_push(&u, &(scalar){1, 1}, (const exponent[]){1, 0, 0}, &G->flat);
    poly_list *elements = &G->ideal->ideal.elements;
    poly_list_clear(elements);
    draw_axis(poly_list_append(elements), &u, 0, G);
    draw_axis(poly_list_append(elements), &y, 1, G);
    poly_clear(&u);
    poly_clear(&y);
}

static void grid_clear(grid *G)
{
    for (int k = 0; k < 2 * MOST_ROOTS; k++)
        poly_clear(&G->roots[k % 2][k / 2].centre);
    poly_clear(&G->shear);
    problem_free(G->ideal);
}

/* Twice the valuation of a coordinate less a centre, which may be null. */
static slong twice_distance(const root *u, const root *y, int variable, const scalar *centre,
                            const grid *G)
{
    poly gap = {0};
    poly_set(&gap, &y->centre, &G->flat);
    if (variable == 0) {
        flat_multiply(&gap, &G->shear, &G->flat);
        flat_add(&gap, &u->centre, true, &G->flat);
    }
    poly c = {0};
    slong d = field_degree(G->flat.field);
    for (exponent j = 0; j < d && centre; j++)
        poly_push(&c, centre + variable * d + j, (const exponent[]){0, 0, j}, &G->flat);
    flat_add(&gap, &c, variable == 1, &G->flat);
    slong twice = gap.length > 0 ? 2 * poly_valuation(&gap, &G->flat) : RATIONAL;
    poly_clear(&c);
    poly_clear(&gap);
    return variable == 0 ? FLINT_MIN(twice, u->twice_offset) : twice;
}

static bool is_in_ball(const root *u, const root *y, const point_ball *ball, const grid *G)
{
    return twice_distance(u, y, 0, ball->coordinates, G) >= 2 * ball->precision &&
           twice_distance(u, y, 1, ball->coordinates, G) >= 2 * ball->precision;
}

static bool fits_row(const slong *twice, const valuation_row *row)
{
    bool fits = true;
    for (int i = 0; i < 2; i++) {
        point_valuation v = row->valuations[i];
        slong gap = twice[i] * v.value.denominator - 2 * v.value.numerator;
        fits = fits && (v.exact ? gap == 0 : gap >= 0);
    }
    return fits;
}

typedef struct {
    slong dimension, inside[64], in_row[64];
} tally;

static void tally_point(tally *T, const root *u, const root *y, const locus *set, const grid *G)
{
    const log_radii *radii = &set->space->ideal.algebra.radii;
    slong twice[2], count = u->count * y->count, simple = 0, clusters = 0, rows = 0;
    for (int i = 0; i < 2; i++)
        if ((twice[i] = twice_distance(u, y, i, NULL, G)) * radii->denominator <
                -2 * radii->numerators[i] &&
            !radii->infinite)
            return;
    T->dimension += count;
    for (slong k = 0; k < set->ball_count; k++)
        if (is_in_ball(u, y, set->balls + k, G)) {
            bool is_cluster = set->balls[k].count > 1;
            T->inside[k] += is_cluster && simple > 0 ? 0 : count;
            *(is_cluster ? &clusters : &simple) += 1;
        }
    assert_true(simple + clusters > 0 || u->twice_offset != RATIONAL);
    assert_true(simple <= 1 && clusters <= 1);
    for (slong k = 0; k < set->row_count; k++) {
        T->in_row[k] += fits_row(twice, set->rows + k) ? count : 0;
        rows += fits_row(twice, set->rows + k);
    }
    assert_true(rows > 0);
}

static void check(const locus *set, const grid *G, bool exact)
{
    tally T = {0};
    for (const root *u = G->roots[0]; u < G->roots[0] + G->root_counts[0]; u++)
        for (const root *y = G->roots[1]; y < G->roots[1] + G->root_counts[1]; y++)
            tally_point(&T, u, y, set, G);
    assert_int_equal(set->dimension, T.dimension);
    for (slong k = 0; k < set->ball_count; k++) {
        assert_int_equal(set->balls[k].count, T.inside[k]);
        assert_true(!exact || set->balls[k].precision >= ASKED);
    }
    for (slong k = 0; k < set->row_count; k++) {
        assert_in_range(set->rows[k].count, 1, T.in_row[k]);
        T.dimension -= set->rows[k].count;
        for (int i = 0; i < 2 && exact; i++)
            assert_true(set->rows[k].valuations[i].exact ||
                        set->rows[k].valuations[i].value.numerator == ASKED);
    }
    assert_int_equal(T.dimension, 0);
}

static bool finds(const problem *P, const log_radii *radii, const grid *G)
{
    locus set;
    failure why;
    bool exact = P->ideal.precision == PRECISION_EXACT;
    status code =
        any_field_points(&set, P, &(solve_options){.radii = radii, .precision = ASKED}, &why);
    if (code == STATUS_OK)
        check(&set, G, exact);
    else if (exact || (code != STATUS_TOO_FEW_DIGITS && code != STATUS_NOT_ZERO_DIMENSIONAL))
        fail_msg("%s\n%s", why.message, problem_text(P));
    locus_clear(&set);
    return code == STATUS_OK;
}

/* From the exact ideal, from a few digits of its generators, and from a few of its basis. */
static void every_statement_holds(void **state)
{
    (void)state;
    static const char *const all_radii[] = {"0",     "0",         "3",   "1, 0",
                                            "-1, 2", "1/2, -1/2", "inf", "40"};
    slong answered = 0, asked = 0;
    for (slong seed = 0; seed < rounds; seed++) {
        grid G;
        grid_init(&G, seed);
        log_radii radii = radii_of(all_radii[draw(&G, COUNT(all_radii))], G.ideal);
        finds(G.ideal, &radii, &G);
        if (!radii.infinite) {
            monomial_order order = (monomial_order)draw(&G, 3);
            slong digits = 3 + draw(&G, 50);
            solution s = solved(
                G.ideal, (solve_options){.radii = &radii, .order = &order, .precision = digits});
            G.ideal->ideal.algebra.radii = radii;
            G.ideal->ideal.precision = digits;
            answered += finds(s.basis, &radii, &G) + finds(G.ideal, &radii, &G);
            asked += 2;
            solution_clear(&s);
        }
        grid_clear(&G);
    }
    assert_true(4 * answered >= 3 * asked);
}

int main(int argc, char **argv)
{
    rounds = argc > 1 ? strtol(argv[1], NULL, 10) : rounds;
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_statement_holds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

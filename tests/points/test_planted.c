/* Plants points, and holds all that points_find says against them.
 *
 *     points_planted [INSTANCES [FIRST_SEED]]
 */
#include "algorithms/commands/points.h"
#include "tests/points/planted.h"

enum { MOST_SLOTS = 400 };

static slong instance_count = 150, first_seed = 1;

/* The planted points in the polydisc, each as often as its multiplicity. */
typedef struct {
    const planted *slots[MOST_SLOTS];
    slong count, variables;
    const field *field;
} truth;

/* The valuation of a coordinate minus a rational number; the denominator is 0 if they are equal. */
static slope distance(const planted *P, slong i, const scalar *to, const field *k)
{
    scalar gap;
    fmpq_init(&gap);
    scalar_sub(&gap, P->centre + i, to, k);
    slope along = {fmpq_is_zero(&gap) ? 0 : scalar_valuation(&gap, k), !fmpq_is_zero(&gap)};
    fmpq_clear(&gap);
    return nearer(along, P->offset[i]);
}

static bool reaches(slope valuation, slope bound)
{
    return valuation.denominator == 0 || !slope_less(valuation, bound);
}

static bool is_rational(const planted *P)
{
    return !P->offset[0].denominator && !P->offset[1].denominator && !P->offset[2].denominator;
}

static bool is_near(const planted *P, const scalar *centre, slong digits, const truth *T)
{
    bool near = true;
    for (slong i = 0; i < T->variables; i++)
        near = near && reaches(distance(P, i, centre + i, T->field), slope_whole(digits));
    return near;
}

static truth truth_in(const garden *G, const log_radii *radii)
{
    truth T = {.variables = G->ideal->ideal.algebra.variables, .field = &G->ideal->field};
    for (const planted *P = G->points; P < G->points + G->count; P++) {
        bool inside = true;
        for (slong i = 0; i < T.variables; i++)
            inside = inside && (radii->infinite ||
                                reaches(distance(P, i, &(scalar){0, 1}, T.field),
                                        (slope){-radii->numerators[i], radii->denominator}));
        for (slong k = 0; inside && k < P->count; k++)
            T.slots[T.count++] = P;
    }
    return T;
}

/* Gives each claim a slot of its own, by augmenting paths. */
typedef struct {
    bool fits[MOST_SLOTS][MOST_SLOTS], seen[MOST_SLOTS];
    slong owners[MOST_SLOTS]; /* a claim's number plus 1 */
    slong claims, slots;
} matching;

static bool place(matching *M, slong claim)
{
    for (slong s = 0; s < M->slots; s++)
        if (M->fits[claim][s] && !M->seen[s]) {
            M->seen[s] = true;
            if (M->owners[s] == 0 || place(M, M->owners[s] - 1)) {
                M->owners[s] = claim + 1;
                return true;
            }
        }
    return false;
}

static bool place_last(matching *M)
{
    memset(M->seen, 0, sizeof M->seen);
    return place(M, M->claims++);
}

static const char *valuations_fault(const locus *found, const truth *T, matching *M)
{
    *M = (matching){.slots = T->count};
    for (const valuation_row *row = found->rows; row && row < found->rows + found->row_count; row++)
        for (slong k = 0; k < row->count; k++) {
            for (slong s = 0; s < T->count; s++) {
                bool fits = true;
                for (slong i = 0; i < T->variables; i++) {
                    slope v = distance(T->slots[s], i, &(scalar){0, 1}, T->field);
                    point_valuation said = row->valuations[i];
                    fits = fits && reaches(v, said.value) &&
                           (!said.exact || (v.denominator > 0 && !slope_less(said.value, v)));
                }
                M->fits[M->claims][s] = fits;
            }
            if (!place_last(M))
                return "a wrong valuation";
        }
    return M->claims == T->count ? NULL : "the valuations miss a point";
}

/* The points that are rational or in a cluster are just those that the balls claim. */
static const char *balls_fault(const locus *found, const truth *T, matching *M)
{
    *M = (matching){.slots = T->count};
    bool clustered[MOST_SLOTS] = {0};
    for (slong k = 0; k < found->ball_count; k++) {
        const point_ball *ball = found->balls + k;
        for (slong claim = 0; claim < ball->count; claim++) {
            for (slong s = 0; s < T->count; s++) {
                const planted *P = T->slots[s];
                bool near = is_near(P, ball->coordinates, ball->precision, T);
                if (near && ball->count > 1 && claim == 0 && clustered[s])
                    return "two clusters meet";
                clustered[s] |= near && ball->count > 1;
                M->fits[M->claims][s] =
                    near && (ball->count > 1 || (P->count == 1 && is_rational(P)));
            }
            if (!place_last(M))
                return ball->count > 1 ? "a cluster counts too many" : "a wrong point";
        }
    }
    for (slong s = 0; s < T->count; s++)
        if (M->owners[s] == 0 && (clustered[s] || is_rational(T->slots[s])))
            return clustered[s] ? "a cluster counts too few" : "a rational point is missed";
    return NULL;
}

/* Exact input gets its digits, and only what agrees to twice as many stays a cluster. */
static const char *sharpness_fault(const locus *found, const truth *T, slong asked)
{
    for (slong k = 0; k < found->ball_count; k++) {
        const point_ball *ball = found->balls + k;
        if (ball->precision < asked)
            return "too few digits";
        const planted *first = NULL;
        for (slong s = 0; s < T->count && ball->count > 1; s++)
            if (is_near(T->slots[s], ball->coordinates, ball->precision, T)) {
                first = first ? first : T->slots[s];
                if (!is_near(T->slots[s], first->centre, 2 * asked, T))
                    return "a cluster that could be parted";
            }
    }
    for (slong k = 0; k < found->row_count; k++)
        for (slong i = 0; i < T->variables; i++) {
            point_valuation said = found->rows[k].valuations[i];
            if (!said.exact && said.value.numerator < asked)
                return "a valuation is left open";
        }
    return NULL;
}

typedef struct {
    slong refused, points, clusters;
    matching matching;
} tally;

static void check(const problem *input, const garden *G, const solve_options *options, slong seed,
                  tally *t)
{
    bool exact = input->ideal.precision == PRECISION_EXACT;
    locus found;
    failure why;
    status code = points_find(&found, input, options, &why);
    truth T = truth_in(G, options->radii);
    const char *fault = NULL;
    if (code == STATUS_TOO_FEW_DIGITS && !exact)
        t->refused++;
    else if (code != STATUS_OK)
        fault = why.message;
    else if (found.dimension != T.count || found.space->ideal.assumed)
        fault = "a wrong or assumed dimension";
    else if (!(fault = valuations_fault(&found, &T, &t->matching)) &&
             !(fault = balls_fault(&found, &T, &t->matching)) && exact)
        fault = sharpness_fault(&found, &T, options->precision);
    if (fault)
        fail_msg("seed %ld, at %ld digits: %s in\n%s", seed, options->precision, fault,
                 problem_text(input));
    for (slong k = 0; k < found.ball_count; k++)
        *(found.balls[k].count == 1 ? &t->points : &t->clusters) += 1;
    locus_clear(&found);
}

static log_radii radii_of(const char *text, slong n)
{
    log_radii radii;
    failure why;
    assert_int_equal(log_radii_read(&radii, text, n, &why), STATUS_OK);
    return radii;
}

static void check_seed(slong seed, tally *t)
{
    random_state rng = random_seeded((uint64_t)seed);
    garden *G = array_new(1, sizeof *G);
    (seed % 2 ? plant_grid : plant_scattered)(
        G, PICK(&rng, "Qp(2)", "Qp(2)", "Qp(3)", "Qp(101)", "Fp(2)((t))", "Fp(3)((t))"), &rng);
    slong n = G->ideal->ideal.algebra.variables;
    log_radii radii = radii_of(PICK(&rng, "0", "0", "0", "1", "2", "-1", "1/2", "2/3"), n);
    if (random_between(&rng, 0, 3) == 0)
        radii.numerators[random_between(&rng, 0, n - 1)] -= radii.denominator;
    solve_options options = {.radii = &radii, .precision = random_between(&rng, 1, 16)};
    check(G->ideal, G, &options, seed, t);

    /* A basis cut to some digits stands for the planted ideal, among others. */
    log_radii wider = random_between(&rng, 0, 3) ? radii : radii_of("2", n);
    solution cut;
    failure why;
    assert_int_equal(solve(&cut, G->ideal, &(solve_options){&wider, .precision = 60}, &why),
                     STATUS_OK);
    for (slong digits = random_between(&rng, 30, 60); digits > 0; digits = digits * 2 / 5) {
        ideal_truncate(&cut.basis->ideal, digits);
        options.precision = digits;
        check(cut.basis, G, &options, seed, t);
    }
    solution_clear(&cut);
    garden_clear(G);
    flint_free(G);
}

static void every_planted_point_is_found_again(void **state)
{
    (void)state;
    tally *t = array_new(1, sizeof *t);
    for (slong seed = first_seed; seed < first_seed + instance_count; seed++)
        check_seed(seed, t);
    print_message("%ld ideals: %ld points and %ld clusters found, %ld inputs refused\n",
                  instance_count, t->points, t->clusters, t->refused);
    assert_true(instance_count < 50 || (t->points > instance_count && t->clusters > 0));
    flint_free(t);
}

/* Multiplicities up to 50 along one axis, and poles and log-radii up to 100. */
static void thick_and_far_points_are_found_again(void **state)
{
    (void)state;
    tally *t = array_new(1, sizeof *t);
    for (slong seed = first_seed; seed < first_seed + instance_count / 5; seed++) {
        random_state rng = random_seeded((uint64_t)seed);
        garden *G = array_new(1, sizeof *G);
        G->thickest = seed % 3 == 0 ? 50 : seed % 3 == 1 ? random_between(&rng, 4, 50) : 0;
        G->farthest = G->thickest > 0 ? 3 : 100;
        plant_grid(G, PICK(&rng, "Qp(2)", "Qp(5)", "Qp(101)", "Fp(3)((t))"), &rng);
        log_radii radii = radii_of(PICK(&rng, "100", "100", "inf", "37/2", "1"),
                                   G->ideal->ideal.algebra.variables);
        check(G->ideal, G, &(solve_options){&radii, .precision = random_between(&rng, 1, 16)}, seed,
              t);
        garden_clear(G);
        flint_free(G);
    }
    assert_true(instance_count < 50 || (t->points > 0 && t->clusters > 0));
    flint_free(t);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        instance_count = strtol(argv[1], NULL, 10);
    if (argc > 2)
        first_seed = strtol(argv[2], NULL, 10);
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_planted_point_is_found_again),
                                       cmocka_unit_test(thick_and_far_points_are_found_again)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

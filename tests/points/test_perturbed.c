/* Draws equations with errors and tails of their own, and a true system within those. All that is
 * said of the equations is held against the exact answers for the true system.
 *
 *     points_perturbed [TRIALS [FIRST_SEED]]
 */
#include "algorithms/commands/answer.h"
#include "algorithms/points/box.h"
#include "algorithms/points/polygon.h"
#include "algorithms/text/read.h"
#include "algorithms/text/values.h"
#include "algorithms/text/write.h"
#include "generators/random.h"
#include "tests/support/support.h"

enum { MOST_VARIABLES = 3, MOST_EQUATIONS = 5, MOST_POINTS = 100, TRUE_DIGITS = 45 };

#ifdef TATEBENCH_SANITIZE
static slong trial_count = 1000;
#else
static slong trial_count = 10000;
#endif
static slong first_seed = 1;

typedef struct {
    const char *name, *uniformizer, *unit;
} field_words;

/* In its texts, X, Y and Z stand for the variables. */
typedef struct {
    random_state rng;
    field_words field;
    slong variables, equations;
    const char *radius;
    slong rim; /* the radius, rounded up */
    char *given, *truth;
} trial;

static slong draw(trial *t, slong low, slong high)
{
    return random_between(&t->rng, low, high);
}

static char draw_variable(trial *t)
{
    return "XYZ"[draw(t, 0, t->variables - 1)];
}

/* A number of at least this valuation. */
static void add_number(text_buffer *b, slong valuation, trial *t)
{
    slong whole = draw(t, -3, 3), part = draw(t, 0, 1);
    buffer_format(b, "(%s)^(%ld)*(%ld + %ld*%s)", t->field.uniformizer, valuation, whole, part,
                  t->field.unit);
}

/* Factors in one variable, sheared by the next, whose roots are often close, equal or conjugate. */
static char *draw_product(slong variable, slong factors, trial *t)
{
    text_buffer root = {0}, b = {0};
    char *form = variable + 1 < t->variables && draw(t, 0, 1)
                     ? test_format("%c - (%s)^%ld*%c", "XYZ"[variable], t -> field.uniformizer,
                                   draw(t, 0, 3), "XYZ"[variable + 1])
                     : test_format("%c", "XYZ"[variable]);
    buffer_add(&b, "1");
    for (slong k = 0; k < factors; k++) {
        root.length = draw(t, 0, 2) ? root.length : 0;
        buffer_add(&root, " - ");
        add_number(&root, (root.length > 3 ? draw(t, 1, 4) : draw(t, 0, 1)) - t->rim, t);
        if (draw(t, 0, 7))
            buffer_format(&b, "*(%s%s)", form, root.text);
        else
            buffer_format(&b, "*((%s%s)^2 - (%s)^(%ld))", form, root.text, t->field.uniformizer,
                          2 * (draw(t, 0, 3) - t->rim) + 1);
    }
    free(form);
    flint_free(root.text);
    return buffer_finish(&b);
}

/* Later products get a multiple of the first. A surplus equation keeps some zeros, or nearly. */
static void draw_equations(char **f, trial *t)
{
    slong n = t->variables;
    for (slong j = 0; j < t->equations; j++) {
        text_buffer b = {0};
        slong factors = draw(t, 1, n == 1 ? 4 : j == 0 ? 3 : 4 - n);
        if (j < n || draw(t, 0, 2) == 0)
            buffer_add_owned(&b, draw_product(j % n, j < n ? factors : 1, t));
        else
            buffer_format(&b, "(%s)*%c", f[draw(t, 0, n - 1)], draw_variable(t));
        if (j >= n && draw(t, 0, 1)) {
            buffer_add(&b, " + ");
            add_number(&b, draw(t, 0, 12), t);
            buffer_add(&b, "*");
            buffer_add_owned(&b, draw_product(j % n, draw(t, 0, 1), t));
        }
        if (j > 0 && draw(t, 0, 2) == 0) {
            buffer_format(&b, " + (%s)*", f[0]);
            add_number(&b, draw(t, 0, 2), t);
        }
        f[j] = buffer_finish(&b);
    }
}

/* The error is added to the given equation or to the true one, so that each of the two is in turn
 * the one with multiple and common zeros. The tail is bounded by -log(d). */
static void add_equation(text_buffer *given, text_buffer *truth, const char *f, bool is_exact,
                         text_buffer *moved, trial *t)
{
    buffer_add(given, f);
    buffer_add(truth, f);
    if (is_exact)
        return;
    slong error = (draw(t, 0, 2) ? draw(t, 6, 20) : draw(t, 1, 5)) - 2 * t->rim;
    for (slong degree = 0; degree <= 2; degree++) {
        buffer_add(moved, " + ");
        add_number(moved, error + degree * t->rim, t);
        buffer_format(moved, "*%c^%ld", draw_variable(t), degree);
    }
    buffer_format(given, " + O((%s)^(%ld))", t->field.uniformizer, error);
    if (t->rim < 0 && draw(t, 0, 1)) {
        slong degree = draw(t, 3, 9), p = strtol(t->field.name + 3, NULL, 10);
        char x = draw_variable(t);
        buffer_format(given, " + O(%c)^%ld", x, degree);
        buffer_add(truth, " + ");
        add_number(truth, -(slong)n_flog((ulong)degree, (ulong)p), t);
        buffer_format(truth, "*%c^%ld", x, degree);
        if (moved == given)
            buffer_format(truth, "*(%s)", f);
    }
}

static void trial_init(trial *t, slong seed)
{
    static const field_words fields[] = {{"Qp(2)", "2", "7"},
                                         {"Qp(3)", "3", "1/2"},
                                         {"Qp(5)", "5", "11"},
                                         {"Fp(3)((t))", "t", "t"},
                                         {"Qp(3)[a]/(a^2 + 1)", "3", "a"},
                                         {"Qp(3)[a]/(a^2 + 3*a - 3)", "a", "a"}};
    static const char *const radii[] = {"0", "0", "0", "-1", "-1", "1", "-1/2", "-3/2"};
    static const slong rims[] = {0, 0, 0, -1, -1, 1, 0, -1};
    *t = (trial){.rng = random_seeded((uint64_t)seed)};
    t->field = fields[draw(t, 0, 9) ? draw(t, 0, 3) : draw(t, 4, 5)];
    t->variables = draw(t, 0, 9) ? draw(t, 1, 2) : MOST_VARIABLES;
    t->equations = t->variables + (draw(t, 0, 2) ? 0 : draw(t, 1, 2));
    slong radius = draw(t, 0, 7);
    t->radius = radii[radius];
    t->rim = rims[radius];
    char *f[MOST_EQUATIONS] = {0};
    draw_equations(f, t);
    text_buffer given = {0}, truth = {0}, *moved = draw(t, 0, 1) ? &given : &truth;
    for (slong j = 0, inexact = draw(t, 0, t->equations - 1); j < t->equations; j++) {
        add_equation(&given, &truth, f[j], j != inexact && draw(t, 0, 5) == 0, moved, t);
        buffer_add(&given, ",\n");
        buffer_add(&truth, ",\n");
        flint_free(f[j]);
    }
    t->given = buffer_finish(&given);
    t->truth = buffer_finish(&truth);
}

/* The text of a problem, in the variables less a centre, which may be null. */
static char *text_of(const char *equations, const point_ball *centre, const field *k,
                     const trial *t)
{
    text_buffer b = {0};
    buffer_format(&b, "field: %s\nvariables: %.*s\nlog-radii: %s\ntail: -log(d)\n", t->field.name,
                  (int)(2 * t->variables - 1), "X,Y,Z", equations == t->given ? t->radius : "inf");
    for (const char *c = equations; *c; c++)
        if (centre && *c >= 'X' && *c <= 'Z') {
            buffer_format(&b, "(%c + (", *c);
            buffer_add_owned(
                &b, coefficient_text(centre->coordinates + (*c - 'X') * field_degree(k), k));
            buffer_add(&b, "))");
        } else {
            buffer_add_bytes(&b, c, 1);
        }
    return buffer_finish(&b);
}

static problem *truth_around(const point_ball *centre, const field *k, const trial *t)
{
    char *text = text_of(t->truth, centre, k, t);
    problem *P = test_problem("%s", text);
    flint_free(text);
    return P;
}

/* The true points in a ball and in the polydisc, with multiplicity. */
static slong true_count(const point_ball *ball, const algebra *A, const trial *t)
{
    problem *P = truth_around(ball, A->field, t);
    bool is_smaller = -ball->precision * A->radii.denominator < A->radii.numerators[0];
    log_radii radii = is_smaller ? LOG_RADII_ZERO : A->radii;
    for (slong i = 0; i < A->variables && is_smaller; i++)
        radii.numerators[i] = -ball->precision;
    solution found;
    failure why;
    assert_int_equal(any_field_solve(&found, P, &(solve_options){&radii, .precision = 1}, &why),
                     STATUS_OK);
    slong count = found.dimension;
    solution_clear(&found);
    problem_free(P);
    return count;
}

/* Whether two balls meet, and if `within` is set, whether the first lies in the second. */
static bool balls_meet(const point_ball *a, const point_ball *b, bool within, const algebra *A)
{
    region r, s;
    region_init_ball(&r, a, A);
    region_init_ball(&s, b, A);
    bool meet = regions_meet(&r, &s, A);
    for (slong i = 0; i < A->variables && within; i++)
        meet = meet && r.digits[i] >= s.digits[i];
    region_clear(&r);
    region_clear(&s);
    return meet;
}

static slong simple_points_at(const locus *set, const point_ball *ball, bool within)
{
    slong count = 0;
    for (slong k = 0; k < set->ball_count; k++)
        count += set->balls[k].count == 1 &&
                 balls_meet(set->balls + k, ball, within, &set->space->ideal.algebra);
    return count;
}

static const char *balls_fault(const locus *said, const locus *truth, const trial *t)
{
    const algebra *A = &said->space->ideal.algebra;
    for (const point_ball *b = said->balls; b && b < said->balls + said->ball_count; b++) {
        if (!said->at_most && b->count == 1) {
            if (simple_points_at(truth, b, true) < simple_points_at(said, b, true))
                return "a wrong point";
            continue;
        }
        slong others = true_count(b, A, t) - b->count;
        if (said->at_most ? others > 0
                          : others < simple_points_at(said, b, true) ||
                                others > simple_points_at(said, b, false))
            return "a wrong count in a ball";
    }
    for (const point_ball *b = truth->balls; b && b < truth->balls + truth->ball_count; b++) {
        bool held = false;
        for (slong k = 0; k < said->ball_count; k++)
            held = held || balls_meet(b, said->balls + k, true, A);
        if (!held)
            return "a rational point is missed";
    }
    return NULL;
}

/* Gives each true point a place of its own in a row, by augmenting paths. */
typedef struct {
    const valuation_row *points[MOST_POINTS], *places[MOST_POINTS];
    slong owners[MOST_POINTS], place_count, variables;
    bool seen[MOST_POINTS];
} seating;

static bool seat(seating *S, slong point)
{
    for (slong s = 0; s < S->place_count; s++) {
        bool fits = !S->seen[s];
        for (slong i = 0; i < S->variables && fits; i++) {
            point_valuation v = S->points[point]->valuations[i], w = S->places[s]->valuations[i];
            fits = !slope_less(v.value, w.value) &&
                   (!w.exact || (v.exact && !slope_less(w.value, v.value)));
        }
        S->seen[s] |= fits;
        if (fits && (S->owners[s] == 0 || seat(S, S->owners[s] - 1))) {
            S->owners[s] = point + 1;
            return true;
        }
    }
    return false;
}

static slong list_rows(const valuation_row **out, const locus *set)
{
    slong count = 0;
    assert_true(set->dimension <= MOST_POINTS);
    for (slong r = 0; r < set->row_count; r++)
        for (slong k = 0; k < set->rows[r].count; k++)
            out[count++] = set->rows + r;
    return count;
}

static const char *rows_fault(const locus *said, const locus *truth, const trial *t)
{
    seating S = {.variables = t->variables};
    S.place_count = list_rows(S.places, said);
    if (S.place_count != said->dimension || (!said->at_most && S.place_count != truth->dimension))
        return "a wrong dimension";
    for (slong point = 0, count = list_rows(S.points, truth); point < count; point++) {
        memset(S.seen, 0, sizeof S.seen);
        if (!seat(&S, point))
            return "a wrong valuation";
    }
    return NULL;
}

/* Adds the minor of the linear terms on the equations from `row` on and the unused variables. */
static void add_minor(poly *sum, const poly *factor, bool minus, const ideal *flat, slong row,
                      unsigned used)
{
    const algebra *F = &flat->algebra;
    if (row == flat->elements.count)
        flat_add(sum, factor, minus, F);
    for (slong i = 0; i < flat->elements.count; i++) {
        if (used >> i & 1)
            continue;
        const poly *f = flat->elements.items + row;
        poly entry = {0};
        for (slong s = 0; s < f->length; s++) {
            exponent m[MOST_VARIABLES + 1];
            monomial_set(m, poly_monomial(f, s, F), F->variables);
            if (monomial_degree(m, flat->elements.count) == 1 && m[i]-- == 1)
                poly_push(&entry, f->coefficients + s, m, F);
        }
        flat_multiply(&entry, factor, F);
        add_minor(sum, &entry, minus, flat, row + 1, used | 1U << i);
        poly_clear(&entry);
        minus = !minus;
    }
}

/* Whether the digits of the worst equation are more than twice the valuation of the Jacobian. */
static bool hensel_proves(const point_ball *root, const problem *given, const trial *t)
{
    problem *P = truth_around(root, &given->field, t);
    P->ideal.algebra.radii = given->ideal.algebra.radii;
    ideal flat;
    ideal_flatten(&flat, &P->ideal);
    poly determinant = {0}, one = {0};
    poly_push(&one, &(scalar){1, 1}, (const exponent[MOST_VARIABLES + 1]){0}, &flat.algebra);
    add_minor(&determinant, &one, false, &flat, 0, 0);
    slong valuation = poly_valuation(&determinant, &flat.algebra) - t->variables * t->rim;
    for (slong j = 0; j < flat.elements.count && determinant.length > 0; j++)
        valuation -= poly_valuation(flat.elements.items + j, &flat.algebra);
    poly_clear(&determinant);
    poly_clear(&one);
    poly_list_clear(&flat.elements);
    problem_free(P);
    return 2 * valuation < given->ideal.precision;
}

static const char *hensel_fault(const locus *said, const locus *truth, const problem *given,
                                const trial *t)
{
    if (t->equations > t->variables || given->ideal.algebra.radii.denominator > 1 ||
        field_ramification(&given->field) > 1)
        return NULL;
    for (const point_ball *b = truth->balls; b && b < truth->balls + truth->ball_count; b++)
        if (b->count == 1 && simple_points_at(said, b, false) == 0 && hensel_proves(b, given, t))
            return "a root that Hensel's lemma proves is lost";
    return NULL;
}

static const char *basis_fault(const problem *given, const problem *true_system, bool eliminates)
{
    solution said, truth = {0};
    failure why;
    const char *fault = NULL;
    request ask = {.eliminated = eliminates ? "Y" : NULL};
    if (request_solve(&said, given, &ask, &why) == STATUS_OK) {
        ask.options.precision = said.basis->ideal.precision;
        ask.radii = log_radii_text(&given->ideal.algebra.radii, given->ideal.algebra.variables);
        if (request_solve(&truth, true_system, &ask, &why) ||
            any_field_agreement(&said.basis->ideal, &truth.basis->ideal) < ask.options.precision)
            fault = eliminates ? "a wrong eliminant" : "a wrong basis";
        flint_free(ask.radii);
    }
    solution_clear(&said);
    solution_clear(&truth);
    return fault;
}

typedef struct {
    slong refused, points, uneven_points, clusters, candidates;
} tally;

static void count_claims(tally *sum, const locus *said)
{
    for (const point_ball *b = said->balls; b && b < said->balls + said->ball_count; b++) {
        *(said->at_most ? &sum->candidates : b->count == 1 ? &sum->points : &sum->clusters) += 1;
        sum->uneven_points += ball_digits(b, 0) > b->precision;
    }
}

static void check(const problem *given, const trial *t, slong seed, tally *sum)
{
    locus said, truth = {0};
    failure why;
    const char *fault = NULL;
    problem *true_system = truth_around(NULL, &given->field, t);
    solve_options exact = {&given->ideal.algebra.radii, .precision = TRUE_DIGITS};
    status code = request_points(&said, given, &(request){0}, &why);
    /* An equation that is exactly 0 can leave too few. */
    if (code == STATUS_TOO_FEW_DIGITS || code == STATUS_NOT_ZERO_DIMENSIONAL)
        sum->refused++;
    else if (code || any_field_points(&truth, true_system, &exact, &why))
        fault = why.message;
    else if (said.space->ideal.assumed)
        fault = "an assumed result";
    else if (!(fault = rows_fault(&said, &truth, t)) && !(fault = balls_fault(&said, &truth, t)) &&
             !(fault = hensel_fault(&said, &truth, given, t)) && given->extra_digits)
        fault = basis_fault(given, true_system, t->variables > 1 && seed % 4 == 0);
    if (fault)
        fail_msg("seed %ld: %s in\n%s\nfor the true system\n%s", seed, fault,
                 text_of(t->given, NULL, NULL, t), t->truth);
    if (code == STATUS_OK)
        count_claims(sum, &said);
    locus_clear(&said);
    locus_clear(&truth);
    problem_free(true_system);
}

static void check_text(const problem *given)
{
    char *text = problem_text(given);
    problem *again = test_problem("%s", text);
    assert_int_equal(again->ideal.precision, given->ideal.precision);
    assert_true(!again->extra_digits == !given->extra_digits);
    for (slong j = 0; given->extra_digits && j < given->ideal.elements.count; j++)
        assert_int_equal(again->extra_digits[j], given->extra_digits[j]);
    problem_free(again);
    flint_free(text);
}

static void no_perturbation_breaks_a_claim(void **state)
{
    (void)state;
    tally sum = {0};
    for (slong seed = first_seed; seed < first_seed + trial_count; seed++) {
        trial t;
        trial_init(&t, seed);
        char *text = text_of(t.given, NULL, NULL, &t);
        problem *given = NULL;
        failure why;
        status code = problem_read(&given, text, strlen(text), NULL, &why);
        if (code == STATUS_OK && seed % 8 == 0)
            check_text(given);
        if (code == STATUS_OK)
            check(given, &t, seed, &sum);
        else if (code == STATUS_TOO_FEW_DIGITS)
            sum.refused++;
        else
            fail_msg("seed %ld: %s in\n%s", seed, why.message, text);
        problem_free(given);
        flint_free(text);
        flint_free(t.given);
        flint_free(t.truth);
    }
    print_message("%ld trials, %ld refused: %ld points, %ld with uneven digits, %ld clusters and "
                  "%ld candidates\n",
                  trial_count, sum.refused, sum.points, sum.uneven_points, sum.clusters,
                  sum.candidates);
    if (trial_count >= 1000)
        assert_true(4 * sum.refused < trial_count && 2 * sum.points > trial_count &&
                    20 * FLINT_MIN(sum.uneven_points, FLINT_MIN(sum.clusters, sum.candidates)) >
                        trial_count);
}

int main(int argc, char **argv)
{
    trial_count = argc > 1 ? strtol(argv[1], NULL, 10) : trial_count;
    first_seed = argc > 2 ? strtol(argv[2], NULL, 10) : first_seed;
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_perturbation_breaks_a_claim)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

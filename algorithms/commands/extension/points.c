/* The valuations of the points are those of the flat problem. The rational points are found a digit
 * at a time: move a zero modulo the uniformizer to the origin, and solve on the smaller polydisc.
 * So each claim is one that solve has proved; see docs/proofs/extensions.md. */
#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/descent.h"
#include "algorithms/commands/extension/zeros_mod_pi.h"
#include "algorithms/points/record.h"

typedef struct {
    locus *set;
    solve_options options; /* without radii and precision */
    slong asked, depth;    /* the digits to report, and those to which close points are followed */
    bool short_of_digits;
    failure *why;
} ball_search;

/* The points of the whole polydisc that are congruent to a centre, to `level` digits. */
typedef struct {
    solution moved;   /* their reduced lex basis, in the variables less the centre */
    poly_list centre; /* flat constants */
    slong level;
} disc;

static void disc_clear(disc *D)
{
    solution_clear(&D->moved);
    poly_list_clear(&D->centre);
}

/* Element k of the basis is variable n - 1 - k, less its value. */
static void add_point(ball_search *S, disc *D)
{
    const ideal *basis = &D->moved.basis->ideal;
    const algebra F = flat_algebra(&basis->algebra);
    for (slong k = 0, n = basis->algebra.variables; k < n; k++) {
        poly f = {0}, constant = {0};
        poly_set(&f, basis->elements.items + k, &basis->algebra);
        poly_flatten(&f, &basis->algebra);
        flat_coefficient(&constant, &f, (const exponent[LIMIT_VARIABLES]){0}, &F);
        flat_add(D->centre.items + n - 1 - k, &constant, true, &F);
        poly_clear(&constant);
        poly_clear(&f);
    }
    slong known = D->level + basis->precision;
    S->short_of_digits |= known < S->asked;
    record_centre(S->set, &D->centre, FLINT_MAX(FLINT_MIN(known, S->asked), D->level), 1);
}

/* The variables that the next digit is a condition on. */
static bool is_active(const disc *D, slong variable)
{
    return D->moved.basis->ideal.algebra.radii.numerators[variable] == -D->level;
}

/* The disc of the points with these next digits. `out` is to be cleared whatever the status. */
static status zoom(disc *out, const disc *D, const poly *digits, ball_search *S)
{
    problem *P = problem_copy(D->moved.basis);
    ideal *I = &P->ideal;
    const algebra F = flat_algebra(&I->algebra);
    log_radii radii = I->algebra.radii;
    *out = (disc){.level = D->level + 1};
    poly_list_set(&out->centre, &D->centre, &F);
    for (slong i = 0; i < I->algebra.variables; i++) {
        if (!is_active(D, i))
            continue;
        radii.numerators[i]--;
        poly c = {0};
        poly_set(&c, digits + i, &F);
        flat_shift(&c, D->level, &F);
        flat_add(out->centre.items + i, &c, false, &F);
        for (poly *f = I->elements.items; f < I->elements.items + I->elements.count && c.length;
             f++) {
            poly_flatten(f, &I->algebra);
            flat_translate(f, i, &c, poly_valuation(f, &F) + I->precision * algebra_digit(&F), &F);
            poly_unflatten(f, &I->algebra);
        }
        poly_clear(&c);
    }
    solve_options options = S->options;
    options.radii = &radii;
    status code = any_field_solve(&out->moved, P, &options, S->why);
    problem_free(P);
    return code;
}

static bool poly_equal(const poly *f, const poly *g, const algebra *F)
{
    poly gap = {0};
    poly_set(&gap, f, F);
    flat_add(&gap, g, true, F);
    bool equal = gap.length == 0;
    poly_clear(&gap);
    return equal;
}

/* The next digits that a rational point of the disc can have, n to a row. */
static void next_digits(poly_list *out, const disc *D)
{
    ideal flat;
    ideal_flatten(&flat, &D->moved.basis->ideal);
    slong n = flat_variables(&flat.algebra);
    poly_list zeros = {0};
    zeros_mod_pi(&zeros, &flat);
    for (const poly *zero = zeros.items; zero < zeros.items + zeros.count; zero += n) {
        bool seen = false;
        for (const poly *old = out->items; old < out->items + out->count && !seen; old += n) {
            seen = true;
            for (slong i = 0; i < n && seen; i++)
                seen = !is_active(D, i) || poly_equal(zero + i, old + i, &flat.algebra);
        }
        for (slong i = 0; i < n && !seen; i++)
            poly_set(poly_list_append(out), zero + i, &flat.algebra);
    }
    poly_list_clear(&zeros);
    poly_list_clear(&flat.elements);
}

/* Makes a cluster of the disc, in place of the balls from `first` on. It has had the same points
 * since the level `alone`. While a fractional radius is still a condition, the disc leaves out some
 * points with its digits, and a larger one must do. */
static status add_cluster(ball_search *S, const disc *D, slong alone, slong first)
{
    const algebra *A = &S->set->space->ideal.algebra;
    slong digits = FLINT_MAX(alone, S->asked);
    for (slong i = 0; i < A->variables; i++) {
        if (A->radii.numerators[i] % A->radii.denominator == 0)
            continue;
        slong inside = ceil_div(-A->radii.numerators[i], A->radii.denominator);
        if (D->level < inside)
            return STATUS_TOO_FEW_DIGITS;
        digits = FLINT_MAX(digits, inside);
    }
    record_drop_balls(S->set, first);
    record_centre(S->set, &D->centre, FLINT_MIN(digits, D->level), D->moved.dimension);
    return STATUS_OK;
}

/* Records the rational points of a disc, which it may replace by a smaller one. */
static status search_disc(ball_search *S, disc *D)
{
    slong first = S->set->ball_count, n = D->centre.count, alone = D->level;
    status code = STATUS_OK;
    for (bool single = true; single && code == STATUS_OK;) {
        if (D->moved.dimension == 1)
            add_point(S, D);
        if (D->moved.dimension <= 1 || (D->level >= S->depth && !add_cluster(S, D, alone, first)))
            return STATUS_OK;
        poly_list digits = {0};
        next_digits(&digits, D);
        single = digits.count == n;
        for (slong k = 0; k < digits.count && code == STATUS_OK; k += n) {
            disc smaller;
            code = zoom(&smaller, D, digits.items + k, S);
            if (code == STATUS_OK && single) {
                if (smaller.moved.dimension < D->moved.dimension)
                    alone = smaller.level;
                disc larger = *D;
                *D = smaller;
                smaller = larger;
            } else if (code == STATUS_OK) {
                code = search_disc(S, &smaller);
            }
            disc_clear(&smaller);
        }
        poly_list_clear(&digits);
    }
    S->short_of_digits |= code == STATUS_TOO_FEW_DIGITS;
    return code == STATUS_TOO_FEW_DIGITS ? add_cluster(S, D, alone, first) : code;
}

/* The least whole log-radius, but not below 0, within which a coordinate of every point lies. */
static slong reach(const locus *set, slong variable)
{
    slong radius = 0;
    for (slong k = 0; k < set->row_count; k++) {
        slope v = set->rows[k].valuations[variable].value;
        radius = FLINT_MAX(radius, ceil_div(-v.numerator, v.denominator));
    }
    return radius;
}

/* Rational points have whole valuations, so they lie within the radii rounded down. */
static status search_polydisc(ball_search *S, const problem *input, slong digits)
{
    const algebra *A = &S->set->space->ideal.algebra;
    log_radii whole = LOG_RADII_ZERO;
    disc D = {.level = VALUATION_INFINITE};
    slong rim = VALUATION_INFINITE;
    for (slong i = 0; i < A->variables; i++) {
        whole.numerators[i] = floor_div(A->radii.numerators[i], A->radii.denominator);
        whole.numerators[i] =
            A->radii.infinite ? reach(S->set, i) : FLINT_MIN(whole.numerators[i], reach(S->set, i));
        D.level = FLINT_MIN(D.level, -whole.numerators[i]);
        rim = FLINT_MIN(rim, A->radii.infinite
                                 ? D.level
                                 : floor_div(-A->radii.numerators[i], A->radii.denominator));
        poly_list_append(&D.centre);
    }
    solve_options options = S->options;
    options.radii = &whole;
    options.precision = FLINT_MIN(digits + FLINT_MAX(-D.level, 0), LIMIT_PRECISION);
    record_drop_balls(S->set, 0);
    status code = any_field_solve(&D.moved, input, &options, S->why);
    if (code == STATUS_OK) {
        S->set->space->ideal.assumed |= D.moved.basis->ideal.assumed;
        S->set->working_precision = D.moved.basis->ideal.precision;
        S->short_of_digits = false;
        code = search_disc(S, &D);
        S->short_of_digits &= S->set->working_precision == options.precision;
    }
    disc_clear(&D);
    if (code != STATUS_TOO_FEW_DIGITS || S->set->dimension <= 1)
        return code;
    record_drop_balls(S->set, 0);
    record_centre(S->set, &(poly_list){0}, rim, S->set->dimension);
    return STATUS_OK;
}

static status find_balls(locus *set, const descent *d, failure *why)
{
    const monomial_order lex = ORDER_LEX;
    ball_search S = {
        set,
        {.order = &lex, .threads = d->options.threads, .observer = d->options.observer},
        .asked = d->wanted,
        .depth = d->input->ideal.precision == PRECISION_EXACT ? 2 * d->wanted : d->wanted,
        .why = why};
    S.options.observer.explain = NULL;
    memcpy((void *)S.options.chosen, (const void *)d->options.chosen, sizeof S.options.chosen);
    for (slong digits = d->wanted + 8 * field_ramification(&d->input->field);; digits *= 2) {
        S.short_of_digits = false;
        status code = search_polydisc(&S, d->input, digits);
        if (code != STATUS_OK || !S.short_of_digits)
            return code;
        if (digits >= LIMIT_PRECISION)
            return failure_set(why, STATUS_PAST_LIMIT,
                               "%ld digits of these points take more than %d digits of their ideal",
                               d->wanted, LIMIT_PRECISION);
    }
}

/* Where digits end, a polygon can show the valuation of only some of a point's copies. */
static void join_partial_rows(locus *set, slong copies)
{
    valuation_row *joined = NULL;
    slong kept = 0;
    for (valuation_row *row = set->rows; row < set->rows + set->row_count; row++) {
        if (row->count % copies == 0 || !joined) {
            joined = row->count % copies == 0 ? joined : set->rows + kept;
            set->rows[kept++] = *row;
            continue;
        }
        for (slong i = 0; i < set->space->ideal.algebra.variables; i++) {
            point_valuation *v = joined->valuations + i, w = row->valuations[i];
            slope least = slope_less(w.value, v->value) ? w.value : v->value;
            v->exact =
                v->exact && w.exact && !slope_less(least, v->value) && !slope_less(least, w.value);
            v->value =
                v->exact ? least : slope_whole(floor_div(least.numerator, least.denominator));
        }
        joined->count += row->count;
        flint_free(row->valuations);
    }
    set->row_count = kept;
}

/* The flat problem has each point once for each root of the modulus. */
static void ascend_valuations(locus *out, locus *flat, const descent *d)
{
    slong e = field_ramification(&d->input->field), degree = d->copies;
    out->dimension = flat->dimension / degree;
    out->all_points = flat->all_points < 0 ? -1 : flat->all_points / degree;
    out->space->ideal.assumed = flat->space->ideal.assumed;
    out->rows = flat->rows;
    out->row_count = out->row_capacity = flat->row_count;
    flat->rows = NULL;
    flat->row_count = 0;
    for (slong k = 0; k < out->row_count; k++)
        for (slong i = 0; i < d->target.variables; i++) {
            point_valuation *v = out->rows[k].valuations + i;
            v->value = slope_new(e * v->value.numerator, v->value.denominator);
            if (!v->exact)
                v->value = slope_whole(FLINT_MIN(v->value.numerator, d->wanted));
        }
    record_finish(out);
    join_partial_rows(out, degree);
    for (slong k = 0; k < out->row_count; k++)
        out->rows[k].count /= degree;
}

status any_field_points(locus *out, const problem *input, const solve_options *options,
                        failure *why)
{
    if (!input->field.extension)
        return points_find(out, input, options, why);
    *out = (locus){0};
    descent d;
    locus flat = {0};
    solve_options finite = *options;
    bool everywhere = options->radii && options->radii->infinite;
    finite.radii = everywhere ? NULL : options->radii;
    status code =
        descent_init(&d, input, &finite, descent_needs_no_generator(input, (basis_form){0}), why);
    if (everywhere)
        d.target.radii = d.flat_target.radii = LOG_RADII_INFINITE;
    code = code ? code : descent_check_digits(&d, why);
    if (code == STATUS_OK)
        code = descent_explain(points_find(&flat, d.flat, &d.options, why), &d, why);
    if (code == STATUS_OK) {
        out->space =
            solution_problem_new(input, &(algebra){.radii = d.target.radii, .order = ORDER_LEX});
        ascend_valuations(out, &flat, &d);
        code = find_balls(out, &d, why);
    }
    if (code == STATUS_OK)
        record_finish(out);
    locus_clear(&flat);
    descent_clear(&d);
    return code;
}

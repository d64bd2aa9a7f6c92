#include "algorithms/commands/extension/valuations.h"

#include "algorithms/commands/points.h"
#include "algorithms/points/record.h"
#include "algorithms/poly/translate.h"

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
static void ascend_valuations(locus *out, locus *flat, const slong *shifts, slong digits,
                              const descent *d)
{
    slong e = field_ramification(&d->input->field), degree = d->copies;
    out->dimension = flat->dimension / degree;
    out->all_points = flat->all_points < 0 ? -1 : flat->all_points / degree;
    out->space->ideal.assumed |= flat->space->ideal.assumed;
    out->rows = flat->rows;
    out->row_count = out->row_capacity = flat->row_count;
    flat->rows = NULL;
    flat->row_count = 0;
    for (slong k = 0; k < out->row_count; k++)
        for (slong i = 0; i < d->target.variables; i++) {
            point_valuation *v = out->rows[k].valuations + i;
            v->value =
                slope_plus(slope_new(e * v->value.numerator, v->value.denominator), -shifts[i]);
            if (!v->exact)
                v->value = slope_whole(FLINT_MIN(v->value.numerator, digits));
        }
    locus rows = {.space = out->space, .rows = out->rows, .row_count = out->row_count};
    record_finish(&rows); /* the balls keep their places */
    out->row_count = rows.row_count;
    join_partial_rows(out, degree);
    for (slong k = 0; k < out->row_count; k++)
        out->rows[k].count /= degree;
}

static bool may_have_whole_radii(const descent *d)
{
    const ideal *I = &d->input->ideal;
    const log_radii *given = &I->algebra.radii, *target = &d->target.radii;
    bool exact = I->precision == PRECISION_EXACT;
    return field_ramification(&d->input->field) > 1 && d->copies > 1 && !d->input->is_basis &&
           target->denominator == 1 && !d->input->extra_digits &&
           (exact ? given->infinite || !target->infinite
                  : !given->infinite && log_radii_equal(given, target, d->target.variables));
}

/* The flat problem of a ramified field, at whole radii: variable i is multiplied by a^shifts[i].
 * The last variable is the unit 1 + a, which asks for no closer look at any point. */
static problem *at_whole_radii(log_radii *radii, slong *shifts, const descent *d)
{
    slong e = field_ramification(&d->input->field), n = d->target.variables;
    *radii = d->target.radii;
    radii->numerators[n] = 0;
    log_radii shifted = LOG_RADII_ZERO;
    for (slong i = 0; i < n; i++) {
        radii->numerators[i] = floor_div(d->target.radii.numerators[i], e);
        shifted.numerators[i] = e * radii->numerators[i];
        shifts[i] = d->target.radii.numerators[i] - shifted.numerators[i];
    }
    const algebra F = flat_algebra_at(&d->target, &shifted);
    problem *P = problem_copy(d->flat);
    poly_list *elements = &P->ideal.elements;
    P->ideal.algebra.radii = *radii;
    for (poly *f = elements->items; f < elements->items + elements->count; f++) {
        if (f->length > 0 && f < elements->items + elements->count - 1) {
            flat_rescale(f, 0, shifts, -1, &F);
            slong valuation = poly_valuation(f, &F);
            flat_shift(f, e * floor_div(valuation, e) - valuation, &F);
        }
        scalar minus_one = {0, 1};
        scalar_set_si(&minus_one, -1, F.field);
        poly_translate(f, n, &minus_one, &F, &(meter){0});
        fmpq_clear(&minus_one);
    }
    return P;
}

status valuations_find(locus *out, const descent *d, slong digits, failure *why)
{
    slong shifts[LIMIT_VARIABLES] = {0};
    log_radii radii = d->flat_target.radii;
    problem *whole = may_have_whole_radii(d) ? at_whole_radii(&radii, shifts, d) : NULL;
    solve_options options = d->options;
    options.radii = &radii;
    for (slong i = 0; i < d->target.variables; i++)
        options.precision = FLINT_MAX(
            options.precision, ceil_div(digits + shifts[i], field_ramification(&d->input->field)));
    options.precision = FLINT_MIN(options.precision, LIMIT_PRECISION);
    locus flat;
    status code = points_find(&flat, whole ? whole : d->flat, &options, why);
    if (code == STATUS_OK)
        ascend_valuations(out, &flat, shifts, digits, d);
    locus_clear(&flat);
    problem_free(whole);
    return descent_explain(code, d, why);
}

static point_valuation valuation_in_ball(const point_ball *ball, slong variable, slong asked,
                                         const field *k)
{
    slong valuation = coefficient_valuation(ball->coordinates + variable * field_degree(k), k);
    bool shows = valuation < ball->precision;
    return (point_valuation){slope_whole(shows ? valuation : FLINT_MIN(ball->precision, asked)),
                             shows};
}

bool valuations_from_balls(locus *set, slong asked)
{
    const algebra *A = &set->space->ideal.algebra;
    slong points = 0;
    for (slong k = 0; k < set->ball_count; k++) {
        points += set->balls[k].count;
        for (slong i = 0; i < A->variables; i++) {
            point_valuation v = valuation_in_ball(set->balls + k, i, asked, A->field);
            if (!v.exact && v.value.numerator < asked)
                return false;
        }
    }
    if (points != set->dimension)
        return false;
    set->row_count = set->row_capacity = set->ball_count;
    set->rows = array_new(set->row_count, sizeof *set->rows);
    for (slong k = 0; k < set->row_count; k++) {
        set->rows[k] =
            (valuation_row){array_new(A->variables, sizeof(point_valuation)), set->balls[k].count};
        for (slong i = 0; i < A->variables; i++)
            set->rows[k].valuations[i] = valuation_in_ball(set->balls + k, i, asked, A->field);
    }
    return true;
}

void valuations_cap(locus *set, slong digits)
{
    for (slong k = 0; k < set->row_count; k++)
        for (slong i = 0; i < set->space->ideal.algebra.variables; i++) {
            point_valuation *v = set->rows[k].valuations + i;
            v->value = v->exact ? v->value : slope_whole(FLINT_MIN(v->value.numerator, digits));
        }
}

slong valuations_reach(const locus *set, slong variable)
{
    slong radius = 0;
    for (slong k = 0; k < set->row_count; k++)
        radius = FLINT_MAX(radius, -slope_floor(set->rows[k].valuations[variable].value));
    return radius;
}

/* Rounded down. */
typedef struct {
    slong least, least_exact;
    bool may_be_rational;
} row_size;

static row_size size_of(const valuation_row *row, const locus *set)
{
    row_size size = {VALUATION_INFINITE, VALUATION_INFINITE, true};
    for (slong i = 0; i < set->space->ideal.algebra.variables; i++) {
        point_valuation v = row->valuations[i];
        size.least = FLINT_MIN(size.least, slope_floor(v.value));
        size.least_exact =
            v.exact ? FLINT_MIN(size.least_exact, slope_floor(v.value)) : size.least_exact;
        size.may_be_rational = size.may_be_rational && v.value.denominator == 1;
    }
    return size;
}

slong valuations_next_size(const locus *set, slong level)
{
    slong next = 0;
    for (slong k = 0; k < set->row_count; k++) {
        row_size size = size_of(set->rows + k, set);
        if (size.may_be_rational && size.least_exact > level)
            next = FLINT_MIN(next, FLINT_MAX(size.least, level + 1));
    }
    return next;
}

slong valuations_at_origin(const locus *set, slong level, slong digits, slong depth)
{
    slong count = 0;
    for (slong k = 0; k < set->row_count; k++) {
        row_size size = size_of(set->rows + k, set);
        if (size.least >= depth)
            count += set->rows[k].count;
        else if (size.least_exact > (size.may_be_rational ? level : digits - 1))
            return -1;
    }
    return count;
}

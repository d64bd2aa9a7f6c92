#include "algorithms/points/record.h"

#include <flint/fmpq_vec.h>

#include "algorithms/poly/flat.h"

static slong reported_digits(const recorder *out, const piece *P)
{
    return FLINT_MAX(out->asked, P->apart);
}

slong record_wanted_digits(const recorder *out, const piece *P)
{
    return P->size > 1 && !P->irrational ? FLINT_MAX(2 * out->asked, P->apart)
                                         : reported_digits(out, P);
}

/* A root of multiplicity m has an m-th of the digits of its polynomial. */
static void note_shortfall(recorder *out, const piece *P, slong missing, slong multiplicity)
{
    out->unsettled |= missing > 0 && !P->refined;
    out->shortfall = FLINT_MAX(out->shortfall, missing * multiplicity);
}

point_valuation coordinate_valuation(const coordinate *x, const field *k)
{
    if (fmpq_is_zero(&x->centre))
        return (point_valuation){x->radius, x->on_sphere};
    slope valuation = slope_whole(scalar_valuation(&x->centre, k));
    bool dominates = slope_less(valuation, x->radius);
    return (point_valuation){dominates ? valuation : x->radius,
                             dominates || (x->on_sphere && slope_less(x->radius, valuation))};
}

static slope inner_rim(const recorder *out, slong variable)
{
    return slope_new(-out->inner.radii->numerators[variable], out->inner.radii->denominator);
}

/* For lower bounds on the valuations. */
static bool is_inner(const recorder *out, const point_valuation *valuations, slong variables)
{
    bool inner = out->inner.radii != NULL;
    for (slong i = 0; i < variables && inner; i++)
        inner = !slope_less(valuations[i].value, inner_rim(out, i));
    return inner;
}

/* If each split was at a greater distance than both the piece and the inner part are from the
 * origin, then none parted an inner point from the piece. */
bool record_has_already(const recorder *out, const piece *P)
{
    point_valuation row[LIMIT_VARIABLES];
    bool holds_all = out->inner.radii != NULL;
    for (slong i = 0; i < P->variables; i++) {
        const coordinate *x = P->coordinates + i;
        row[i] = coordinate_valuation(x, P->ring.field);
        holds_all = holds_all && slope_less(x->parted, row[i].value) &&
                    slope_less(x->parted, inner_rim(out, i));
    }
    return is_inner(out, row, P->variables) || (holds_all && P->size == out->inner.points);
}

static void add_row(recorder *out, const piece *P, const point_valuation *valuations, slong count)
{
    slong variables = P->variables;
    if (is_inner(out, valuations, variables))
        return;
    locus *set = out->set;
    set->rows = array_grow(set->rows, &set->row_capacity, set->row_count, sizeof *set->rows);
    valuation_row *row = set->rows + set->row_count++;
    *row = (valuation_row){array_new(variables, sizeof *row->valuations), count};
    for (slong i = 0; i < variables; i++) {
        row->valuations[i] = valuations[i];
        if (valuations[i].exact)
            continue;
        slong bound = slope_floor(valuations[i].value);
        row->valuations[i].value = slope_whole(FLINT_MIN(bound, out->asked));
        note_shortfall(out, P, out->asked - bound, count);
    }
}

void record_valuations(recorder *out, const piece *P, const polygon *sides, slong variable)
{
    point_valuation row[LIMIT_VARIABLES];
    for (slong i = 0; i < P->variables; i++)
        row[i] = coordinate_valuation(P->coordinates + i, P->ring.field);
    if (!sides)
        add_row(out, P, row, P->size);
    for (slong k = 0; sides && k < sides->count; k++) {
        const coordinate *x = P->coordinates + variable;
        slope value = slope_max(slope_plus(sides->sides[k].valuation, x->scale), x->radius);
        row[variable] = (point_valuation){value, k < sides->proved};
        add_row(out, P, row, sides->sides[k].roots);
    }
}

void record_rim(recorder *out, const piece *P, slong count)
{
    point_valuation row[LIMIT_VARIABLES];
    for (slong i = 0; i < P->variables; i++)
        row[i] = (point_valuation){P->coordinates[i].radius, true};
    if (count > 0)
        add_row(out, P, row, count);
}

static slong scalars_of_ball(const locus *set)
{
    return set->space->ideal.algebra.variables * field_degree(&set->space->field);
}

void record_drop_balls(locus *set, slong first)
{
    while (set->ball_count > first) {
        point_ball *ball = set->balls + --set->ball_count;
        for (slong i = 0; i < scalars_of_ball(set); i++)
            fmpq_clear(ball->coordinates + i);
        flint_free(ball->coordinates);
        flint_free(ball->precisions);
    }
}

slong record_keep_simple(locus *set, slong first)
{
    slong simple = first;
    for (slong k = first; k < set->ball_count; k++)
        if (set->balls[k].count == 1) {
            point_ball kept = set->balls[k];
            set->balls[k] = set->balls[simple];
            set->balls[simple++] = kept;
        }
    return simple;
}

void record_swap_balls(locus *a, locus *b)
{
    locus old = *a;
    a->balls = b->balls, a->ball_count = b->ball_count, a->ball_capacity = b->ball_capacity;
    b->balls = old.balls, b->ball_count = old.ball_count, b->ball_capacity = old.ball_capacity;
}

bool record_ball(recorder *out, const piece *P, slong first)
{
    slong known = VALUATION_INFINITE;
    for (slong i = 0; i < P->variables; i++)
        known = FLINT_MIN(known, slope_floor(P->coordinates[i].radius));
    note_shortfall(out, P, record_wanted_digits(out, P) - known, P->size);
    out->in_ball |= known < record_wanted_digits(out, P);
    if (P->size > 1 && known < P->apart)
        return false;
    locus *set = out->set;
    slong simple = record_keep_simple(set, first);
    record_drop_balls(set, simple);
    set->balls = array_grow(set->balls, &set->ball_capacity, set->ball_count, sizeof *set->balls);
    point_ball *ball = set->balls + set->ball_count++;
    *ball = (point_ball){array_new(P->variables, sizeof *ball->coordinates),
                         FLINT_MIN(known, reported_digits(out, P)),
                         .count = P->size - (simple - first)};
    for (slong i = 0; i < P->variables; i++) {
        fmpq_init(ball->coordinates + i);
        scalar_truncate(ball->coordinates + i, &P->coordinates[i].centre, ball->precision,
                        P->ring.field);
    }
    return true;
}

void record_centre(locus *set, const poly_list *centre, slong precision, slong count)
{
    const algebra *A = &set->space->ideal.algebra, F = flat_algebra_at(A, &LOG_RADII_ZERO);
    slong d = field_degree(A->field);
    set->balls = array_grow(set->balls, &set->ball_capacity, set->ball_count, sizeof *set->balls);
    point_ball *ball = set->balls + set->ball_count++;
    *ball = (point_ball){_fmpq_vec_init(A->variables * d), precision, .count = count};
    for (slong i = 0; i < centre->count; i++) {
        poly c = {0};
        poly_set(&c, centre->items + i, &F);
        poly_truncate(&c, precision * algebra_digit(&F), &F);
        for (slong t = 0; t < c.length; t++)
            fmpq_set(ball->coordinates + i * d +
                         monomial_degree(poly_monomial(&c, t, &F), F.variables),
                     c.coefficients + t);
        poly_clear(&c);
    }
}

/* Whether the point can be counted in the row. If so, `both` gets what the two say together. */
static bool fits_row(point_valuation *both, const point_ball *ball, const valuation_row *row,
                     slong asked, const algebra *A)
{
    for (slong i = 0; i < A->variables; i++) {
        const scalar *x = ball->coordinates + i * field_degree(A->field);
        slong valuation = coefficient_valuation(x, A->field), digits = ball_digits(ball, i);
        point_valuation said = row->valuations[i];
        slope own = slope_whole(FLINT_MIN(valuation, digits));
        if ((valuation < digits && slope_less(own, said.value)) ||
            (said.exact && (said.value.denominator > 1 || slope_less(said.value, own))))
            return false;
        own = valuation < digits ? own : slope_whole(FLINT_MIN(digits, asked));
        both[i] = (point_valuation){slope_max(own, said.value), said.exact || valuation < digits};
    }
    return true;
}

void record_sharpen_rows(locus *set, slong asked)
{
    const algebra *A = &set->space->ideal.algebra;
    slong rows = set->row_count;
    for (slong k = 0; k < set->ball_count; k++) {
        point_valuation both[LIMIT_VARIABLES];
        slong fitting = 0, last = 0;
        for (slong r = 0; r < rows && set->balls[k].count == 1; r++)
            if (fits_row(both, set->balls + k, set->rows + r, asked, A))
                fitting++, last = r;
        if (fitting != 1)
            continue;
        valuation_row row = {array_new(A->variables, sizeof *both), 1};
        fits_row(row.valuations, set->balls + k, set->rows + last, asked, A);
        set->rows[last].count--;
        set->rows = array_grow(set->rows, &set->row_capacity, set->row_count, sizeof row);
        set->rows[set->row_count++] = row;
    }
}

static int compare_balls(const void *left, const void *right, void *scalars)
{
    const point_ball *a = left, *b = right;
    int order = (a->count > 1) - (b->count > 1);
    for (slong i = 0; i < *(const slong *)scalars && order == 0; i++)
        order = fmpq_cmp(a->coordinates + i, b->coordinates + i);
    return order != 0 ? order : (a->precision > b->precision) - (a->precision < b->precision);
}

static int compare_rows(const void *left, const void *right, void *variables)
{
    const point_valuation *a = ((const valuation_row *)left)->valuations;
    const point_valuation *b = ((const valuation_row *)right)->valuations;
    int order = 0;
    for (slong i = 0; i < *(const slong *)variables && order == 0; i++) {
        order = slope_less(b[i].value, a[i].value) - slope_less(a[i].value, b[i].value);
        order = order != 0 ? order : b[i].exact - a[i].exact;
    }
    return order;
}

void record_finish(locus *set)
{
    slong n = set->space->ideal.algebra.variables, kept = 0;
    if (set->ball_count > 1)
        qsort_r(set->balls, (size_t)set->ball_count, sizeof *set->balls, compare_balls,
                &(slong){scalars_of_ball(set)});
    if (set->row_count > 1)
        qsort_r(set->rows, (size_t)set->row_count, sizeof *set->rows, compare_rows, &n);
    for (valuation_row *row = set->rows; row && row < set->rows + set->row_count; row++)
        if (row->count == 0) {
            flint_free(row->valuations);
        } else if (kept > 0 && compare_rows(set->rows + kept - 1, row, &n) == 0) {
            set->rows[kept - 1].count += row->count;
            flint_free(row->valuations);
        } else {
            set->rows[kept++] = *row;
        }
    set->row_count = kept;
}

void record_forget_since(recorder *out, slong balls, slong rows)
{
    locus *set = out->set;
    record_drop_balls(set, balls);
    while (set->row_count > rows)
        flint_free(set->rows[--set->row_count].valuations);
    out->shortfall = 0;
    out->unsettled = out->in_ball = false;
}

/* A shortfall assumes the worst of a cluster, which a few more digits may part. So the digits rise
 * by steps, of which the last is a long one. */
slong record_next_digits(const recorder *out, slong digits)
{
    slong next = digits + out->shortfall + digits / 8 + 2, longest = 3 * digits + out->asked;
    if (next > longest + digits)
        next = FLINT_MIN(FLINT_MAX(next / 3, 2 * digits), longest);
    return FLINT_MIN(next, LIMIT_PRECISION);
}

void locus_clear(locus *set)
{
    record_forget_since(&(recorder){.set = set}, 0, 0);
    flint_free(set->balls);
    flint_free(set->rows);
    problem_free(set->space);
    *set = (locus){0};
}

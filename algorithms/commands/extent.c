#include "algorithms/commands/extent.h"

#include "algorithms/commands/count.h"
#include "algorithms/plan/survey.h"
#include "algorithms/poly/staircase.h"

/* The target, but with no log-radius above `most`. */
static log_radii capped(const job *J, slong most)
{
    slong n = J->input->ideal.algebra.variables;
    fmpq values[LIMIT_VARIABLES];
    for (slong i = 0; i < n; i++) {
        fmpq_init(values + i);
        fmpq_set_si(values + i, most, 1);
        if (!J->target.infinite && J->target.numerators[i] < most * J->target.denominator)
            fmpq_set_si(values + i, J->target.numerators[i], (ulong)J->target.denominator);
    }
    log_radii radii;
    log_radii_set(&radii, values, n);
    return radii;
}

/* n polynomials that have this many isolated zeros have no others. */
static bool meets_bezout_bound(slong points, const ideal *I)
{
    double bound = 1;
    for (slong i = 0; i < I->elements.count; i++)
        bound *= (double)poly_degree(I->elements.items + i, &I->algebra);
    return I->elements.count == I->algebra.variables && points > 0 && (double)points == bound;
}

/* Exact polynomials with coprime leads are a basis. Otherwise -1. */
static slong points_by_inspection(const job *J)
{
    const ideal *I = &J->input->ideal;
    survey input = survey_of(J);
    slong points = 0;
    return input.exact && input.coprime && I->algebra.radii.infinite &&
                   staircase_size(&points, &I->elements, &I->algebra, &(failure){0}) == STATUS_OK
               ? points
               : -1;
}

/* A shell that adds no point is left out, and one with no point, or no count, is replaced. */
static void add_shell(extent *E, shell next)
{
    slong last = E->count > 0 ? E->shells[E->count - 1].count : -1;
    if (last >= 0 && last == next.count)
        return;
    E->count -= E->count > 0 && last <= 0;
    E->shells[E->count++] = next;
}

/* Doubles the log-radii, from r, until they hold `most` points or reach the target. */
static status widen(extent *out, slong r, slong most, const job *J)
{
    slong n = J->input->ideal.algebra.variables;
    status code = STATUS_OK;
    for (; !code && (out->count == 0 || out->shells[out->count - 1].count != most);
         r = FLINT_MAX(2 * r, 1)) {
        if (r >= 2L * LIMIT_RADIUS)
            return failure_set(J->ctx.why, STATUS_PAST_LIMIT,
                               "a point lies beyond the limit of %d on log-radii", LIMIT_RADIUS);
        shell next = {capped(J, FLINT_MIN(r, LIMIT_RADIUS)), most};
        bool is_last = log_radii_equal(&next.radii, &J->target, n);
        if (!is_last || out->first.basis.algebra.radii.infinite)
            code = count_points(
                &next.count, (side_question){J->input, &next.radii, .exact = extent_exact(out)}, J);
        add_shell(out, next);
        if (is_last)
            break;
    }
    return code;
}

status extent_find(extent *out, const job *J)
{
    const problem *input = J->input;
    shell unit = {capped(J, 0), -1};
    *out = (extent){array_new(EXTENT_MOST_SHELLS, sizeof(shell)),
                    .all_points = points_by_inspection(J)};
    /* A strategy that is named is for the radii asked for. */
    if (input->ideal.precision != PRECISION_EXACT ||
        (J->ctx.chosen[STAGE_BASIS] && !J->target.infinite) ||
        log_radii_equal(&unit.radii, &J->target, input->ideal.algebra.variables)) {
        add_shell(out, (shell){J->target, -1});
        return STATUS_OK;
    }
    side_question by_newton = {input, &unit.radii, .named = strategy_find(STAGE_BASIS, "newton")};
    status code = input->is_basis ? STATUS_OK : count_points(&unit.count, by_newton, J);
    if (unit.count >= 0)
        add_shell(out, unit);
    if (code != STATUS_OK || meets_bezout_bound(unit.count, &input->ideal)) {
        out->all_points = unit.count;
        return code;
    }
    const job_result *first = &out->first;
    code = side_question_ask(&out->first,
                             (side_question){input, &J->target, .goal = GOAL_FIRST_BASIS}, J);
    if (code != STATUS_OK)
        return code;
    if (first->assumed) {
        out->count = 0;
        add_shell(out, (shell){J->target, -1});
        return STATUS_OK;
    }
    out->all_points = FLINT_MAX(out->all_points, first->all_points);
    return widen(out, out->count, first->dimension, J);
}

#include "algorithms/commands/extent.h"

#include "algorithms/commands/count.h"
#include "algorithms/plan/solution.h"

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

/* Doubles the log-radii until they hold `most` points or reach the target. `count` is the number at
 * out->radii, or -1. */
static status widen(extent *out, slong count, slong most, const job *J)
{
    slong n = J->input->ideal.algebra.variables;
    status code = STATUS_OK;
    for (slong r = count < 0 ? 0 : 1; count != most && !code; r = FLINT_MAX(2 * r, 1)) {
        if (r >= 2L * LIMIT_RADIUS)
            return failure_set(J->ctx.why, STATUS_PAST_LIMIT,
                               "a point lies beyond the limit of %d on log-radii", LIMIT_RADIUS);
        log_radii radii = capped(J, FLINT_MIN(r, LIMIT_RADIUS));
        bool is_last = log_radii_equal(&radii, &J->target, n);
        slong found = most;
        if (!is_last || out->basis)
            code = count_points(
                &found, (side_question){out->basis ? out->basis : J->input, .radii = &radii}, J);
        if (found != count || found < 0)
            out->radii = radii;
        count = is_last ? most : found;
    }
    return code;
}

status extent_find(extent *out, const job *J)
{
    const problem *input = J->input;
    const log_radii unit = capped(J, 0);
    *out = (extent){.radii = J->target, .all_points = -1};
    if (input->ideal.precision != PRECISION_EXACT ||
        log_radii_equal(&unit, &J->target, input->ideal.algebra.variables))
        return STATUS_OK;
    slong inner = -1;
    status code =
        input->is_basis
            ? STATUS_OK
            : count_points(
                  &inner,
                  (side_question){input, &unit, .named = strategy_find(STAGE_BASIS, "newton")}, J);
    if (code != STATUS_OK || meets_bezout_bound(inner, &input->ideal)) {
        *out = (extent){.radii = unit, .all_points = inner};
        return code;
    }
    job_result first;
    code =
        side_question_ask(&first, (side_question){input, &J->target, .goal = GOAL_FIRST_BASIS}, J);
    if (code == STATUS_OK && !first.assumed) {
        out->radii = unit;
        out->all_points = first.all_points;
        if (first.all_points >= 0) {
            out->basis = solution_problem_new(input, &first.basis.algebra);
            out->basis->ideal.elements = first.basis.elements;
            out->basis->ideal.precision = PRECISION_EXACT;
            first.basis.elements = (poly_list){0};
        }
        code = widen(out, inner, first.dimension, J);
    }
    if (inner >= 0 && log_radii_equal(&out->radii, &unit, input->ideal.algebra.variables)) {
        problem_free(out->basis);
        out->basis = NULL;
    }
    job_result_clear(&first);
    return code;
}

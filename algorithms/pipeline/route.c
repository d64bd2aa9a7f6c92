/* From a basis to the unit ball of the new quotient, with the precision that this takes. */
#include "algorithms/pipeline/route.h"

#include "algorithms/interreduce/interreduce.h"
#include "algorithms/matrices/matrices.h"
#include "algorithms/pipeline/claim.h"
#include "algorithms/pipeline/shrink.h"

status route_interreduce(ideal *out, route *R, slong wanted)
{
    poly_list remainders = {0};
    status code = interreduce_run(out, &remainders, &R->basis, claim_digits(R, wanted), &R->ctx);
    if (code == STATUS_OK && R->claimed && remainders.count > 0)
        code = claim_refuse_spare(R->ctx.why);
    poly_list_clear(&remainders);
    return code;
}

static status solve_equations(module *out, poly_list *reduced, recurrence *eq, route *R,
                              slong wanted)
{
    slong digits = claim_digits(R, wanted);
    /* Scaling a polynomial basis's matrices can give them more digits than it has. */
    status code = R->basis.algebra.radii.infinite
                      ? matrices_polynomial(out, eq, &R->target, FLINT_MAX(digits, wanted), &R->ctx)
                      : matrices_run(out, eq, digits, &R->ctx);
    if (code == STATUS_OK && R->claimed)
        code = claim_check(out, eq, R);
    if (code == STATUS_OK && reduced)
        matrices_corner_relations(reduced, out, eq);
    if (code == STATUS_OK && R->border) {
        ideal *border = &R->border->ideal;
        poly_list_clear(&border->elements);
        matrices_border_relations(&border->elements, out, eq);
        border->precision = out->precision;
        ideal_truncate(border, R->precision);
    }
    return code;
}

/* The matrices take any basis as it is, so interreducing it first is only done on request. */
static status run_matrices(module *out, poly_list *reduced, route *R, slong wanted)
{
    if (!R->ctx.chosen[STAGE_INTERREDUCE] || R->basis.algebra.radii.infinite ||
        recurrence_is_reduced(&R->equations))
        return solve_equations(out, reduced, &R->equations, R, wanted);
    ideal interreduced = {0};
    recurrence eq = {0};
    status code = route_interreduce(&interreduced, R, wanted);
    if (code == STATUS_OK)
        code = recurrence_init(&eq, &interreduced, R->ctx.why);
    if (code == STATUS_OK)
        code = solve_equations(out, reduced, &eq, R, wanted);
    recurrence_clear(&eq);
    poly_list_clear(&interreduced.elements);
    return code;
}

/* The digits that a change of radii is likely to cost. The Newton polygon of each element, seen
 * from the new radii, tells how far its lead is from the largest term; a monomial of the staircase
 * meets that height about once for each degree that it has. */
static slong estimate_guard(const route *R)
{
    const algebra *A = &R->basis.algebra;
    algebra next = *A;
    next.radii = R->target;
    double slope = 0;
    for (slong i = 0; i < A->variables && !A->radii.infinite; i++) {
        double shrink = (double)A->radii.numerators[i] / (double)A->radii.denominator -
                        (double)next.radii.numerators[i] / (double)next.radii.denominator;
        slope = FLINT_MAX(slope, shrink);
    }
    slong height = 0, degree = 0;
    for (slong c = 0; c < R->equations.corner_count; c++) {
        const exponent *lead = recurrence_node_monomial(&R->equations, R->equations.corners[c]);
        slong valuation = poly_valuation(R->basis.elements.items + R->equations.owners[c], &next);
        height = FLINT_MAX(height, -algebra_weight(&next, lead) - valuation);
    }
    for (slong a = 0; a < R->equations.frame.dimension; a++)
        degree = FLINT_MAX(
            degree, monomial_degree(monomial_table_at(&R->equations.monomials, a), A->variables));
    double guard = 8 + (slope + 1) * (double)(degree + 1) +
                   4 * (double)height / (double)next.radii.denominator;
    return (slong)FLINT_MIN(guard, LIMIT_PRECISION);
}

/* Sets *exhausted if more guard digits would not give the matrices more digits. */
static status change_radii(module *out, bool *exhausted, route *R, slong guard)
{
    module whole = {0};
    status code = run_matrices(&whole, NULL, R, R->precision + guard);
    *exhausted = whole.precision < R->precision + guard;
    whole.guard = guard;
    if (code == STATUS_OK) {
        code = shrink(out, &whole, &R->target, &R->ctx);
        bool short_of_digits =
            code == STATUS_TOO_FEW_DIGITS || (code == STATUS_OK && out->precision < R->precision);
        if (*exhausted && short_of_digits && !route_names_change_of_radii(R) &&
            shrink_sharper(out, &whole, &R->target, &R->ctx))
            code = STATUS_OK;
    }
    module_clear(&whole);
    return code;
}

status route_unit_ball(module *out, poly_list *reduced, route *R)
{
    if (!route_changes_radii(R))
        return run_matrices(out, reduced, R, R->precision);
    for (slong guard = estimate_guard(R), failures = 0;; R->ctx.restarts++) {
        bool exhausted = false;
        status code = change_radii(out, &exhausted, R, guard);
        if (code != STATUS_OK && code != STATUS_TOO_FEW_DIGITS)
            return code;
        if (code == STATUS_OK && (out->precision >= R->precision || exhausted))
            return code;
        /* Once the input has no more digits, a wider search is all that a restart can bring. */
        if (code != STATUS_OK && exhausted && failures++ > 0)
            return code;
        guard += code == STATUS_OK ? R->precision - out->precision + 4 : 2 * guard + R->precision;
        module_clear(out);
        if (guard > LIMIT_PRECISION)
            return failure_set(R->ctx.why, STATUS_PAST_LIMIT,
                               "the change of radii needs more than %d guard digits",
                               LIMIT_PRECISION);
    }
}

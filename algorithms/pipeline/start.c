/* From a problem to a Gröbner basis with a finite staircase. */
#include "algorithms/basis/classical.h"
#include "algorithms/basis/tate.h"
#include "algorithms/pipeline/claim.h"
#include "algorithms/series/staircase.h"

/* Bounds on the look ahead, in digits and word operations, and on the basis of a short cut. */
enum {
    FORECAST_DIGITS = 4,
    FORECAST_BUDGET = 20000000,
    SHORT_CUT_TERMS = 6000,
    SHORT_CUT_GROWTH = 8,
};

static status run_basis(route *R, const ideal *generators, const strategy *chosen)
{
    stage_call call = stage_call_new(&R->ctx, chosen, R->precision);
    status code = STATUS_OK;
    do {
        poly_list_clear(&R->basis.elements);
        R->basis = (ideal){0};
        stage_call_begin(&call);
        code = chosen->run.basis(&R->basis, generators, &R->target, R->precision, &R->ctx);
    } while (stage_call_end(&call));
    R->ctx.records[STAGE_BASIS].precision_out = FLINT_MIN(R->basis.precision, R->precision);
    return code;
}

static status check_finite(const ideal *basis, failure *why)
{
    slong size = 0;
    return staircase_size(&size, &basis->elements, &basis->algebra, why);
}

/* The strategy that goes straight to the new radii, if its first digits show that it will be proved
 * and small. Otherwise null. */
static const strategy *short_cut(route *R, const ideal *generators, slong digits)
{
    basis_forecast forecast =
        basis_foresee(generators, &R->target, digits, FORECAST_BUDGET, &R->ctx.meter);
    double given = 0;
    for (slong i = 0; i < generators->elements.count; i++)
        given += (double)generators->elements.items[i].length;
    if (!forecast.buchberger || forecast.terms > SHORT_CUT_TERMS + SHORT_CUT_GROWTH * given)
        return NULL;
    return strategy_find(STAGE_BASIS, forecast.residue ? "residue" : "buchberger");
}

static status basis_from_generators(route *R, const ideal *generators)
{
    bool exact = generators->precision == PRECISION_EXACT;
    const strategy *chosen = R->ctx.chosen[STAGE_BASIS];
    if (!chosen && !(exact && route_names_change_of_radii(R)))
        chosen = short_cut(R, generators, exact ? FORECAST_DIGITS : 1);
    if (chosen)
        return run_basis(R, generators, chosen);
    if (exact) {
        status code = run_basis(R, generators, strategy_find(STAGE_BASIS, "classical"));
        if (code != STATUS_OK || check_finite(&R->basis, R->ctx.why) != STATUS_NOT_ZERO_DIMENSIONAL)
            return code;
    }
    return run_basis(R, generators, strategy_find(STAGE_BASIS, "buchberger"));
}

/* An infinite staircase can still leave finitely many points in a smaller polydisc. In the same
 * polydisc, finitely many points show that the elements were no basis. */
static status basis_from_infinite_staircase(route *R, const ideal *claimed)
{
    bool same_radii = !route_changes_radii(R);
    status code = basis_from_generators(R, claimed);
    if (code == STATUS_OK && same_radii && check_finite(&R->basis, R->ctx.why) == STATUS_OK)
        return failure_set(
            R->ctx.why, STATUS_BAD_INPUT,
            "not a Gröbner basis: the leading monomials leave an infinite staircase, "
            "but the ideal has finitely many points; try 'given: generators'");
    return code;
}

static status basis_as_given(route *R, const ideal *given)
{
    status code = STATUS_OK;
    if (given->algebra.radii.infinite && given->precision == PRECISION_EXACT) {
        code = classical_check_basis(&R->basis, given, &R->ctx);
    } else {
        ideal_set_monic(&R->basis, given);
        R->claimed = true;
    }
    if (code == STATUS_OK)
        code = check_finite(&R->basis, R->ctx.why);
    if (code != STATUS_NOT_ZERO_DIMENSIONAL)
        return code;
    if (R->claimed && given->algebra.radii.infinite)
        return failure_set(R->ctx.why, code,
                           "the leading monomials leave an infinite staircase: the ideal is not "
                           "zero-dimensional, or this is not a basis for %s",
                           order_name(given->algebra.order));
    R->claimed = false;
    return basis_from_infinite_staircase(R, given);
}

static status check_request(const route *R, const problem *input)
{
    const algebra *A = &input->ideal.algebra;
    failure *why = R->ctx.why;
    if (R->target.infinite)
        return failure_set(why, STATUS_BAD_INPUT, "the log-radii of a result must be finite");
    slong growing = log_radii_first_growth(&R->target, &A->radii, A->variables);
    if (growing >= 0)
        return failure_set(
            why, STATUS_BAD_INPUT,
            "the log-radius of %s grows from %g to %g: radii can only stay or shrink",
            input->names[growing],
            (double)A->radii.numerators[growing] / (double)A->radii.denominator,
            (double)R->target.numerators[growing] / (double)R->target.denominator);
    if (R->precision < 1 || input->ideal.precision < 1)
        return failure_set(why, STATUS_BAD_INPUT, "the precision must be at least 1");
    if (R->precision > LIMIT_PRECISION)
        return failure_set(why, STATUS_PAST_LIMIT, "a precision of %ld is above the limit of %d",
                           R->precision, LIMIT_PRECISION);
    if (A->radii.infinite && !input->is_basis && input->ideal.precision != PRECISION_EXACT)
        return failure_set(why, STATUS_BAD_INPUT,
                           "at infinite log-radii only a basis can be inexact: give finite "
                           "log-radii, or 'precision: exact'");
    return module_check_size(1, 1, R->precision, A->field, why);
}

static status set_up_equations(route *R, const problem *input)
{
    R->basis.assumed = R->basis.assumed || input->ideal.assumed;
    for (slong i = 0; i < R->basis.elements.count; i++)
        poly_make_monic(R->basis.elements.items + i, &R->basis.algebra);
    recurrence_clear(&R->equations);
    return recurrence_init(&R->equations, &R->basis, R->ctx.why);
}

/* A given basis of one pure power per variable needs no check, and may lift from its residues at
 * the new radii like any generators. */
static status try_short_cut(route *R, const problem *input)
{
    slong n = input->ideal.algebra.variables;
    if (!route_changes_radii(R) || route_names_change_of_radii(R) ||
        R->ctx.chosen[STAGE_MATRICES] || R->equations.corner_count != n ||
        input->ideal.elements.count != n)
        return STATUS_OK;
    const strategy *chosen = short_cut(R, &input->ideal, 1);
    if (!chosen)
        return STATUS_OK;
    R->claimed = false;
    status code = run_basis(R, &input->ideal, chosen);
    return code == STATUS_OK ? set_up_equations(R, input) : code;
}

status route_start(route *R, const problem *input)
{
    status code = check_request(R, input);
    if (code != STATUS_OK)
        return code;
    code = (input->is_basis ? basis_as_given : basis_from_generators)(R, &input->ideal);
    if (code == STATUS_OK)
        code = set_up_equations(R, input);
    if (code == STATUS_OK)
        code = claim_prove_exact(R, input);
    R->dimension_in = R->equations.frame.dimension;
    R->border_size = R->equations.border_size;
    return code == STATUS_OK && input->is_basis ? try_short_cut(R, input) : code;
}

void route_clear(route *R)
{
    recurrence_clear(&R->equations);
    poly_list_clear(&R->basis.elements);
    problem_free(R->border);
}

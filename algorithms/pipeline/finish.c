#include "algorithms/pipeline/finish.h"

#include "algorithms/interreduce/interreduce.h"
#include "algorithms/lift/lift.h"
#include "algorithms/matrices/matrices.h"
#include "algorithms/pipeline/auto.h"
#include "algorithms/pipeline/given.h"
#include "algorithms/pipeline/shrink.h"

/* The reduced basis at the basis's own radii, with at least `wanted` digits if it has them. */
static status interreduce(ideal *out, start *S, slong wanted)
{
    poly_list remainders = {0};
    status code =
        interreduce_run(out, &remainders, &S->basis, given_digits(S, wanted), &S->job->ctx);
    if (code == STATUS_OK && S->unchecked && remainders.count > 0)
        code = given_refuse_spare(S->job->ctx.why);
    poly_list_clear(&remainders);
    return code;
}

static status solve_equations(module *out, poly_list *reduced, recurrence *eq, start *S,
                              slong wanted)
{
    slong digits = given_digits(S, wanted);
    /* Scaling a polynomial basis's matrices can give them more digits than it has. */
    status code =
        S->basis.algebra.radii.infinite
            ? matrices_polynomial(out, eq, &S->job->target, FLINT_MAX(digits, wanted), &S->job->ctx)
            : matrices_run(out, eq, digits, &S->job->ctx);
    if (code == STATUS_OK && S->unchecked)
        code = given_check(out, eq, S);
    if (code == STATUS_OK && reduced)
        matrices_corner_relations(reduced, out, eq);
    if (code == STATUS_OK && S->border) {
        ideal *border = S->border;
        poly_list_clear(&border->elements);
        matrices_border_relations(&border->elements, out, eq);
        border->precision = out->precision;
        ideal_truncate(border, S->job->precision);
    }
    return code;
}

/* The matrices take any basis as it is, so interreducing it first is only done on request. */
static status run_matrices(module *out, poly_list *reduced, start *S, slong wanted)
{
    if (!S->job->ctx.chosen[STAGE_INTERREDUCE] || S->basis.algebra.radii.infinite ||
        recurrence_is_reduced(&S->equations))
        return solve_equations(out, reduced, &S->equations, S, wanted);
    ideal interreduced = {0};
    recurrence eq = {0};
    status code = interreduce(&interreduced, S, wanted);
    if (code == STATUS_OK)
        code = recurrence_init(&eq, &interreduced, S->job->ctx.why);
    if (code == STATUS_OK)
        code = solve_equations(out, reduced, &eq, S, wanted);
    recurrence_clear(&eq);
    poly_list_clear(&interreduced.elements);
    return code;
}

/* The digits that a change of radii is likely to cost. The Newton polygon of each element, seen
 * from the new radii, tells how far its lead is from the largest term; a monomial of the staircase
 * meets that height about once for each degree that it has. */
static slong estimate_guard(const start *S)
{
    const algebra *A = &S->basis.algebra;
    algebra next = *A;
    next.radii = S->job->target;
    double slope = 0;
    for (slong i = 0; i < A->variables && !A->radii.infinite; i++) {
        double shrink = (double)A->radii.numerators[i] / (double)A->radii.denominator -
                        (double)next.radii.numerators[i] / (double)next.radii.denominator;
        slope = FLINT_MAX(slope, shrink);
    }
    slong height = 0, degree = 0;
    for (slong c = 0; c < S->equations.corner_count; c++) {
        const exponent *lead = recurrence_node_monomial(&S->equations, S->equations.corners[c]);
        slong valuation = poly_valuation(S->basis.elements.items + S->equations.owners[c], &next);
        height = FLINT_MAX(height, -algebra_weight(&next, lead) - valuation);
    }
    for (slong a = 0; a < S->equations.frame.dimension; a++)
        degree = FLINT_MAX(
            degree, monomial_degree(monomial_table_at(&S->equations.monomials, a), A->variables));
    /* Polynomials are scaled for whole radii at once, so their degrees cost nothing there. */
    if (A->radii.infinite && next.radii.denominator == 1)
        degree = 0;
    double guard = 8 + (slope + 1) * (double)(degree + 1) +
                   (A->radii.infinite ? 5 : 4) * (double)height / (double)next.radii.denominator;
    return (slong)FLINT_MIN(guard, LIMIT_PRECISION);
}

/* Sets *exhausted if more guard digits would not give the matrices more digits. */
static status change_radii(module *out, bool *exhausted, start *S, slong guard)
{
    module whole = {0};
    status code = run_matrices(&whole, NULL, S, S->job->precision + guard);
    *exhausted = whole.precision < S->job->precision + guard;
    whole.guard = guard;
    whole.surplus = *exhausted ? 0 : guard;
    if (!S->basis.algebra.radii.infinite)
        whole.place = BASIS_IN_BALL;
    if (code == STATUS_OK) {
        code = shrink(out, &whole, &S->job->target, &S->job->ctx);
        bool short_of_digits = code == STATUS_TOO_FEW_DIGITS ||
                               (code == STATUS_OK && out->precision < S->job->precision);
        if (*exhausted && short_of_digits && !job_names_change_of_radii(S->job) &&
            shrink_sharper(out, &whole, &S->job->target, &S->job->ctx))
            code = STATUS_OK;
    }
    module_clear(&whole);
    return code;
}

/* At unchanged radii the basis of the ball is the staircase, and `reduced`, unless it is null, gets
 * the elements of the reduced basis. */
static status unit_ball(module *out, poly_list *reduced, start *S)
{
    if (!job_changes_radii(S->job, &S->basis.algebra))
        return run_matrices(out, reduced, S, S->job->precision);
    slong guard = estimate_guard(S);
    for (slong failures = 0;;) {
        bool exhausted = false;
        status code = change_radii(out, &exhausted, S, guard);
        if (code != STATUS_OK && code != STATUS_TOO_FEW_DIGITS)
            return code;
        if (code == STATUS_OK && out->frame.dimension == 0 && !exhausted)
            out->precision = FLINT_MAX(out->precision, S->job->precision);
        if (code == STATUS_OK && (out->precision >= S->job->precision || exhausted))
            return code;
        /* Once the input has no more digits, a wider search is all that a restart can bring. */
        if (code != STATUS_OK && exhausted && failures++ > 0)
            return code;
        guard += code == STATUS_OK ? S->job->precision - out->precision + 4
                                   : 2 * guard + S->job->precision;
        module_clear(out);
        if ((code = stage_restart(guard, &S->job->ctx)))
            return code;
    }
}

/* Whether a short turn of interreduce=buchberger gave the reduced basis. */
static bool divides_quickly(ideal *out, start *S)
{
    context *ctx = &S->job->ctx;
    if (ctx->chosen[STAGE_INTERREDUCE])
        return false;
    slong digits = given_digits(S, S->job->precision);
    uint64_t budget = plan_division_budget(&S->equations, digits);
    if (budget == 0)
        return false;
    poly_list remainders = {0};
    uint64_t outer = meter_limit(&ctx->meter, budget);
    status code = interreduce_run_by(strategy_find(STAGE_INTERREDUCE, "buchberger"), out,
                                     &remainders, &S->basis, digits, ctx);
    meter_release(&ctx->meter, outer);
    poly_list_clear(&remainders);
    return code == STATUS_OK;
}

/* At the basis's own radii and in its own order. */
static status reduce_in_place(ideal *out, start *S)
{
    if (recurrence_is_reduced(&S->equations)) {
        *out = S->basis;
        S->basis.elements = (poly_list){0};
        return STATUS_OK;
    }
    return divides_quickly(out, S) ? STATUS_OK : interreduce(out, S, S->job->precision);
}

static status reduced_basis(job_result *out, start *S)
{
    job *J = S->job;
    bool moves = job_changes_radii(J, &S->basis.algebra) || J->ctx.order != S->basis.algebra.order;
    out->dimension = S->equations.frame.dimension;
    if (!moves && !given_needs_commutators(S) && !S->border && !J->ctx.chosen[STAGE_MATRICES])
        return reduce_in_place(&out->basis, S);
    module M = {0};
    status code = unit_ball(&M, moves ? NULL : &out->basis.elements, S);
    out->dimension = M.frame.dimension;
    out->basis.algebra = S->basis.algebra;
    out->basis.precision = M.precision;
    if (code == STATUS_OK && job_changes_radii(J, &S->basis.algebra))
        module_truncate(&M, J->precision);
    if (code == STATUS_OK && moves)
        code = lift_run(&out->basis, &M, J->ctx.order, &J->ctx);
    module_clear(&M);
    return code;
}

/* A polynomial basis that has the same leads at the new radii is a basis there. */
static bool is_basis_at_target(const start *S)
{
    const job *J = S->job;
    const algebra *A = &S->basis.algebra;
    if (!A->radii.infinite || S->basis.precision != PRECISION_EXACT || job_names_later_stage(J))
        return false;
    algebra next = *A;
    next.radii = J->target;
    for (const poly *f = S->basis.elements.items;
         f < S->basis.elements.items + S->basis.elements.count; f++)
        if (f->length > 0 && poly_lead(f, A) != poly_lead(f, &next))
            return false;
    return recurrence_is_reduced(&S->equations);
}

static status move_to_target(start *S)
{
    S->basis.algebra.radii = S->job->target;
    if (S->job->ctx.order == S->basis.algebra.order)
        return STATUS_OK; /* no stage is left to read the equations */
    recurrence_clear(&S->equations);
    return recurrence_init(&S->equations, &S->basis, S->job->ctx.why);
}

status finish(job_result *out, start *S)
{
    if (S->job->keep_border && !S->basis.algebra.radii.infinite) {
        S->border = &out->border;
        out->border.algebra = S->basis.algebra;
    }
    if (S->job->goal == GOAL_REDUCED_BASIS) {
        status code = is_basis_at_target(S) ? move_to_target(S) : STATUS_OK;
        return code == STATUS_OK ? reduced_basis(out, S) : code;
    }
    status code = unit_ball(&out->ball, NULL, S);
    out->dimension = out->ball.frame.dimension;
    return code;
}

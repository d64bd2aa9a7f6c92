#include "algorithms/plan/finish.h"

#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/fglm/lift/lift.h"
#include "algorithms/plan/auto.h"
#include "algorithms/plan/division.h"
#include "algorithms/plan/given.h"
#include "algorithms/plan/radii.h"

/* At unchanged radii the basis of the ball is the staircase, and `reduced`, unless it is null, gets
 * the elements of the reduced basis. */
static status unit_ball(module *out, poly_list *reduced, start *S)
{
    bool changes = job_changes_radii(S->job, &S->basis.algebra), proved = !S->basis.assumed;
    S->job->at_target = proved && !changes;
    status code =
        changes ? radii_change(out, S) : start_matrices(out, reduced, S, S->job->precision);
    S->job->at_target = proved;
    return code;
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
    return divides_quickly(out, S) ? STATUS_OK : start_interreduce(out, S, S->job->precision);
}

static status reduced_basis(job_result *out, start *S)
{
    job *J = S->job;
    bool moves = job_changes_radii(J, &S->basis.algebra) || J->ctx.order != S->basis.algebra.order;
    out->dimension = S->equations.frame.dimension;
    if (!moves && !given_needs_commutators(S) && !S->border && !J->ctx.chosen[STAGE_MATRICES])
        return reduce_in_place(&out->basis, S);
    if (division_reorders(&out->basis, S))
        return STATUS_OK;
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

static status matrices_alone(job_result *out, start *S)
{
    const job *J = S->job;
    bool guarded = J->goal == GOAL_GUARDED_MATRICES && job_changes_radii(J, &S->basis.algebra);
    slong length = S->equations.frame.dimension * S->basis.algebra.variables;
    slong digits = J->precision + (guarded ? radii_guard(S) : 0);
    out->staircase = array_new(length, sizeof(exponent));
    if (length > 0)
        monomial_set(out->staircase, S->equations.monomials.exponents, length);
    return start_matrices(&out->ball, NULL, S, FLINT_MIN(digits, LIMIT_PRECISION));
}

status finish(job_result *out, start *S)
{
    if (S->job->goal == GOAL_MATRICES || S->job->goal == GOAL_GUARDED_MATRICES)
        return matrices_alone(out, S);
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

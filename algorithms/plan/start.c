#include "algorithms/plan/start.h"

#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/plan/given.h"

status start_interreduce(ideal *out, start *S, slong wanted)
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
status start_matrices(module *out, poly_list *reduced, start *S, slong wanted)
{
    if (!S->job->ctx.chosen[STAGE_INTERREDUCE] || S->basis.algebra.radii.infinite ||
        recurrence_is_reduced(&S->equations))
        return solve_equations(out, reduced, &S->equations, S, wanted);
    ideal interreduced = {0};
    recurrence eq = {0};
    status code = start_interreduce(&interreduced, S, wanted);
    if (code == STATUS_OK)
        code = recurrence_init(&eq, &interreduced, S->job->ctx.why);
    if (code == STATUS_OK)
        code = solve_equations(out, reduced, &eq, S, wanted);
    recurrence_clear(&eq);
    poly_list_clear(&interreduced.elements);
    return code;
}

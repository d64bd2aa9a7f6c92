#include "algorithms/plan/division.h"

#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/groebner/saturated.h"
#include "algorithms/plan/auto.h"
#include "algorithms/plan/given.h"

static bool may_divide(const start *S)
{
    const job *J = S->job;
    return J->ctx.any_dimension && !job_changes_radii(J, &S->basis.algebra) && !S->unchecked &&
           !job_names_later_stage(J) && !J->keep_border;
}

bool division_must_finish(const start *S, status listed)
{
    return may_divide(S) &&
           (listed == STATUS_OK ? !recurrence_fits(&S->equations, S->job->precision)
                                : listed == STATUS_PAST_LIMIT);
}

bool division_reorders(ideal *out, start *S)
{
    context *ctx = &S->job->ctx;
    if (!may_divide(S) || ctx->order == S->basis.algebra.order)
        return false;
    slong digits = given_digits(S, S->job->precision);
    ideal minimal = {0};
    poly_list remainders = {0};
    uint64_t outer = meter_limit(&ctx->meter, plan_division_budget(&S->equations, digits));
    status code = saturated_reorder(&minimal, &S->basis, ctx->order, digits, ctx);
    if (code == STATUS_OK)
        code = interreduce_run_by(strategy_find(STAGE_INTERREDUCE, "buchberger"), out, &remainders,
                                  &minimal, digits, ctx);
    meter_release(&ctx->meter, outer);
    if (code != STATUS_OK)
        poly_list_clear(&out->elements);
    poly_list_clear(&remainders);
    poly_list_clear(&minimal.elements);
    return code == STATUS_OK;
}

#include "algorithms/commands/stage.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/commands/explicit.h"
#include "algorithms/fglm/lift/lift.h"
#include "algorithms/fglm/saturate/saturate.h"
#include "algorithms/fglm/slopes/slopes.h"
#include "algorithms/plan/route.h"

void stage_output_clear(stage_output *out)
{
    solution_clear(&out->solved);
    explicit_clear(&out->module);
}

/* The job must not move afterwards. */
static status job_begin(job *J, const problem *input, const solve_options *options, failure *why)
{
    *J = job_new(input, options, why);
    if (input->field.extension)
        return failure_set(why, STATUS_BAD_INPUT,
                           "a module must be over Qp or Fp((t)), and not over an extension");
    stage_report_ticks(&J->ctx);
    return job_check(J);
}

static status find_matrices(explicit_module *out, const problem *input,
                            const solve_options *options, failure *why)
{
    solve_options own = *options;
    own.radii =
        own.radii && own.radii->infinite && input->ideal.algebra.radii.infinite ? NULL : own.radii;
    job J;
    job_result found = {0};
    bool passes = false;
    status code = job_begin(&J, input, &own, why);
    J.goal = own.radii ? GOAL_GUARDED_MATRICES : GOAL_MATRICES;
    if (code == STATUS_OK)
        code = route_follow(&found, &passes, (route){0}, &J);
    if (code == STATUS_DECLINED || code == STATUS_NOT_ZERO_DIMENSIONAL)
        code = failure_set(why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "the leading monomials leave an infinite staircase");
    if (code == STATUS_OK) {
        if (!own.radii || !job_changes_radii(&J, &input->ideal.algebra))
            module_truncate(&found.ball, J.precision);
        explicit_from_module(out, &found.ball, found.staircase, input);
        out->space->ideal.assumed |= found.assumed;
        if (input->ideal.algebra.radii.infinite)
            explicit_widen(out, &J.target);
    }
    job_result_clear(&found);
    return code;
}

status stage_on_problem(stage_output *out, stage which, const problem *input,
                        const solve_options *options, failure *why)
{
    *out = (stage_output){0};
    if (which == STAGE_BASIS)
        return any_field_solve(&out->solved, input, options, why);
    if (!input->is_basis)
        return failure_set(why, STATUS_BAD_INPUT,
                           "the stage %s reads a basis: write 'given: basis' if this is one, or "
                           "run the stage basis first",
                           stage_name(which));
    if (which == STAGE_MATRICES)
        return find_matrices(&out->module, input, options, why);
    if (input->ideal.algebra.radii.infinite)
        return failure_set(why, STATUS_BAD_INPUT,
                           "the stage interreduce needs finite log-radii; at inf, the stage "
                           "matrices takes the basis as it is");
    solve_options in_place = *options;
    in_place.radii = NULL;
    in_place.order = NULL;
    return any_field_solve(&out->solved, input, &in_place, why);
}

/* Only the saturation proves that no point outside the polydisc is left. */
static status remove_slopes(module *out, module *in, job *J)
{
    slong n = in->frame.variables, fall = 0;
    log_radii whole = log_radii_ceiling(&in->frame.radii, n);
    for (slong i = 0; i < n; i++)
        fall = FLINT_MAX(fall, whole.numerators[i] -
                                   floor_div(J->target.numerators[i], J->target.denominator));
    /* No Newton polygon is higher than this. */
    in->guard = FLINT_MIN(8 + (fall + 1) * in->frame.dimension, LIMIT_PRECISION);
    module ball = {0};
    status code = slopes_run(out, in, &J->target, &J->ctx);
    if (code == STATUS_OK &&
        (code = saturate_run(&ball, out, &J->target, &J->ctx)) == STATUS_TOO_FEW_DIGITS)
        failure_set(J->ctx.why, code,
                    "too few digits to prove which points are left, or \"one\" does not generate "
                    "the module");
    module_clear(&ball);
    return code;
}

static status find_ball(module *out, const module *in, job *J)
{
    module plain = {0};
    module_init_flatten(&plain, in);
    status code = saturate_run(out, &plain, &J->target, &J->ctx);
    module_clear(&plain);
    if (code == STATUS_TOO_FEW_DIGITS)
        return failure_set(J->ctx.why, code,
                           "no stable lattice is found: the digits are too few, \"one\" does not "
                           "generate the module, or points outside the polydisc are left for the "
                           "stage slopes");
    if (code == STATUS_OK)
        module_truncate(out, J->precision);
    return code;
}

static status find_basis(solution *out, module *ball, job *J)
{
    if (job_changes_radii(J, &J->input->ideal.algebra))
        return failure_set(J->ctx.why, STATUS_BAD_INPUT,
                           "the module is at other log-radii than those asked for; the stages "
                           "slopes and saturate change them");
    module_truncate(ball, J->precision);
    job_result found = {.dimension = ball->frame.dimension,
                        .assumed = J->input->ideal.assumed,
                        .precision_in = ball->precision};
    status code = lift_run(&found.basis, ball, J->ctx.order, &J->ctx);
    if (code == STATUS_TOO_FEW_DIGITS)
        failure_set(J->ctx.why, code,
                    "the basis does not span the unit ball that \"one\" generates; the stage "
                    "saturate finds one that does");
    solution_init(out, &found, J, code, false);
    job_result_clear(&found);
    return code;
}

status stage_on_module(stage_output *out, stage which, const explicit_module *input,
                       const solve_options *options, failure *why)
{
    *out = (stage_output){0};
    job J;
    module in = {0}, next = {0};
    status code = job_begin(&J, input->space, options, why);
    code = code ? code : explicit_to_module(&in, input, &J.ctx);
    if (code == STATUS_OK)
        code = which == STAGE_SLOPES     ? remove_slopes(&next, &in, &J)
               : which == STAGE_SATURATE ? find_ball(&next, &in, &J)
                                         : find_basis(&out->solved, &in, &J);
    if (code == STATUS_OK && stage_gives_module(which))
        explicit_from_module(&out->module, &next, NULL, input->space);
    if (code == STATUS_OK && which == STAGE_SLOPES)
        explicit_widen(&out->module, &J.target);
    module_clear(&next);
    module_clear(&in);
    return code;
}

/* A strategy that keeps its last input, and leaves the work to another. */
typedef struct {
    strategy row;
    slopes_function *run;
    const problem *like;
    explicit_module *seen;
} recorder;

static status record(module *out, const module *in, const log_radii *target, context *ctx)
{
    const recorder *r = (const recorder *)ctx->running;
    explicit_clear(r->seen);
    explicit_from_module(r->seen, in, NULL, r->like);
    explicit_widen(r->seen, target);
    return r->run(out, in, target, ctx);
}

status stage_input(explicit_module *out, stage which, const problem *input,
                   const solve_options *options, failure *why)
{
    *out = (explicit_module){0};
    recorder r = {{which, "recorded", "", {.slopes = record}},
                  which == STAGE_SLOPES ? slopes_power : saturate_incremental,
                  input,
                  out};
    job J;
    job_result found = {0};
    status code = job_begin(&J, input, options, why);
    J.goal = GOAL_UNIT_BALL;
    J.ctx.watch.times_one_stage = true; /* so the route is that of a timed strategy */
    if (which != STAGE_LIFT)
        J.ctx.chosen[which] = &r.row;
    code = code ? code : job_run(&found, &J);
    if (code == STATUS_OK && which == STAGE_LIFT) {
        module_truncate(&found.ball, J.precision);
        explicit_from_module(out, &found.ball, NULL, input);
    } else if (J.ctx.records[which].used != &r.row) {
        explicit_clear(out); /* a route that lost may have left it */
    }
    if (code == STATUS_OK && out->space)
        out->space->ideal.assumed |= found.assumed;
    job_result_clear(&found);
    return code;
}

status stage_finish(solution *out, stage done, const explicit_module *input,
                    const solve_options *options, failure *why)
{
    stage_output held = {0};
    status code = STATUS_OK;
    for (stage which = done + 1; code == STATUS_OK && input->space; which++) {
        stage_output next;
        code = stage_on_module(&next, which, input, options, why);
        stage_output_clear(&held);
        held = next;
        input = &held.module;
    }
    *out = held.solved;
    explicit_clear(&held.module);
    return code;
}

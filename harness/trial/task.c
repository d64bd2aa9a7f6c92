#include "harness/trial/task.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/commands/explicit.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/text/suggest.h"
#include "harness/support/module_json.h"
#include "harness/support/solve_result.h"

static const char output_name[] = "its output";

static bool changes_radii(const task *k)
{
    const algebra *A = &k->instance->ideal.algebra;
    return !log_radii_equal(&A->radii, k->options.radii, A->variables);
}

static status not_passed(stage which, failure *why)
{
    return failure_set(why, STATUS_BAD_INPUT, "the route of this problem does not pass %s: %s",
                       stage_name(which), trial_way_to_stage(which));
}

/* The program works at the basis's own radii, with the guard digits that our strategies have. */
static status prepare_basis(task *k, failure *why)
{
    k->place = k->instance->ideal.algebra;
    if (!k->instance->is_basis || (k->which == STAGE_INTERREDUCE && k->place.radii.infinite))
        return failure_set(why, STATUS_BAD_INPUT, "a program for %s needs a family of bases%s",
                           stage_name(k->which),
                           k->which == STAGE_INTERREDUCE ? " at finite radii" : "");
    explicit_module later;
    status code = stage_input(&later, changes_radii(k) ? STAGE_SLOPES : STAGE_LIFT, k->instance,
                              &k->options, why);
    if (!code && later.space)
        k->digits = FLINT_MAX(k->digits, later.space->ideal.precision);
    explicit_clear(&later);
    return code;
}

status task_init(task *out, const trial_setup *t, failure *why)
{
    const recipe *r = &t->recipe;
    *out =
        (task){t->timed, .options = trial_options(t), .place = r->target, .digits = r->precision};
    if (recipe_make(&out->instance, r, why))
        return why->code;
    if (out->which == WHOLE_PIPELINE)
        return STATUS_OK;
    if (r->field.extension)
        return failure_set(why, STATUS_BAD_INPUT,
                           "a program for one stage needs Qp or Fp((t)), and not an extension");
    if (out->which == STAGE_BASIS)
        return r->is_basis ? not_passed(STAGE_BASIS, why) : STATUS_OK;
    if (!stage_takes_module(out->which))
        return prepare_basis(out, why);
    if (stage_input(&out->module, out->which, out->instance, &out->options, why))
        return why->code;
    return out->module.space ? STATUS_OK : not_passed(out->which, why);
}

void task_clear(task *k)
{
    explicit_clear(&k->module);
    problem_free(k->instance);
}

static trial_status wrong(failure *why, const char *fault)
{
    failure_set(why, STATUS_CHECK_FAILED, "%s %s", output_name, fault);
    return TRIAL_MISMATCH;
}

/* Whether the later stages fail on our own output too, once that has as few digits. */
static bool digits_are_too_few(const task *k, slong digits)
{
    failure unused;
    solution s = {0};
    explicit_module ours = {0};
    status code = STATUS_OK;
    if (k->which == STAGE_INTERREDUCE) {
        problem cut = *k->instance;
        cut.ideal.precision = FLINT_MIN(cut.ideal.precision, digits);
        code = any_field_solve(&s, &cut, &k->options, &unused);
    } else if (k->which == STAGE_MATRICES || k->which == STAGE_SLOPES) {
        if (!stage_input(&ours, k->which + 1, k->instance, &k->options, &unused) && ours.space) {
            ours.space->ideal.precision = FLINT_MIN(ours.space->ideal.precision, digits);
            code = stage_finish(&s, k->which, &ours, &k->options, &unused);
        }
    }
    explicit_clear(&ours);
    solution_clear(&s);
    return code == STATUS_TOO_FEW_DIGITS;
}

static trial_status take_end(task_result *out, solution *end, status code, const task *k,
                             failure *why)
{
    out->basis = end->basis;
    out->dimension = end->dimension;
    end->basis = NULL;
    solution_clear(end);
    if (code == STATUS_OK)
        return TRIAL_OK;
    if (code == STATUS_TOO_FEW_DIGITS && digits_are_too_few(k, out->precision)) {
        failure_set(why, code, "the %ld digits of %s are too few for the later stages",
                    out->precision, output_name);
        return TRIAL_REFUSED;
    }
    failure_locate(why, "the later stages fail on %s", output_name);
    return TRIAL_MISMATCH;
}

static bool is_reduced(const ideal *I)
{
    const algebra *A = &I->algebra;
    monomial_table corners;
    monomial_table_init(&corners, A->variables);
    staircase_corners(&corners, NULL, &I->elements, A);
    slong outside = 0;
    for (const poly *f = I->elements.items; f < I->elements.items + I->elements.count; f++)
        for (slong t = 0; t < f->length; t++)
            outside += staircase_is_multiple(poly_monomial(f, t, A), &corners);
    bool reduced = outside == corners.count;
    monomial_table_clear(&corners);
    return reduced;
}

static trial_status finish_basis(task_result *out, const task *k, const char *output,
                                 const problem *like, failure *why)
{
    if (result_read(&out->basis, output, output_name, like, why))
        return why->code == STATUS_CHECK_FAILED ? TRIAL_MISMATCH : TRIAL_CRASH;
    const ideal *I = &out->basis->ideal;
    out->precision = I->precision;
    if ((I->algebra.order != k->place.order && k->which != STAGE_BASIS) ||
        !log_radii_equal(&I->algebra.radii, &k->place.radii, k->place.variables))
        return wrong(why, "has other log-radii or another order");
    if (k->which >= STAGE_LIFT)
        return TRIAL_OK;
    if (k->which == STAGE_INTERREDUCE && !is_reduced(I))
        return wrong(why, "is not reduced");
    solution end;
    status code = any_field_solve(&end, out->basis, &k->options, why);
    problem_free(out->basis);
    return take_end(out, &end, code, k, why);
}

static trial_status finish_module(task_result *out, const task *k, explicit_module *E, failure *why)
{
    const algebra *A = &E->space->ideal.algebra;
    bool is_polynomial = k->place.radii.infinite;
    out->precision = E->space->ideal.precision;
    if (k->which != STAGE_SLOPES && !is_polynomial &&
        !log_radii_equal(&A->radii, &k->place.radii, A->variables))
        return wrong(why, "has other log-radii");
    if (k->which == STAGE_MATRICES && !E->staircase)
        return wrong(why, "has no \"staircase\"");
    if (is_polynomial)
        explicit_widen(E, k->options.radii);
    else if (k->which == STAGE_MATRICES)
        out->border = explicit_border(E);
    stage done = k->which == STAGE_MATRICES && !changes_radii(k) ? STAGE_SATURATE : k->which;
    solution end;
    return take_end(out, &end, stage_finish(&end, done, E, &k->options, why), k, why);
}

/* What the output leaves out is as it was asked for; slopes keeps the radii of its input. */
trial_status task_finish(task_result *out, const task *k, const char *output, failure *why)
{
    *out = (task_result){.dimension = -1};
    problem *like = problem_like(k->which == STAGE_SLOPES ? k->module.space : k->instance);
    if (k->which != STAGE_SLOPES)
        like->ideal.algebra.radii = k->place.radii;
    like->ideal.algebra.order = k->place.order;
    explicit_module E = {0};
    trial_status outcome = TRIAL_CRASH;
    if (!stage_gives_module(k->which))
        outcome = finish_basis(out, k, output, like, why);
    else if (!module_json_read(&E, output, output_name, like, why))
        outcome = finish_module(out, k, &E, why);
    if (out->basis && k->module.space)
        out->basis->ideal.assumed |= k->module.space->ideal.assumed;
    explicit_clear(&E);
    problem_free(like);
    return outcome;
}

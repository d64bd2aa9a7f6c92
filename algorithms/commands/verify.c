/* The first conditions need only the result's own matrices. The last two need the true quotient
 * and its norm, but no new staircase: if each element is within π^N of the ideal and the dimensions
 * agree, then the leads are the ideal's, and each element is within π^N of the true one. */
#include "algorithms/commands/verify.h"

#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/plan/sharpen.h"

/* How far a result that claims to be exact is checked. */
enum { EXACT_CLAIM_DIGITS = 200 };
/* A named strategy may take this much work, and this many times that of auto. */
enum { TURN_WORK = 1 << 28, TURN_FACTOR = 16 };

status verify_same_ring(const problem *input, const problem *result, failure *why)
{
    slong n = input->ideal.algebra.variables;
    if (!field_equal(&input->field, &result->field))
        return failure_set(why, STATUS_BAD_INPUT, "the result is over another field");
    bool same = n == result->ideal.algebra.variables;
    for (slong i = 0; same && i < n; i++)
        same = strcmp(input->names[i], result->names[i]) == 0;
    if (!same)
        return failure_set(why, STATUS_BAD_INPUT, "the result has other variables");
    const log_radii *radii = &result->ideal.algebra.radii;
    if (radii->infinite || log_radii_first_growth(radii, &input->ideal.algebra.radii, n) >= 0)
        return failure_set(why, STATUS_BAD_INPUT,
                           "the result's log-radii must be finite, and at most the problem's");
    return STATUS_OK;
}

/* The digits to which f is known at the module's radii, when it is known to `precision` in A. */
static slong digits_on_module(const poly *f, slong precision, const algebra *A, const module *M)
{
    if (precision == PRECISION_EXACT)
        return M->precision;
    if (A->radii.infinite)
        return 0;
    algebra inner = *A;
    inner.radii = M->frame.radii;
    slong digits = precision - poly_digits_lost(f, A, &inner);
    return FLINT_MIN(digits, M->precision);
}

/* Sets *culprit to the first element that does not vanish to the digits known, or to -1. */
static status find_nonvanishing(slong *culprit, slong *digits, const ideal *I, const module *M,
                                failure *why)
{
    poly_list nonzero = {0};
    slong *weights = array_new(I->elements.count, sizeof *weights);
    slong *places = array_new(I->elements.count, sizeof *places);
    for (slong k = 0; k < I->elements.count; k++)
        if (I->elements.items[k].length > 0) {
            places[nonzero.count] = k;
            poly_set(poly_list_append(&nonzero), I->elements.items + k, &I->algebra);
        }
    matrix values;
    status code = module_evaluate(&values, weights, &nonzero, M, why);
    *culprit = -1;
    for (slong k = 0; k < nonzero.count && code == STATUS_OK && *culprit < 0; k++) {
        *digits =
            frame_valuation(matrix_row(&values, k, &M->ring), weights[k], &M->frame, &M->ring);
        if (*digits < digits_on_module(nonzero.items + k, I->precision, &I->algebra, M))
            *culprit = places[k];
    }
    matrix_clear(&values);
    flint_free(weights);
    flint_free(places);
    poly_list_clear(&nonzero);
    return code;
}

static status check_on_own_matrices(const module *M, const problem *input, failure *why)
{
    slong pair[2], culprit = -1, digits = 0;
    if (!module_commutes(pair, M))
        return failure_set(why, STATUS_CHECK_FAILED,
                           "not a basis: the multiplication matrices of %s and %s do not commute",
                           input->names[pair[0]], input->names[pair[1]]);
    status code = find_nonvanishing(&culprit, &digits, &input->ideal, M, why);
    if (code == STATUS_OK && culprit >= 0)
        return failure_set(why, STATUS_CHECK_FAILED,
                           "the input does not vanish: its polynomial %ld reduces to zero to only "
                           "%ld digits",
                           culprit + 1, digits);
    return code;
}

static status check_result_alone(slong *dimension, const ideal *result, const problem *input,
                                 context *ctx)
{
    recurrence eq;
    module M = {0};
    status code = recurrence_init(&eq, result, ctx->why);
    if (code == STATUS_NOT_ZERO_DIMENSIONAL)
        code = failure_set(ctx->why, STATUS_CHECK_FAILED,
                           "the staircase is infinite: an element is missing");
    else if (code == STATUS_OK && !recurrence_is_reduced(&eq))
        code = failure_set(ctx->why, STATUS_CHECK_FAILED,
                           "not reduced: an element is zero, or has a multiple of a leading "
                           "monomial that is not its own");
    if (code == STATUS_OK)
        code = matrices_run(&M, &eq, result->precision, ctx);
    if (code == STATUS_OK)
        code = check_on_own_matrices(&M, input, ctx->why);
    *dimension = eq.frame.dimension;
    module_clear(&M);
    recurrence_clear(&eq);
    return code;
}

static status check_on_true_quotient(const module *M, slong dimension, const ideal *result,
                                     failure *why)
{
    if (dimension != M->frame.dimension)
        return failure_set(why, STATUS_CHECK_FAILED,
                           "wrong dimension: the result has %ld and the problem %ld, so the "
                           "result's ideal is too %s",
                           dimension, M->frame.dimension,
                           dimension < M->frame.dimension ? "large" : "small");
    slong culprit = -1, digits = 0;
    status code = find_nonvanishing(&culprit, &digits, result, M, why);
    if (code == STATUS_OK && culprit >= 0)
        return failure_set(why, STATUS_CHECK_FAILED,
                           "the error is too large: element %ld is right to only %ld digits",
                           culprit + 1, digits);
    if (code == STATUS_OK && M->precision < result->precision)
        return failure_set(why, STATUS_TOO_FEW_DIGITS,
                           "cannot decide: %ld digits are right, but the problem's digits prove no "
                           "more of the %ld claimed",
                           M->precision, result->precision);
    return code;
}

static status check_by_route(const ideal *result, slong dimension, const problem *input,
                             context *ctx)
{
    job J = {.input = input,
             .goal = GOAL_UNIT_BALL,
             .target = result->algebra.radii,
             .precision = result->precision,
             .ctx = *ctx};
    job_result truth;
    status code = job_run_sharp(&truth, &J);
    if (code == STATUS_OK)
        code = check_on_true_quotient(&truth.ball, dimension, result, ctx->why);
    if ((code == STATUS_OK || code == STATUS_CHECK_FAILED) && truth.assumed)
        code = failure_set(ctx->why, STATUS_TOO_FEW_DIGITS, "cannot decide: %s",
                           input->assumption
                               ? input->assumption
                               : "the problem's dimension rests on a series that vanishes only to "
                                 "the working precision");
    job_result_clear(&truth);
    ctx->meter.work = J.ctx.meter.work;
    return code;
}

/* Whether naming this strategy can prove more of the input than auto does. */
static bool may_prove_more(const strategy *named, const problem *input)
{
    if (!input->is_basis)
        return named->stage == STAGE_BASIS;
    return named->stage == STAGE_SLOPES || named->stage == STAGE_SATURATE;
}

/* The result may come from any strategy, so each gets a turn while auto leaves the question open.
 */
static status check_by_strategies(const ideal *result, slong dimension, const problem *input,
                                  context *ctx)
{
    status code = check_by_route(result, dimension, input, ctx);
    bool open = code == STATUS_TOO_FEW_DIGITS && !input->ideal.assumed;
    for (const strategy *named = strategy_table; named < strategy_table + strategy_count && open;
         named++) {
        if (!may_prove_more(named, input))
            continue;
        failure why;
        context turn = *ctx;
        turn.why = &why;
        turn.chosen[named->stage] = named;
        meter_limit(&turn.meter, TURN_WORK + TURN_FACTOR * ctx->meter.work);
        status verdict = check_by_route(result, dimension, input, &turn);
        open =
            verdict != STATUS_OK && verdict != STATUS_CHECK_FAILED && verdict != STATUS_CANCELLED;
        if (!open)
            code =
                verdict == STATUS_OK ? verdict : failure_set(ctx->why, verdict, "%s", why.message);
    }
    return code;
}

status verify_observed(const problem *input, const problem *result, int threads, observer follower,
                       failure *why)
{
    status code = verify_same_ring(input, result, why);
    if (code != STATUS_OK)
        return code;
    bool exact = result->ideal.precision == PRECISION_EXACT;
    ideal stated = {0};
    ideal_set_monic(&stated, &result->ideal);
    stated.precision = exact ? EXACT_CLAIM_DIGITS : stated.precision;
    context ctx = {.meter = {.threads = FLINT_MAX(threads, 1)},
                   .why = why,
                   .order = ORDER_DEGREVLEX,
                   .observer = follower};
    stage_report_ticks(&ctx);
    slong dimension = 0;
    code = check_result_alone(&dimension, &stated, input, &ctx);
    if (code == STATUS_OK)
        code = check_by_strategies(&stated, dimension, input, &ctx);
    if (code == STATUS_OK && exact && dimension > 0)
        code = failure_set(why, STATUS_TOO_FEW_DIGITS,
                           "cannot decide: %d digits are right, but the result claims to be exact",
                           EXACT_CLAIM_DIGITS);
    poly_list_clear(&stated.elements);
    return stage_status(&ctx, code) == STATUS_CANCELLED
               ? failure_set(why, STATUS_CANCELLED, "cancelled")
               : code;
}

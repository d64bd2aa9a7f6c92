#include "algorithms/commands/points.h"

#include "algorithms/commands/solve.h"
#include "algorithms/points/quotient.h"

/* Parting points that agree modulo π costs digits, and at a small p many do. */
static slong first_guard(const field *k)
{
    return 2 + 24 / (slong)fmpz_bits(k->p);
}

/* Finds the points of the lex basis with the digits that the options ask for. */
static status attempt(recorder *out, const problem *input, const solve_options *options,
                      context *ctx)
{
    solution lex;
    status code = solve(&lex, input, options, ctx->why);
    if (code == STATUS_OK) {
        locus *set = out->set;
        set->dimension = lex.dimension;
        set->space->ideal.assumed = lex.basis->ideal.assumed;
        set->working_precision = lex.basis->ideal.precision;
        code = quotient_search(out, &lex.basis->ideal, lex.dimension, ctx);
    }
    solution_clear(&lex);
    return code;
}

status points_find(locus *out, const problem *input, const solve_options *options, failure *why)
{
    *out = (locus){0};
    job J = job_new(input, options, why);
    status code = job_check(&J);
    if (code != STATUS_OK)
        return code;
    J.ctx.watch = (stage_watch){0};
    stage_report_ticks(&J.ctx);
    out->space = solution_problem_new(input, &(algebra){.radii = J.target, .order = ORDER_LEX});

    /* The digits of a basis are relative to the radii, and those of a point are absolute. */
    log_radii whole = log_radii_ceiling(&J.target, input->ideal.algebra.variables);
    slong digits = J.precision;
    for (slong i = 0; i < input->ideal.algebra.variables; i++)
        digits = FLINT_MAX(digits, J.precision + whole.numerators[i]);
    digits += first_guard(&input->field);

    const monomial_order lex = ORDER_LEX;
    solve_options inner = *options;
    inner.order = &lex;
    bool exact = input->ideal.precision == PRECISION_EXACT;
    /* Only at infinite radii can a result have more digits than its input. */
    slong most = input->ideal.algebra.radii.infinite
                     ? LIMIT_PRECISION
                     : FLINT_MAX(input->ideal.precision, J.precision);
    recorder found = {.set = out, .asked = J.precision};
    for (;;) {
        inner.precision = FLINT_MIN(digits, FLINT_MIN(most, LIMIT_PRECISION));
        code = attempt(&found, input, &inner, &J.ctx);
        if (code != STATUS_OK || found.shortfall == 0 || out->working_precision < digits)
            break;
        digits += FLINT_MIN(found.shortfall + digits / 8 + 2, 4 * digits);
    }
    if (code == STATUS_CANCELLED)
        return failure_set(why, code, "cancelled");
    if (code == STATUS_OK && exact && found.shortfall > 0)
        return failure_set(why, STATUS_PAST_LIMIT,
                           "%ld digits of these points take more than %d digits of their ideal",
                           J.precision, LIMIT_PRECISION);
    if (code == STATUS_OK)
        record_finish(out);
    return code;
}

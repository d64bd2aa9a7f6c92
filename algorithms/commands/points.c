#include "algorithms/commands/points.h"

#include "algorithms/commands/extent.h"
#include "algorithms/commands/hyperplanes.h"
#include "algorithms/commands/solve.h"
#include "algorithms/points/lifted.h"
#include "algorithms/points/quotient.h"

/* Finds the points of the lex basis with the digits that the options ask for. */
static status attempt(searcher *all, const solve_options *options, bool lifts, const job *J)
{
    solution lex;
    locus *set = all->out->set;
    status code = solve(&lex, J->input, options, all->ctx->why);
    if (code == STATUS_OK) {
        const ideal *basis = &lex.basis->ideal;
        set->dimension = lex.dimension;
        set->all_points = FLINT_MAX(set->all_points, lex.all_points);
        set->space->ideal.assumed |= basis->assumed;
        set->working_precision = basis->precision;
        code =
            lifts && lex.dimension > 0 ? lifted_search(all, basis, lex.dimension) : STATUS_DECLINED;
        if (code == STATUS_DECLINED)
            code = quotient_search(all, basis, lex.dimension);
        /* Another attempt would cost several times this one. */
        if (code == STATUS_OK && all->exact && all->out->shortfall > 0 && !all->out->in_ball &&
            !basis->assumed)
            code = hyperplanes_settle(all->out, options->radii,
                                      4 * (lex.work + all->ctx->meter.work), J);
    }
    refiner_clear(&all->refiner); /* it borrows the field of the basis */
    solution_clear(&lex);
    return code;
}

/* Exact generators give the digits of a simple point, so their basis has only to part the points.
 * The digits of a basis are relative to the radii, and those of a point are absolute. */
static slong first_digits(const job *J)
{
    const ideal *I = &J->input->ideal;
    if (I->precision == PRECISION_EXACT)
        return search_precision(I->algebra.field);
    log_radii whole = log_radii_ceiling(&J->target, I->algebra.variables);
    slong digits = J->precision;
    for (slong i = 0; i < I->algebra.variables; i++)
        digits = FLINT_MAX(digits, J->precision + whole.numerators[i]);
    return digits + search_precision(I->algebra.field);
}

static status search_shell(locus *out, const shell *E, inner_part before,
                           const solve_options *options, job *J)
{
    const ideal *I = &J->input->ideal;
    bool exact = I->precision == PRECISION_EXACT;
    tate_generators generators;
    tate_generators_init(&generators, I, &E->radii);
    recorder found = {.set = out, .inner = before, .asked = J->precision};
    searcher all = {&found, exact ? &generators : NULL, &J->ctx,
                    .refiner = refiner_new(&generators, J->precision)};

    const monomial_order lex = ORDER_LEX;
    solve_options inner = *options;
    inner.order = &lex;
    inner.radii = &E->radii;
    /* Only at infinite radii can a result have more digits than its input. */
    slong most = exact || I->algebra.radii.infinite ? LIMIT_PRECISION
                                                    : FLINT_MAX(I->precision, J->precision);
    status code = STATUS_OK;
    for (slong digits = first_digits(J), round = 0;; digits = record_next_digits(&found, digits)) {
        inner.precision = FLINT_MIN(digits, FLINT_MIN(most, LIMIT_PRECISION));
        code = attempt(&all, &inner, exact && round++ == 0, J);
        if (code != STATUS_OK || found.shortfall == 0 || out->working_precision < digits ||
            digits >= LIMIT_PRECISION)
            break;
    }
    eliminants_clear(&all.eliminants);
    tate_generators_clear(&generators);
    if (code == STATUS_OK && exact && found.shortfall > 0)
        return failure_set(J->ctx.why, STATUS_PAST_LIMIT,
                           "%ld digits of these points take more than %d digits of their ideal",
                           J->precision, LIMIT_PRECISION);
    return code;
}

status points_find(locus *out, const problem *input, const solve_options *options, failure *why)
{
    *out = (locus){0};
    job J = job_new(input, options, why);
    if (J.target.infinite && input->ideal.precision != PRECISION_EXACT)
        return failure_set(
            why, STATUS_BAD_INPUT,
            "only exact input has its points at infinite log-radii: give finite ones");
    J.goal = GOAL_FIRST_BASIS;
    status code = job_check(&J);
    if (code != STATUS_OK)
        return code;
    J.ctx.watch = (stage_watch){0};
    stage_report_ticks(&J.ctx);
    out->space = solution_problem_new(input, &(algebra){.radii = J.target, .order = ORDER_LEX});
    extent E;
    code = extent_find(&E, &J);
    out->all_points = E.all_points;
    solve_options own = *options;
    own.exact = extent_exact(&E);
    for (slong k = 0; k < E.count && code == STATUS_OK; k++) {
        inner_part before = {k > 0 ? &E.shells[k - 1].radii : NULL, out->dimension, out->ball_count,
                             out->row_count};
        code = search_shell(out, E.shells + k, before, &own, &J);
    }
    extent_clear(&E);
    if (code == STATUS_OK)
        record_finish(out);
    return code == STATUS_CANCELLED ? failure_set(why, code, "cancelled") : code;
}

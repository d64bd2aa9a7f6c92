#include "algorithms/plan/uneven.h"

#include "algorithms/groebner/tate/generators.h"
#include "algorithms/groebner/tate/tate.h"

/* The work allowed, beside a multiple of that of the first try: for an answer, or for digits. */
enum { ANSWER_WORK = 1 << 29, ANSWER_FACTOR = 8, DIGITS_WORK = 1 << 24, DIGITS_FACTOR = 1 };
/* The extra digits are let in by stages, since a search on few is far cheaper. */
enum { FIRST_EXTRA = 4, EXTRA_GROWTH = 4 };

static bool lacks_answer(const job_result *best, status code, const job *J)
{
    return code == STATUS_TOO_FEW_DIGITS ||
           (code == STATUS_OK && best->assumed && !J->input->ideal.assumed);
}

static bool falls_short(const job_result *best, status code, const job *J)
{
    return lacks_answer(best, code, J) ||
           (code == STATUS_OK && best->dimension != 0 &&
            job_result_digits(best, J) < FLINT_MIN(J->precision, J->input->ideal.precision));
}

/* The search that is named, or Buchberger's; null if another strategy is named. */
static const strategy *search_strategy(const job *J)
{
    const strategy *named = J->ctx.chosen[STAGE_BASIS];
    if (!named)
        return job_names_change_of_radii(J) ? NULL : strategy_find(STAGE_BASIS, "buchberger");
    basis_function *run = named->run.basis;
    return run == basis_buchberger || run == basis_pote || run == basis_vapote ? named : NULL;
}

/* Exact generators count as known to as many more digits as their numbers could hide. */
static slong most_extra(const job *J)
{
    const problem *P = J->input;
    tate_generators F;
    tate_generators_init(&F, &P->ideal, &J->target);
    slong exact = 0;
    for (slong i = 0; i < F.count; i++)
        if (P->extra_digits[F.items[i] - P->ideal.elements.items] == PRECISION_EXACT)
            F.items[exact++] = F.items[i];
    F.count = exact;
    slong most = problem_most_digits(P) + tate_generators_size(&F);
    tate_generators_clear(&F);
    return FLINT_MIN(most, LIMIT_PRECISION) - P->ideal.precision;
}

/* Replaces `best` if a run with at most `cap` extra digits is better. */
static status try_capped(job_result *best, status code, slong cap, job *J)
{
    context *ctx = &J->ctx, first = *ctx;
    const problem *input = J->input;
    problem generators = *input;
    generators.is_basis = false;
    slong *extra = array_new(input->ideal.elements.count, sizeof *extra);
    for (slong i = 0; i < input->ideal.elements.count; i++)
        extra[i] = FLINT_MIN(input->extra_digits[i], cap);
    failure ignored = {0};
    ctx->why = &ignored;
    ctx->chosen[STAGE_BASIS] = search_strategy(J);
    ctx->extra_digits = extra;
    memset(ctx->records, 0, sizeof ctx->records);
    J->input = &generators;
    job_result second;
    bool better = job_run(&second, J) == STATUS_OK;
    J->input = input;
    ctx->why = first.why;
    ctx->chosen[STAGE_BASIS] = first.chosen[STAGE_BASIS];
    ctx->extra_digits = NULL;
    flint_free(extra);

    bool proved = !lacks_answer(&second, STATUS_OK, J);
    if (lacks_answer(best, code, J))
        better = better && (proved || !input->is_basis);
    else
        better = better && proved && job_result_digits(&second, J) > job_result_digits(best, J);
    if (!better) {
        memcpy(ctx->records, first.records, sizeof first.records);
        job_result_clear(&second);
        return code;
    }
    job_result_clear(best);
    *best = second;
    return STATUS_OK;
}

status uneven_improve(job_result *best, status code, job *J)
{
    context *ctx = &J->ctx;
    if (!J->input->extra_digits || !falls_short(best, code, J) || !search_strategy(J))
        return code;
    if (ctx->observer.explain)
        ctx->observer.explain(ctx->observer.data,
                              "digits are missing, so each generator is taken with its own");
    uint64_t work = lacks_answer(best, code, J) ? ANSWER_WORK + ANSWER_FACTOR * ctx->meter.work
                                                : DIGITS_WORK + DIGITS_FACTOR * ctx->meter.work;
    uint64_t outer = meter_limit(&ctx->meter, work);
    for (slong most = most_extra(J), cap = 0;
         cap < most && falls_short(best, code, J) && !ctx->meter.stop;) {
        cap = FLINT_MIN(FLINT_MAX(EXTRA_GROWTH * cap, FIRST_EXTRA), most);
        code = try_capped(best, code, cap, J);
    }
    meter_release(&ctx->meter, outer);
    return code;
}

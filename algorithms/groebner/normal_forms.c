#include "algorithms/groebner/normal_forms.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/poly/division/growth.h"
#include "algorithms/poly/division/remainder.h"
#include "algorithms/poly/staircase.h"

enum { FIRST_DIGITS = 3 };
#define SAFE_FRACTION 0.05

static status by_matrices(poly_list *out, const poly_list *polynomials, recurrence *eq,
                          slong digits, context *ctx)
{
    const algebra *A = &eq->basis->algebra;
    poly_list nonzero = {.items = array_new(polynomials->count, sizeof(poly))};
    for (slong i = 0; i < polynomials->count && eq->frame.dimension > 0; i++)
        if (polynomials->items[i].length > 0)
            nonzero.items[nonzero.count++] = polynomials->items[i];
    module M = {0};
    matrix values = {0};
    slong *weights = array_new(nonzero.count, sizeof *weights);
    status code = nonzero.count > 0 ? matrices_run(&M, eq, digits, ctx) : STATUS_OK;
    if (code == STATUS_OK && nonzero.count > 0)
        code = stage_status(ctx, module_evaluate(&values, weights, &nonzero, &M, ctx->why));
    for (slong i = 0, k = 0; i < polynomials->count && code == STATUS_OK; i++) {
        const poly *f = polynomials->items + i;
        poly *form = poly_list_append(out);
        if (f->length > 0 && nonzero.count > 0)
            poly_push_vector(form, matrix_row(&values, k++, &M.ring),
                             floor_div(poly_valuation(f, A), A->radii.denominator),
                             eq->monomials.exponents, eq->frame.dimension, A, &M.ring);
    }
    flint_free(weights);
    matrix_clear(&values);
    module_clear(&M);
    flint_free(nonzero.items);
    return code;
}

/* *terms gets those of the forms, or of the division if it has more. */
static status divide(poly_list *out, slong *terms, slong digits, const poly_list *polynomials,
                     const ideal *basis, context *ctx)
{
    dividend f;
    divisor_list divisors = {0};
    dividend_init(&f, &basis->algebra, digits, &ctx->meter);
    for (slong j = 0; j < basis->elements.count; j++) {
        divisor g;
        divisor_from_poly(&g, basis->elements.items + j, &f.space);
        g.rank = FLINT_MAX(series_degree(&g.tail, &f.space) - f.space.facts[g.lead].degree, 0);
        divisor_list_push(&divisors, g);
    }
    for (slong i = 0; i < polynomials->count && !f.space.overflow; i++) {
        series rest = {0};
        if (polynomials->items[i].length > 0)
            remainder_find(&rest, &f, polynomials->items + i, &divisors);
        series_to_poly(poly_list_append(out), &rest, 0, &f.space);
        *terms += rest.length;
        series_clear(&rest);
    }
    *terms = FLINT_MAX(*terms, f.space.monomials.count);
    status code = dividend_status(&f, ctx->why);
    divisor_list_clear(&divisors);
    dividend_clear(&f);
    return code;
}

/* The digits of the next run. Runs on half, a quarter, ... of the digits come first, for as long as
 * it is open whether the whole is within reach. */
static slong next_digits(const growth *seen, slong wanted, const field *k)
{
    if (growth_is_clear(seen) && growth_fraction(seen, wanted, k) < SAFE_FRACTION)
        return wanted;
    slong digits = wanted;
    while (digits > FIRST_DIGITS && ceil_div(digits, 2) > seen->last.digits)
        digits = ceil_div(digits, 2);
    return digits;
}

/* Whether the division ends sooner than a forecast of it would. */
static bool divide_at_once(poly_list *out, const poly_list *polynomials, const ideal *basis,
                           slong wanted, context *ctx)
{
    slong terms = 0;
    uint64_t outer = meter_limit(&ctx->meter, SHORT_DIVISION_WORK);
    poly_list_clear(out);
    status code = divide(out, &terms, wanted, polynomials, basis, ctx);
    meter_release(&ctx->meter, outer);
    return code == STATUS_OK;
}

static status divide_within_reach(poly_list *out, slong *reach, const poly_list *polynomials,
                                  const ideal *basis, slong wanted, context *ctx)
{
    const field *k = basis->algebra.field;
    if (divide_at_once(out, polynomials, basis, wanted, ctx))
        return STATUS_OK;
    growth seen = {0};
    while (seen.last.digits < wanted && growth_reach(&seen, wanted, k) == wanted) {
        slong digits = next_digits(&seen, wanted, k), terms = 0;
        meter before = ctx->meter;
        uint64_t outer = meter_limit(&ctx->meter, GROWTH_MOST_WORK);
        poly_list_clear(out);
        status code = divide(out, &terms, digits, polynomials, basis, ctx);
        if (meter_release(&ctx->meter, outer) || code == STATUS_PAST_LIMIT) {
            *reach = FLINT_MAX(seen.last.digits, 1);
            return STATUS_PAST_LIMIT;
        }
        if (code != STATUS_OK)
            return code;
        growth_note(&seen, probe_new(digits, &before, &ctx->meter, terms));
    }
    if (seen.last.digits == wanted)
        return STATUS_OK;
    *reach = growth_reach(&seen, wanted, k);
    return STATUS_PAST_LIMIT;
}

/* It is recorded as an interreduction, whose strategy `buchberger` is the same Tate division. */
static status by_division(poly_list *out, slong *reach, const poly_list *polynomials,
                          const ideal *basis, slong digits, context *ctx)
{
    stage_call call = stage_call_new(ctx, strategy_find(STAGE_INTERREDUCE, "buchberger"), digits);
    status code = STATUS_OK;
    do {
        stage_call_begin(&call);
        code = divide_within_reach(out, reach, polynomials, basis, digits, ctx);
    } while (stage_call_end(&call));
    ctx->records[STAGE_INTERREDUCE].precision_out = digits;
    return stage_status(ctx, code);
}

status normal_forms(poly_list *out, slong *reach, const poly_list *polynomials, const ideal *basis,
                    slong digits, context *ctx)
{
    recurrence eq;
    status code = recurrence_init(&eq, basis, ctx->why);
    if (code == STATUS_OK)
        code = by_matrices(out, polynomials, &eq, digits, ctx);
    else if (code == STATUS_NOT_ZERO_DIMENSIONAL)
        code = by_division(out, reach, polynomials, basis, digits, ctx);
    recurrence_clear(&eq);
    return code;
}

#include "algorithms/groebner/normal_forms.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/poly/division/growth.h"
#include "algorithms/poly/division/halves.h"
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

typedef void division_method(poly_list *polynomials, divider *D);

static void long_divide(poly_list *polynomials, divider *D)
{
    for (poly *g = polynomials->items; g < polynomials->items + polynomials->count; g++)
        divider_reduce(g, divider_error(D, g), D);
}

typedef struct {
    poly_list *forms;
    const poly_list *polynomials;
    const ideal *basis;
    context *ctx;
    division_method *method; /* null until one has ended */
    probe last;              /* its terms are those of the forms, or of the division if more */
} division;

static status divide_by(division_method *method, division *d, slong digits)
{
    const meter before = d->ctx->meter;
    divider D;
    divider_init(&D, d->basis, digits, &d->ctx->meter);
    poly_list_set(d->forms, d->polynomials, &d->basis->algebra);
    method(d->forms, &D);
    slong terms = 0;
    for (slong i = 0; i < d->forms->count; i++)
        terms += d->forms->items[i].length;
    terms = FLINT_MAX(terms, D.most_terms > 0 ? D.most_terms : D.work.space.monomials.count);
    d->last = probe_new(digits, &before, &d->ctx->meter, terms);
    status code = dividend_status(&D.work, d->ctx->why);
    d->method = code == STATUS_OK ? method : d->method;
    divider_clear(&D);
    return code;
}

/* The two methods take turns on doubling budgets, until one ends or is past a limit of size. */
static status divide_in_turns(division *d, slong digits)
{
    division_method *const methods[] = {long_divide, halves_reduce};
    meter *cost = &d->ctx->meter;
    for (int turn = 0;; turn++) {
        uint64_t outer = meter_limit(cost, (uint64_t)FIRST_DIVISION_WORK << turn / 2);
        status code = divide_by(methods[turn % 2], d, digits);
        if (!meter_release(cost, outer))
            return code == STATUS_PAST_LIMIT ? divide_by(methods[1 - turn % 2], d, digits) : code;
    }
}

static status divide(division *d, slong digits, uint64_t budget)
{
    uint64_t outer = meter_limit(&d->ctx->meter, budget);
    status code = d->method ? divide_by(d->method, d, digits) : divide_in_turns(d, digits);
    if (!meter_release(&d->ctx->meter, outer))
        return code;
    return failure_set(d->ctx->why, STATUS_PAST_LIMIT, "the division is past the limit of work");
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

/* A division that ends sooner than a forecast of it would is not measured. */
static status divide_within_reach(division *d, slong *reach, slong wanted)
{
    const field *k = d->basis->algebra.field;
    status code = divide(d, wanted, SHORT_DIVISION_WORK);
    if (code != STATUS_PAST_LIMIT)
        return code;
    growth seen = {0};
    while (seen.last.digits < wanted && growth_reach(&seen, wanted, k) == wanted) {
        code = divide(d, next_digits(&seen, wanted, k), GROWTH_MOST_WORK);
        if (code == STATUS_PAST_LIMIT)
            *reach = seen.last.digits;
        if (code != STATUS_OK)
            return code;
        growth_note(&seen, d->last);
    }
    if (seen.last.digits == wanted)
        return STATUS_OK;
    *reach = growth_reach(&seen, wanted, k);
    return STATUS_PAST_LIMIT;
}

/* It is recorded as an interreduction, whose strategy `buchberger` is the same Tate division. With
 * a budget of 0 it goes as far as the limits allow. */
static status by_division(division d, slong *reach, slong digits, uint64_t budget)
{
    context *ctx = d.ctx;
    stage_call call = stage_call_new(ctx, strategy_find(STAGE_INTERREDUCE, "buchberger"), digits);
    status code = STATUS_OK;
    do {
        stage_call_begin(&call);
        d.method = halves_apply(d.polynomials, &d.basis->algebra) ? NULL : long_divide;
        code = budget > 0 ? divide(&d, digits, budget) : divide_within_reach(&d, reach, digits);
    } while (stage_call_end(&call));
    ctx->records[STAGE_INTERREDUCE].precision_out = digits;
    return stage_status(ctx, code);
}

/* The matrices take a sweep, and then a product for each term and each step in degree. */
static uint64_t division_budget(const recurrence *eq, const poly_list *polynomials, slong digits)
{
    const algebra *A = &eq->basis->algebra;
    double size = (double)eq->frame.dimension, steps = (double)eq->node_count;
    for (const poly *f = polynomials->items; f < polynomials->items + polynomials->count; f++)
        steps += (double)(f->length + poly_degree(f, A));
    slong width = ring_width(A->field, digits);
    double products = recurrence_sweep_products(eq) + steps * size * size;
    double work = products * (double)work_of_product(width, width);
    return (uint64_t)FLINT_MIN(work * NORMAL_FORM_DIVISION_FRACTION, (double)GROWTH_MOST_WORK);
}

status normal_forms(poly_list *out, slong *reach, const poly_list *polynomials, const ideal *basis,
                    slong digits, context *ctx)
{
    const division d = {.forms = out, .polynomials = polynomials, .basis = basis, .ctx = ctx};
    recurrence eq;
    status code = recurrence_init(&eq, basis, ctx->why);
    bool has_matrices = code == STATUS_OK && recurrence_fits(&eq, digits);
    uint64_t budget = has_matrices ? division_budget(&eq, polynomials, digits) : 0;
    bool divides = !has_matrices || (budget >= FIRST_DIVISION_WORK && !ctx->chosen[STAGE_MATRICES]);
    code = divides ? by_division(d, reach, digits, budget) : STATUS_PAST_LIMIT;
    if (code == STATUS_PAST_LIMIT && has_matrices) {
        poly_list_clear(out);
        code = by_matrices(out, polynomials, &eq, digits, ctx);
    }
    recurrence_clear(&eq);
    return code;
}

/* Let L be the greatest valuation in a basis of the ideal J of the integer ring. Each series of K·J
 * with a valuation of L + 1 or more is in J, so division can stop there. */
#include "algorithms/commands/contains.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/poly/flat.h"

/* L + 1, rounded up. */
static slong digits_needed(const ideal *basis)
{
    ideal flat;
    ideal_flatten(&flat, basis);
    slong deepest = 0;
    for (slong k = 0; k < flat.elements.count; k++) {
        slong valuation = poly_valuation(flat.elements.items + k, &flat.algebra);
        deepest = FLINT_MAX(deepest, valuation);
    }
    poly_list_clear(&flat.elements);
    return ceil_div(deepest, algebra_digit(&flat.algebra)) + 1;
}

/* The leading coefficient of g is a power of the uniformizer, and comes first. */
static void cancel_lead(poly *f, slong lead, const poly *g, const algebra *F)
{
    exponent m[LIMIT_VARIABLES], own[LIMIT_VARIABLES] = {0};
    monomial_set(m, poly_monomial(f, lead, F), F->variables);
    monomial_set(own, g->exponents, flat_variables(F));
    for (slong i = 0; i < F->variables; i++)
        m[i] -= own[i];
    poly multiple = {0};
    poly_push(&multiple, f->coefficients + lead, m, F);
    flat_shift(&multiple, -(poly_valuation(g, F) + algebra_weight(F, own)) / algebra_digit(F), F);
    flat_multiply(&multiple, g, F);
    flat_add(f, &multiple, true, F);
    poly_clear(&multiple);
}

/* Divides f up to an error of this valuation. False if a leading term has no divisor. */
static bool divides_out(poly *f, slong bound, const ideal *basis, meter *cost)
{
    const algebra *F = &basis->algebra;
    const poly_list *G = &basis->elements;
    slong *valuations = array_new(G->count, sizeof *valuations);
    for (slong k = 0; k < G->count; k++)
        valuations[k] = poly_valuation(G->items + k, F);
    for (poly_truncate(f, bound, F); f->length > 0; poly_truncate(f, bound, F)) {
        slong lead = poly_lead(f, F), valuation = poly_term_valuation(f, lead, F), k = 0;
        while (k < G->count && (valuations[k] > valuation ||
                                !monomial_divides(G->items[k].exponents, poly_monomial(f, lead, F),
                                                  flat_variables(F))))
            k++;
        if (k == G->count || meter_tick(cost, 500 * (uint64_t)f->length, 0, 0))
            break;
        bound = FLINT_MIN(bound, valuation + basis->precision * algebra_digit(F));
        cancel_lead(f, lead, G->items + k, F);
    }
    flint_free(valuations);
    return f->length == 0;
}

status integer_ring_contains(bool *out, bool *assumed, const problem *input,
                             const dividend_input *f, const solve_options *options, failure *why)
{
    solve_options own = *options;
    own.form = (basis_form){.any_dimension = true, .integral = true, .minimal = true};
    solution found;
    status code = any_field_solve(&found, input, &own, why);
    slong needed = code ? 0 : digits_needed(&found.basis->ideal);
    if (code == STATUS_OK && needed > found.basis->ideal.precision) {
        solution_clear(&found);
        own.precision = needed;
        code = any_field_solve(&found, input, &own, why);
    }
    if (code == STATUS_OK) {
        job J = job_new(input, options, why);
        stage_report_ticks(&J.ctx);
        ideal basis;
        ideal_flatten(&basis, &found.basis->ideal);
        poly rest = {0};
        poly_set(&rest, &f->known, &basis.algebra);
        *out = divides_out(&rest, FLINT_MIN(f->error, needed * algebra_digit(&basis.algebra)),
                           &basis, &J.ctx.meter);
        *assumed |= basis.assumed;
        poly_clear(&rest);
        poly_list_clear(&basis.elements);
        code = J.ctx.meter.stop ? failure_set(why, STATUS_CANCELLED, "cancelled") : code;
    }
    solution_clear(&found);
    return code;
}

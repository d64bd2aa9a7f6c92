#include "algorithms/commands/extension/descent.h"

#include "algorithms/commands/basis.h"
#include "algorithms/commands/extension/base.h"

static bool is_constant(const poly *f, const algebra *F)
{
    return f->length > 0 &&
           monomial_degree(poly_monomial(f, poly_lead(f, F), F), F->variables) == 0;
}

/* At `inf` the engine lets a tail move only on the monomials that it has. So each coefficient in L
 * gets a term free of the generator, if it has none: π^digits, which is within its error. */
static void show_tail_errors(poly *f, slong digits, const algebra *F)
{
    slong last = F->variables - 1;
    monomial_table shown;
    monomial_table_init(&shown, last);
    for (slong t = 0; t < f->length; t++)
        if (poly_monomial(f, t, F)[last] == 0)
            monomial_table_insert(&shown, poly_monomial(f, t, F));
    scalar error = {1, 1};
    scalar_shift(&error, &error, digits, F->field);
    for (slong t = 0, length = f->length; t < length; t++) {
        exponent m[LIMIT_VARIABLES] = {0};
        monomial_set(m, poly_monomial(f, t, F), last);
        if (monomial_table_find(&shown, m) < 0) {
            monomial_table_insert(&shown, m);
            poly_push(f, &error, m, F);
        }
    }
    fmpq_clear(&error);
    monomial_table_clear(&shown);
}

/* The modulus is exact. */
static void descend_extra_digits(problem *P, const problem *input)
{
    if (!input->extra_digits)
        return;
    P->extra_digits = array_new(P->ideal.elements.count, sizeof *P->extra_digits);
    for (slong i = 0; i < P->ideal.elements.count; i++) {
        slong extra = i < input->ideal.elements.count ? input->extra_digits[i] : PRECISION_EXACT;
        P->extra_digits[i] =
            extra < PRECISION_EXACT ? extra / field_ramification(&input->field) : extra;
    }
}

problem *descend_problem(const problem *input)
{
    const ideal *given = &input->ideal;
    slong n = given->algebra.variables;
    const char *names[LIMIT_VARIABLES];
    memcpy((void *)names, (const void *)input->names, (size_t)n * sizeof *names);
    names[n] = input->field.extension->name;
    problem *P = problem_new(input->field.kind, input->field.p, n + 1, names);
    P->is_basis = input->is_basis;
    ideal *I = &P->ideal;
    ideal_flatten(I, given);
    /* The leads of a monic basis are free of the generator, and so prime to that of the modulus. */
    for (slong i = 0; i < I->elements.count && P->is_basis; i++)
        flat_make_monic(I->elements.items + i, &I->algebra);
    slong e = field_ramification(&input->field);
    if (e > 1 && I->algebra.radii.infinite && I->precision != PRECISION_EXACT)
        for (slong i = 0; i < I->elements.count; i++)
            show_tail_errors(I->elements.items + i, ceil_div(I->precision, e), &I->algebra);
    if (!P->is_basis || I->elements.count != 1 || !is_constant(I->elements.items, &I->algebra))
        flat_modulus(poly_list_append(&I->elements), &I->algebra);
    if (I->precision != PRECISION_EXACT)
        I->precision /= e;
    descend_extra_digits(P, input);
    I->algebra.field = &P->field;
    return P;
}

/* A ramified field has errors and leading terms between those of the base field. */
bool descent_needs_no_generator(const problem *input, basis_form form)
{
    bool is_exact = input->ideal.precision == PRECISION_EXACT;
    return (field_ramification(&input->field) == 1 || (is_exact && !form.integral)) &&
           base_has_coefficients(&input->ideal);
}

status descent_init(descent *out, const problem *input, const solve_options *options, bool in_base,
                    failure *why)
{
    job J = job_new(input, options, why);
    slong e = field_ramification(&input->field), given = input->ideal.precision;
    *out =
        (descent){.input = input,
                  .target = {&input->field, input->ideal.algebra.variables, J.target, J.ctx.order},
                  .wanted = J.precision,
                  .spare = given == PRECISION_EXACT ? 0 : given % e,
                  .copies = in_base ? 1 : field_degree(&input->field),
                  .options = *options};
    status code = job_check(&J);
    if (code != STATUS_OK)
        return code;
    if (e * FLINT_MAX(J.target.denominator, input->ideal.algebra.radii.denominator) >
        LIMIT_RADII_DENOMINATOR)
        return failure_set(why, STATUS_PAST_LIMIT,
                           "the denominator of the log-radii, times the ramification, is past the "
                           "limit of %d",
                           LIMIT_RADII_DENOMINATOR);
    out->flat = in_base ? base_problem(input) : descend_problem(input);
    if (in_base)
        descend_extra_digits(out->flat, input);
    if (options->form.integral && input->is_basis && !in_base) {
        problem generators = *input;
        generators.is_basis = false;
        out->unscaled = descend_problem(&generators);
        out->options.unscaled = &out->unscaled->ideal;
    }
    out->flat_target = in_base ? base_algebra(&out->target) : flat_algebra(&out->target);
    out->options.radii = &out->flat_target.radii;
    out->options.order = &out->flat_target.order;
    out->options.precision = ceil_div(out->wanted, e);
    return STATUS_OK;
}

void descent_clear(descent *d)
{
    problem_free(d->flat);
    problem_free(d->unscaled);
}

status descent_solve(solution *out, const problem *input, const solve_options *options,
                     failure *why)
{
    return (options->form.any_dimension ? general_basis : solve)(out, input, options, why);
}

status descent_check_digits(const descent *d, failure *why)
{
    if (d->flat->ideal.precision > 0)
        return STATUS_OK;
    return failure_set(why, STATUS_TOO_FEW_DIGITS,
                       "too few digits: over this field the input needs at least %ld",
                       field_ramification(&d->input->field));
}

status descent_explain(status code, const descent *d, failure *why)
{
    const field *k = &d->input->field;
    if (code == STATUS_OK || code == STATUS_CANCELLED || !strpbrk(why->message, "0123456789") ||
        d->copies * field_ramification(k) == 1)
        return code;
    failure cause = *why;
    if (d->copies == 1)
        return failure_set(why, code, "%s (counted over the base field)", cause.message);
    return failure_set(why, code, "%s (counted over the base field, with %s as one more variable)",
                       cause.message, k->extension->name);
}

/* In the integer ring a term divides another only if its valuation is no higher. */
static bool is_superfluous(slong i, const poly_list *elements, const algebra *F, bool integral)
{
    const poly *f = elements->items + i;
    slong n = F->variables - 1;
    if (f->exponents[n] >= (integral ? field_degree(F->field) : 1))
        return true;
    for (const poly *g = elements->items; g < elements->items + elements->count && integral; g++)
        if (g != f && g->exponents[n] < field_degree(F->field) &&
            monomial_divides(g->exponents, f->exponents, n) &&
            poly_term_valuation(g, 0, F) <= poly_term_valuation(f, 0, F))
            return true;
    return false;
}

/* `flat` has its lead first. */
static void ascend_element(poly *out, const poly *flat, slong precision, const algebra *A)
{
    const algebra F = flat_algebra(A);
    slong e = field_ramification(A->field), n = A->variables;
    slong power =
        e * scalar_valuation(flat->coefficients, A->field) + (e > 1 ? flat->exponents[n] : 0);
    poly_set(out, flat, &F);
    flat_reduce(out, &F, NULL);
    flat_make_monic(out, &F);
    if (power != 0)
        flat_shift(out, power, &F);
    poly_truncate(out, poly_valuation(out, &F) + precision * algebra_digit(&F), &F);
    flat_put_first(out, flat->exponents, &F);
    poly_unflatten(out, A);
}

problem *ascend_basis(const problem *flat, const problem *input, const log_radii *radii,
                      slong precision, bool integral)
{
    const poly_list *elements = &flat->ideal.elements;
    problem *P = solution_problem_new(
        input,
        &(algebra){.radii = *radii, .order = order_without_block(flat->ideal.algebra.order)});
    P->ideal.assumed = flat->ideal.assumed;
    P->ideal.precision = precision;
    const algebra *A = &P->ideal.algebra, F = flat_algebra(A);
    for (slong i = 0; i < elements->count; i++)
        if (flat->ideal.algebra.variables == A->variables)
            base_embed(poly_list_append(&P->ideal.elements), elements->items + i, precision, A);
        else if (!is_superfluous(i, elements, &F, integral))
            ascend_element(poly_list_append(&P->ideal.elements), elements->items + i, precision, A);
    return P;
}

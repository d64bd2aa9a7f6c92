#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/eisenstein.h"

/* A normal form is linear over the extension. So where the basis is free of the generator, each
 * power of that has a dividend of its own. */
static slong parts_of_a_dividend(const descent *d)
{
    return field_degree(&d->input->field) / d->copies;
}

static void descend_dividend(dividend_input *parts, const poly *f, const descent *d)
{
    const algebra F = flat_algebra(&d->target);
    slong count = parts_of_a_dividend(d);
    for (slong j = 0; j < count; j++)
        parts[j].error = VALUATION_INFINITE;
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, &F);
        poly_push(&parts[m[F.variables - 1] % count].known, f->coefficients + t, m,
                  &d->flat_target);
    }
}

/* Returns the digits of the form, which are at most `most`. */
static slong ascend_form(poly *out, const poly *parts, const slong *precisions, slong most,
                         const descent *d)
{
    const algebra F = flat_algebra(&d->target), *below = &d->flat_target;
    slong e = field_ramification(F.field), digits = most;
    for (slong j = 0; j < parts_of_a_dividend(d); j++) {
        digits = FLINT_MIN(digits, e * precisions[j] + (e > 1 ? j : 0));
        for (slong t = 0; t < parts[j].length; t++) {
            exponent m[LIMIT_VARIABLES];
            m[F.variables - 1] = (exponent)j;
            monomial_set(m, poly_monomial(parts + j, t, below), below->variables);
            poly_push(out, parts[j].coefficients + t, m, &F);
        }
    }
    poly_collect(out, &F);
    poly_truncate(out, digits * algebra_digit(&F), &F);
    poly_unflatten(out, &d->target);
    return digits;
}

/* A normal form moves no further than its polynomial, so those errors are left to the end, where
 * they count in digits of the extension. */
static void ascend_forms(reduction *out, const reduction *below, const dividend_input *polynomials,
                         slong count, const descent *d)
{
    const algebra F = flat_algebra(&d->target);
    out->forms = solution_problem_new(d->input, &d->target);
    out->forms->ideal.assumed = below->forms->ideal.assumed;
    out->precisions = array_new(count, sizeof *out->precisions);
    for (slong i = 0; i < count; i++) {
        slong first = i * parts_of_a_dividend(d);
        slong most = FLINT_MIN(d->wanted, floor_div(polynomials[i].error, algebra_digit(&F)));
        out->precisions[i] = ascend_form(poly_list_append(&out->forms->ideal.elements),
                                         below->forms->ideal.elements.items + first,
                                         below->precisions + first, most, d);
    }
}

/* A flat basis with the digits that these dividends need, where that is quicker by itself. */
static status find_basis_first(solution *out, const dividend_input *parts, slong count,
                               const descent *d, failure *why)
{
    slong e = field_ramification(&d->input->field), proved = 0;
    descent deeper = *d;
    deeper.options.form.any_dimension = true;
    deeper.wanted = e * reduce_basis_digits(parts, count, d->options.precision, &d->flat_target);
    status code = eisenstein_solve(out, &proved, &deeper, why);
    if (code != STATUS_OK)
        return code;
    ideal *basis = &out->basis->ideal;
    const algebra F = flat_algebra(&d->target);
    flat_modulus(poly_list_append(&basis->elements), &F);
    basis->precision = proved / e;
    return basis->precision > 0 ? STATUS_OK : STATUS_DECLINED;
}

static status reduce_below(reduction *out, const dividend_input *polynomials, slong count,
                           const descent *d, failure *why)
{
    slong each = parts_of_a_dividend(d);
    dividend_input *parts = array_new(count * each, sizeof *parts);
    for (slong i = 0; i < count; i++)
        descend_dividend(parts + i * each, &polynomials[i].known, d);
    reduction below = {0};
    solution first = {0};
    solve_options options = d->options;
    status code = find_basis_first(&first, parts, count * each, d, why);
    options.trust_basis |= code == STATUS_OK;
    if (code == STATUS_OK || code == STATUS_DECLINED)
        code = general_reduce(&below, code ? d->flat : first.basis, parts, count * each, &options,
                              why);
    solution_clear(&first);
    if (code == STATUS_OK)
        ascend_forms(out, &below, polynomials, count, d);
    reduction_clear(&below);
    for (slong i = 0; i < count * each; i++)
        poly_clear(&parts[i].known);
    flint_free(parts);
    return descent_explain(code, d, why);
}

status any_field_reduce(reduction *out, const problem *input, const dividend_input *polynomials,
                        slong count, const solve_options *options, failure *why)
{
    if (!input->field.extension)
        return general_reduce(out, input, polynomials, count, options, why);
    *out = (reduction){0};
    descent d;
    status code =
        descent_init(&d, input, options, descent_needs_no_generator(input, options->form), why);
    code = code ? code : descent_check_digits(&d, why);
    code = code ? code : reduce_below(out, polynomials, count, &d, why);
    descent_clear(&d);
    return code;
}

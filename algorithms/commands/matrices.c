#include "algorithms/commands/matrices.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/poly/flat.h"
#include "algorithms/poly/staircase.h"

/* By increasing monomial. */
static status list_staircase(monomial_table *out, const ideal *basis, failure *why)
{
    const algebra *A = &basis->algebra;
    poly_list leads = {0};
    ideal_leads(&leads, basis);
    monomial_table corners, stairs;
    monomial_table_init(&corners, A->variables);
    monomial_table_init(&stairs, A->variables);
    staircase_corners(&corners, NULL, &leads, A);
    status code = staircase_list(&stairs, &corners, why);
    slong *sorted = monomials_sorted(stairs.exponents, stairs.count, A->variables, A->order);
    for (slong k = 0; k < stairs.count; k++)
        monomial_table_insert(out, monomial_table_at(&stairs, sorted[k]));
    flint_free(sorted);
    monomial_table_clear(&stairs);
    monomial_table_clear(&corners);
    poly_list_clear(&leads);
    return code;
}

status multiplication_find(multiplication *out, const problem *input, const solve_options *options,
                           failure *why)
{
    *out = (multiplication){0};
    job J = job_new(input, options, why);
    const algebra F = flat_algebra_at(&input->ideal.algebra, &J.target);
    slong n = input->ideal.algebra.variables;
    monomial_table_init(&out->staircase, n);
    solve_options own = *options;
    own.precision = 1;
    solution first;
    status code = any_field_solve(&first, input, &own, why);
    code = code ? code : list_staircase(&out->staircase, &first.basis->ideal, why);
    solution_clear(&first);
    slong size = out->staircase.count, smallest = 0;
    code = code ? code : module_check_size(n * size, size, J.precision, &input->field, why);
    if (code != STATUS_OK)
        return code;
    dividend_input *products = array_new(n * size, sizeof *products);
    for (slong k = 0; k < n * size; k++) {
        exponent m[LIMIT_VARIABLES] = {0};
        monomial_set(m, monomial_table_at(&out->staircase, k % size), n);
        smallest = FLINT_MAX(smallest, ceil_div(-algebra_weight(&F, m), algebra_digit(&F)));
        m[k / size]++;
        poly_push(&products[k].known, &(scalar){1, 1}, m, &F);
        products[k].error = VALUATION_INFINITE;
    }
    own.precision = J.precision + smallest;
    code = any_field_reduce(&out->rows, input, products, n * size, &own, why);
    for (slong k = 0; k < n * size; k++)
        poly_clear(&products[k].known);
    flint_free(products);
    return code;
}

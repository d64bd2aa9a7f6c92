#include "algorithms/pipeline/claim.h"

#include "algorithms/matrices/matrices.h"

/* Elements with pairwise coprime leads are a basis, by Buchberger's first criterion. */
bool claim_needs_commutators(const route *R)
{
    return R->claimed && R->equations.corner_count > R->basis.algebra.variables;
}

static bool is_doubtful(const route *R)
{
    slong nonzero = 0;
    for (slong i = 0; i < R->basis.elements.count; i++)
        nonzero += R->basis.elements.items[i].length > 0;
    return claim_needs_commutators(R) || (R->claimed && nonzero > R->equations.corner_count);
}

/* The digits that it takes to write the longest coefficient. */
static slong coefficient_digits(const ideal *basis)
{
    const field *k = basis->algebra.field;
    ulong bits = 0;
    for (slong i = 0; i < basis->elements.count; i++) {
        const poly *f = basis->elements.items + i;
        for (const scalar *c = f->coefficients; c < f->coefficients + f->length; c++)
            bits = FLINT_MAX(bits, fmpz_bits(fmpq_numref(c)) + fmpz_bits(fmpq_denref(c)));
    }
    return (slong)(bits / (k->kind == FIELD_PADIC ? fmpz_bits(k->p) - 1 : FLINT_BITS)) + 1;
}

slong claim_digits(const route *R, slong wanted)
{
    slong given = R->basis.precision;
    if (!is_doubtful(R))
        return FLINT_MIN(wanted, given);
    if (given != PRECISION_EXACT)
        return FLINT_MIN(given, LIMIT_PRECISION);
    slong exposing = 2 * coefficient_digits(&R->basis) + 16;
    return FLINT_MAX(wanted, FLINT_MIN(exposing, LIMIT_PRECISION));
}

status claim_refuse_spare(failure *why)
{
    return failure_set(why, STATUS_BAD_INPUT,
                       "not a Gröbner basis: an element whose leading monomial is a multiple of "
                       "another's does not reduce to zero; try 'given: generators'");
}

/* The digits to which a monic element must vanish on M. At infinite radii its error is O(π^N) on
 * each tail monomial, and the module sees that through its own radii. */
static slong vanishing_digits(const poly *f, const module *M, const route *R)
{
    if (!R->basis.algebra.radii.infinite)
        return M->precision;
    algebra A = R->basis.algebra;
    A.radii = M->frame.radii;
    slong heaviest = 0;
    for (slong t = 0; t < f->length; t++)
        heaviest = FLINT_MAX(heaviest, algebra_weight(&A, poly_monomial(f, t, &A)));
    for (slong a = 0; a < M->frame.dimension; a++)
        heaviest =
            FLINT_MAX(heaviest, algebra_weight(&A, monomial_table_at(&R->equations.monomials, a)));
    slong digits = R->basis.precision - heaviest - poly_valuation(f, &A);
    return FLINT_MIN(digits, M->precision);
}

status claim_check(const module *M, const recurrence *eq, route *R)
{
    slong pair[2];
    if (claim_needs_commutators(R) && !module_commutes(pair, M))
        return failure_set(R->ctx.why, STATUS_BAD_INPUT,
                           "not a Gröbner basis: the multiplication matrices of variables %ld and "
                           "%ld do not commute; try 'given: generators'",
                           pair[0] + 1, pair[1] + 1);
    poly_list spare = {0};
    recurrence_spare_elements(&spare, eq);
    matrix values;
    slong *weights = array_new(spare.count, sizeof *weights);
    status code = module_evaluate(&values, weights, &spare, M, R->ctx.why);
    for (slong k = 0; k < spare.count && code == STATUS_OK; k++)
        if (frame_valuation(matrix_row(&values, k, &M->ring), weights[k], &M->frame, &M->ring) <
            vanishing_digits(spare.items + k, M, R))
            code = claim_refuse_spare(R->ctx.why);
    matrix_clear(&values);
    flint_free(weights);
    poly_list_clear(&spare);
    return code;
}

/* The dimension of the quotient when the elements are read as mere generators, or -1. */
static slong true_dimension(bool *assumed, const problem *input, const context *quiet)
{
    problem generators = *input;
    generators.is_basis = false;
    route other = {.ctx = *quiet, .target = input->ideal.algebra.radii, .precision = 1};
    module M = {0};
    bool found = route_start(&other, &generators) == STATUS_OK &&
                 route_unit_ball(&M, NULL, &other) == STATUS_OK;
    slong dimension = found ? M.frame.dimension : -1;
    *assumed = !found || other.basis.assumed;
    module_clear(&M);
    route_clear(&other);
    return dimension;
}

status claim_prove_exact(route *R, const problem *input)
{
    if (R->basis.precision != PRECISION_EXACT || !is_doubtful(R))
        return STATUS_OK;
    context quiet = {.meter = {.threads = R->ctx.meter.threads}, .why = R->ctx.why};
    module M = {0};
    status code = matrices_run(&M, &R->equations, claim_digits(R, 1), &quiet);
    if (code == STATUS_OK)
        code = claim_check(&M, &R->equations, R);
    module_clear(&M);
    if (code != STATUS_OK)
        return code;
    slong dimension = true_dimension(&R->basis.assumed, input, &quiet);
    if (dimension >= 0 && dimension < R->equations.frame.dimension)
        return failure_set(R->ctx.why, STATUS_BAD_INPUT,
                           "not a Gröbner basis: its staircase has %ld monomials, but the quotient "
                           "has dimension %ld; try 'given: generators'",
                           R->equations.frame.dimension, dimension);
    R->claimed = R->basis.assumed;
    return STATUS_OK;
}

#include "algorithms/plan/given.h"

#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/groebner/f4/classical.h"

status given_read(start *S)
{
    const problem *input = S->job->input;
    if (input->ideal.algebra.radii.infinite && input->ideal.precision == PRECISION_EXACT &&
        !S->job->trust_basis)
        return classical_check_basis(&S->basis, &input->ideal, &S->job->ctx);
    ideal_set_monic(&S->basis, &input->ideal);
    S->basis.assumed = false; /* job_run adds the input's own mark */
    S->unchecked = !S->job->trust_basis;
    return STATUS_OK;
}

status given_check_infinite(job *J)
{
    const algebra *A = &J->input->ideal.algebra;
    if (!A->radii.infinite)
        return STATUS_OK;
    start S = {.job = J};
    status code = given_read(&S);
    if (code == STATUS_OK && S.unchecked)
        code = failure_set(J->ctx.why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "the leading monomials leave an infinite staircase: the ideal is not "
                           "zero-dimensional, or this is not a basis for %s",
                           order_name(A->order));
    start_clear(&S);
    return code;
}

status given_refuse_finite(failure *why)
{
    return failure_set(why, STATUS_BAD_INPUT,
                       "not a Gröbner basis: the leading monomials leave an infinite staircase, "
                       "but the ideal has finitely many points; try 'given: generators'");
}

/* Elements with pairwise coprime leads are a basis, by Buchberger's first criterion. */
bool given_needs_commutators(const start *S)
{
    return S->unchecked && S->equations.corner_count > S->basis.algebra.variables;
}

static bool is_doubtful(const start *S)
{
    slong nonzero = 0;
    for (slong i = 0; i < S->basis.elements.count; i++)
        nonzero += S->basis.elements.items[i].length > 0;
    return given_needs_commutators(S) || (S->unchecked && nonzero > S->equations.corner_count);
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

slong given_digits(const start *S, slong wanted)
{
    slong given = S->basis.precision;
    if (!is_doubtful(S))
        return FLINT_MIN(wanted, given);
    if (given != PRECISION_EXACT)
        return FLINT_MIN(given, LIMIT_PRECISION);
    slong exposing = 2 * coefficient_digits(&S->basis) + 16;
    return FLINT_MAX(wanted, FLINT_MIN(exposing, LIMIT_PRECISION));
}

status given_refuse_spare(failure *why)
{
    return failure_set(why, STATUS_BAD_INPUT,
                       "not a Gröbner basis: an element whose leading monomial is a multiple of "
                       "another's does not reduce to zero; try 'given: generators'");
}

/* The digits to which a monic element must vanish on M. At infinite radii its error is O(π^N) on
 * each tail monomial, and the module sees that through its own radii. */
static slong vanishing_digits(const poly *f, const module *M, const start *S)
{
    if (!S->basis.algebra.radii.infinite)
        return M->precision;
    algebra A = S->basis.algebra;
    A.radii = M->frame.radii;
    slong heaviest = 0;
    for (slong t = 0; t < f->length; t++)
        heaviest = FLINT_MAX(heaviest, algebra_weight(&A, poly_monomial(f, t, &A)));
    for (slong a = 0; a < M->frame.dimension; a++)
        heaviest =
            FLINT_MAX(heaviest, algebra_weight(&A, monomial_table_at(&S->equations.monomials, a)));
    slong digits = S->basis.precision - heaviest - poly_valuation(f, &A);
    return FLINT_MIN(digits, M->precision);
}

status given_check(const module *M, const recurrence *eq, start *S)
{
    slong pair[2];
    if (given_needs_commutators(S) && !module_commutes(pair, M))
        return failure_set(S->job->ctx.why, STATUS_BAD_INPUT,
                           "not a Gröbner basis: the multiplication matrices of variables %ld and "
                           "%ld do not commute; try 'given: generators'",
                           pair[0] + 1, pair[1] + 1);
    poly_list spare = {0};
    recurrence_spare_elements(&spare, eq);
    matrix values;
    slong *weights = array_new(spare.count, sizeof *weights);
    status code = module_evaluate(&values, weights, &spare, M, S->job->ctx.why);
    for (slong k = 0; k < spare.count && code == STATUS_OK; k++)
        if (frame_valuation(matrix_row(&values, k, &M->ring), weights[k], &M->frame, &M->ring) <
            vanishing_digits(spare.items + k, M, S))
            code = given_refuse_spare(S->job->ctx.why);
    matrix_clear(&values);
    flint_free(weights);
    poly_list_clear(&spare);
    return code;
}

bool given_needs_count(const start *S)
{
    return S->basis.precision == PRECISION_EXACT && is_doubtful(S);
}

/* It is no stage of the job, so it leaves no record and no count of operations. */
status given_screen(start *S)
{
    context *ctx = &S->job->ctx, before = *ctx;
    ctx->watch = (stage_watch){0};
    ctx->chosen[STAGE_MATRICES] = NULL;
    module M = {0};
    status code = matrices_run(&M, &S->equations, given_digits(S, 1), ctx);
    if (code == STATUS_OK)
        code = given_check(&M, &S->equations, S);
    module_clear(&M);
    before.meter.stop = ctx->meter.stop;
    *ctx = before;
    return code;
}

status given_compare(start *S, slong dimension, bool assumed)
{
    if (dimension >= 0 && dimension < S->equations.frame.dimension)
        return failure_set(S->job->ctx.why, STATUS_BAD_INPUT,
                           "not a Gröbner basis: its staircase has %ld monomials, but the quotient "
                           "has dimension %ld; try 'given: generators'",
                           S->equations.frame.dimension, dimension);
    S->unchecked = S->basis.assumed = assumed;
    return STATUS_OK;
}

/* F4 without fractions, over Z or F_p[t]. Every row is an exact combination of the generators, and
 * every generator and pair is reduced exactly, unless a criterion of Buchberger's or the bound of
 * hilbert.h proves that it gives zero. Nothing is done modulo a prime, so none can be unlucky. */
#include "algorithms/groebner/f4/classical.h"

#include "algorithms/groebner/f4/eliminate.h"
#include "algorithms/poly/staircase.h"

status classical_refuse_inexact(const char *name, failure *why)
{
    return failure_set(why, STATUS_BAD_INPUT,
                       "basis=%s needs exact generators; for generators of finite precision use "
                       "another strategy, such as basis=buchberger",
                       name);
}

status basis_classical(ideal *out, const ideal *generators, const log_radii *target,
                       slong precision, context *ctx)
{
    (void)target, (void)precision;
    if (generators->precision != PRECISION_EXACT)
        return classical_refuse_inexact("classical", ctx->why);
    polynomial_system S;
    system_init(&S, generators, ORDER_DEGREVLEX, ctx);
    status code = f4_complete(&S, &exact_elimination);
    if (code == STATUS_OK)
        f4_write_basis(out, &S);
    system_clear(&S);
    return code;
}

/* Members are numbered as in the input, and the target has a reducer at its lead. */
static status refuse_pair(const multiple *target, const macaulay *M, const polynomial_system *S)
{
    const multiple *partner = M->reducers.items;
    while (partner->terms.places[0] != target->terms.places[0])
        partner++;
    return failure_set(S->ctx->why, STATUS_BAD_INPUT,
                       "the polynomials are not a Gröbner basis for %s: the S-polynomial of "
                       "elements %ld and %ld does not reduce to zero",
                       order_name(S->algebra.order), FLINT_MIN(target->member, partner->member) + 1,
                       FLINT_MAX(target->member, partner->member) + 1);
}

static status check_pairs(polynomial_system *S, const critical_pair *pairs, slong count)
{
    macaulay M;
    status code = macaulay_init(&M, pairs, count, S);
    row *rows = array_new(M.targets.count, sizeof *rows);
    if (code == STATUS_OK)
        code = eliminate_until_nonzero(rows, &M, S);
    for (slong i = 0; i < M.targets.count && code == STATUS_OK; i++)
        if (rows[i].length > 0)
            code = refuse_pair(M.targets.items + i, &M, S);
    rows_free(rows, M.targets.count);
    macaulay_clear(&M);
    return code;
}

/* The elements with minimal leads must be a basis, and must reduce the others to zero. */
status classical_check_basis(ideal *reduced, const ideal *claimed, context *ctx)
{
    polynomial_system S;
    system_init(&S, claimed, claimed->algebra.order, ctx);
    monomial_table corners;
    monomial_table_init(&corners, S.algebra.variables);
    slong *owners = array_new(S.count, sizeof *owners);
    staircase_corners(&corners, owners, &claimed->elements, &S.algebra);
    for (slong k = 0; k < corners.count; k++)
        system_join(&S, owners[k]);
    status code = f4_interreduce(&S, &exact_elimination);
    for (slong count = 1; code == STATUS_OK && count > 0;) {
        critical_pair *pairs = system_take_pairs(&count, &S);
        if (count > 0)
            code = check_pairs(&S, pairs, count);
        flint_free(pairs);
    }
    if (code == STATUS_OK)
        f4_write_basis(reduced, &S);
    flint_free(owners);
    monomial_table_clear(&corners);
    system_clear(&S);
    return code;
}

bool classical_confirms(const ideal *candidate, const poly_list *generators, context *ctx)
{
    ideal both = {.algebra = candidate->algebra, .precision = PRECISION_EXACT}, reduced = {0};
    const algebra *A = &both.algebra;
    poly_list_set(&both.elements, &candidate->elements, A);
    poly_list_extend(&both.elements, generators, A);
    failure ignored, *why = ctx->why;
    ctx->why = &ignored;
    slong claimed = 0, found = 0;
    bool confirmed = classical_check_basis(&reduced, &both, ctx) == STATUS_OK &&
                     staircase_size(&claimed, &candidate->elements, A, &ignored) == STATUS_OK &&
                     staircase_size(&found, &reduced.elements, A, &ignored) == STATUS_OK &&
                     found == claimed;
    ctx->why = why;
    poly_list_clear(&reduced.elements);
    poly_list_clear(&both.elements);
    return confirmed;
}

/* F4 without fractions, over Z or F_p[t]. Every row is an exact combination of the generators, and
 * every generator and pair is reduced exactly, unless a criterion of Buchberger's or the bound of
 * hilbert.h proves that it gives zero. Nothing is done modulo a prime, so none can be unlucky. */
#include "algorithms/basis/classical.h"

#include "algorithms/basis/classical/eliminate.h"
#include "algorithms/basis/classical/hilbert.h"
#include "algorithms/series/staircase.h"

/* Reduces the tails of the active members by one another. */
static status interreduce_members(polynomial_system *S)
{
    slong count;
    slong *active = system_active(&count, S);
    critical_pair *requests = array_new(count, sizeof *requests);
    for (slong i = 0; i < count; i++)
        requests[i] = system_request(S, active[i]);
    macaulay M;
    status code = macaulay_init(&M, requests, count, S);
    row *rows = array_new(count, sizeof *rows);
    if (code == STATUS_OK)
        code = eliminate_tails(rows, &M, S);
    for (slong i = 0; i < count && code == STATUS_OK; i++) {
        macaulay_export(rows + i, &M, S);
        row_swap(rows + i, &S->members[active[i]].terms);
    }
    rows_free(rows, count);
    macaulay_clear(&M);
    flint_free(requests);
    flint_free(active);
    return code;
}

/* Reduces pairs of one degree together, and adds what is left of them to the basis. */
static status reduce_pairs(polynomial_system *S, hilbert_bound *H, const critical_pair *pairs,
                           slong count)
{
    slong degree =
        monomial_degree(monomial_table_at(&S->monomials, pairs->lcm), S->algebra.variables);
    slong most = hilbert_most_leads(H, S, degree), before = S->count;
    if (most == 0)
        return STATUS_OK;
    macaulay M;
    status code = macaulay_init(&M, pairs, count, S);
    row *rows = array_new(M.targets.count, sizeof *rows);
    if (code == STATUS_OK)
        code = eliminate_to_echelon(rows, most, &M, S);
    for (slong i = 0; code == STATUS_OK && i < M.targets.count && rows[i].length > 0; i++) {
        macaulay_export(rows + i, &M, S);
        slong index = system_append(S, rows[i]);
        rows[i] = (row){0};
        system_join(S, index);
        if (system_degree(S, index) < degree)
            H->holds = false;
    }
    rows_free(rows, M.targets.count);
    macaulay_clear(&M);
    return code == STATUS_OK && S->count > before ? interreduce_members(S) : code;
}

static status complete(polynomial_system *S)
{
    hilbert_bound H;
    hilbert_init(&H, S);
    status code = STATUS_OK;
    for (slong count = 1; code == STATUS_OK && count > 0;) {
        critical_pair *pairs = system_take_pairs(&count, S);
        if (count > 0)
            code = reduce_pairs(S, &H, pairs, count);
        flint_free(pairs);
    }
    hilbert_clear(&H);
    return code;
}

static void write_basis(ideal *out, const polynomial_system *S)
{
    slong count;
    slong *active = system_active(&count, S);
    *out = (ideal){.algebra = S->algebra, .precision = PRECISION_EXACT};
    for (slong i = 0; i < count; i++)
        row_to_poly(poly_list_append(&out->elements), &S->members[active[i]].terms, &S->monomials,
                    &S->algebra);
    flint_free(active);
}

status basis_classical(ideal *out, const ideal *generators, const log_radii *target,
                       slong precision, context *ctx)
{
    (void)target;
    (void)precision;
    if (generators->precision != PRECISION_EXACT)
        return failure_set(ctx->why, STATUS_BAD_INPUT,
                           "basis=classical needs exact generators; for generators of finite "
                           "precision use another strategy, such as basis=buchberger");
    polynomial_system S;
    system_init(&S, generators, ORDER_DEGREVLEX, ctx);
    status code = complete(&S);
    if (code == STATUS_OK)
        write_basis(out, &S);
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
    status code = interreduce_members(&S);
    for (slong count = 1; code == STATUS_OK && count > 0;) {
        critical_pair *pairs = system_take_pairs(&count, &S);
        if (count > 0)
            code = check_pairs(&S, pairs, count);
        flint_free(pairs);
    }
    if (code == STATUS_OK)
        write_basis(reduced, &S);
    flint_free(owners);
    monomial_table_clear(&corners);
    system_clear(&S);
    return code;
}

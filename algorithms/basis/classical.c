#include "algorithms/basis/classical.h"

#include "algorithms/basis/classical/eliminate.h"
#include "algorithms/series/staircase.h"

/* Reduces the tails of the active members by one another. */
static status interreduce(polynomial_system *S)
{
    slong count;
    slong *active = system_active(&count, S);
    critical_pair *requests = array_new(count, sizeof *requests);
    for (slong i = 0; i < count; i++)
        requests[i] = (critical_pair){
            .first = active[i], .second = NO_MEMBER, .lcm = S->members[active[i]].terms.places[0]};
    macaulay M;
    status code = macaulay_init(&M, requests, count, S);
    if (code == STATUS_OK) {
        row *rows = rows_from_targets(&M, 0, count);
        code = eliminate_rows(rows, count, REDUCE_TAIL, &M, S);
        for (slong i = 0; i < count && code == STATUS_OK; i++) {
            macaulay_export(rows + i, &M, S);
            row old = S->members[active[i]].terms;
            S->members[active[i]].terms = rows[i];
            rows[i] = old;
        }
        rows_free(rows, count);
    }
    macaulay_clear(&M);
    flint_free(requests);
    flint_free(active);
    return code;
}

static int compare_lead_columns(const void *left, const void *right)
{
    return ((const row *)left)->places[0] - ((const row *)right)->places[0];
}

/* Reduces the pairs of least degree together, and adds what is left of them to the basis. */
static status step(polynomial_system *S)
{
    slong count, rank = 0;
    critical_pair *pairs = system_take_pairs(&count, S);
    macaulay M;
    status code = macaulay_init(&M, pairs, count, S);
    if (code == STATUS_OK) {
        row *rows = rows_from_targets(&M, 0, M.targets.count);
        code = eliminate_targets(rows, &rank, WORD_MAX, &M, S);
        qsort(rows, (size_t)rank, sizeof *rows, compare_lead_columns);
        for (slong i = 0; i < rank && code == STATUS_OK; i++) {
            macaulay_export(rows + i, &M, S);
            system_join(S, system_append(S, rows[i]));
            rows[i] = (row){0};
        }
        rows_free(rows, M.targets.count);
    }
    macaulay_clear(&M);
    flint_free(pairs);
    return code == STATUS_OK && rank > 0 ? interreduce(S) : code;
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
    for (slong i = 0; i < S.count; i++)
        if (S.members[i].terms.length > 0)
            system_queue(&S, i);
    status code = STATUS_OK;
    while (code == STATUS_OK && S.pair_count > 0)
        code = step(&S);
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

static status check_pairs(polynomial_system *S)
{
    slong count;
    critical_pair *pairs = system_take_pairs(&count, S);
    macaulay M;
    status code = macaulay_init(&M, pairs, count, S);
    for (slong i = 0; i < M.targets.count && code == STATUS_OK; i++) {
        row *rows = rows_from_targets(&M, i, 1);
        code = eliminate_rows(rows, 1, REDUCE_ALL, &M, S);
        if (code == STATUS_OK && rows[0].length > 0)
            code = refuse_pair(M.targets.items + i, &M, S);
        rows_free(rows, 1);
    }
    macaulay_clear(&M);
    flint_free(pairs);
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
    for (slong i = 0; i < S.count; i++)
        if (S.members[i].terms.length > 0 && !S.members[i].active)
            system_queue(&S, i);
    status code = interreduce(&S);
    while (code == STATUS_OK && S.pair_count > 0)
        code = check_pairs(&S);
    if (code == STATUS_OK)
        write_basis(reduced, &S);
    flint_free(owners);
    monomial_table_clear(&corners);
    system_clear(&S);
    return code;
}

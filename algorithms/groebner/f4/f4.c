#include "algorithms/groebner/f4/f4.h"

#include "algorithms/groebner/f4/hilbert.h"

/* Of the members from the one numbered `fresh` on, the least degree is `lowest`. They are reduced
 * by the others and in echelon form, so their leads can only divide terms of a member of higher
 * degree, or of an earlier one of that degree. */
static status interreduce_after(polynomial_system *S, slong fresh, slong lowest,
                                const elimination *how)
{
    slong all, count = 0;
    slong *active = system_active(&all, S);
    for (slong i = 0; i < all; i++)
        if (system_degree(S, active[i]) >= lowest + (active[i] >= fresh))
            active[count++] = active[i];
    critical_pair *requests = array_new(count, sizeof *requests);
    for (slong i = 0; i < count; i++)
        requests[i] = system_request(S, active[i]);
    macaulay M;
    status code = macaulay_init(&M, requests, count, S);
    row *rows = array_new(count, sizeof *rows);
    if (code == STATUS_OK)
        code = how->tails(rows, &M, S);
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

status f4_interreduce(polynomial_system *S, const elimination *how)
{
    return interreduce_after(S, S->count, 0, how);
}

/* Reduces pairs of one degree together, and adds what is left of them to the basis. */
static status reduce_pairs(polynomial_system *S, hilbert_bound *H, const critical_pair *pairs,
                           slong count, const elimination *how)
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
        code = how->to_echelon(rows, most, &M, S);
    for (slong i = 0; code == STATUS_OK && i < M.targets.count && rows[i].length > 0; i++) {
        macaulay_export(rows + i, &M, S);
        slong index = system_append(S, rows[i]);
        rows[i] = (row){0};
        system_join(S, index);
        if (system_degree(S, index) < degree)
            H->holds = false;
    }
    slong rank = S->count - before;
    S->ctx->pairs += count;
    S->ctx->zero_reductions += FLINT_MAX(count - rank, 0);
    rows_free(rows, M.targets.count);
    macaulay_clear(&M);
    if (code != STATUS_OK || S->count == before)
        return code;
    return interreduce_after(S, before, system_degree(S, S->count - 1), how);
}

status f4_complete(polynomial_system *S, const elimination *how)
{
    hilbert_bound H;
    hilbert_init(&H, S);
    status code = STATUS_OK;
    for (slong count = 1; code == STATUS_OK && count > 0 && !(how->suffices && how->suffices(S));) {
        critical_pair *pairs = system_take_pairs(&count, S);
        if (count > 0)
            code = reduce_pairs(S, &H, pairs, count, how);
        flint_free(pairs);
    }
    hilbert_clear(&H);
    return code;
}

void f4_write_basis(ideal *out, const polynomial_system *S)
{
    slong count;
    slong *active = system_active(&count, S);
    *out = (ideal){.algebra = S->algebra, .precision = PRECISION_EXACT};
    for (slong i = 0; i < count; i++)
        row_to_poly(poly_list_append(&out->elements), &S->members[active[i]].terms, &S->monomials,
                    &S->algebra);
    flint_free(active);
}

#include "algorithms/groebner/newton/reduction.h"

#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/groebner/f4/words.h"
#include "algorithms/groebner/newton/scaled.h"

/* The basis is reduced, so the equations of its leads alone lack only the tails of the corners. */
static void load_tails(recurrence *eq, const polynomial_system *S, const slong *active)
{
    slong *columns = array_new(S->monomials.count, sizeof *columns);
    for (slong m = 0; m < S->monomials.count; m++)
        columns[m] = monomial_table_find(&eq->monomials, monomial_table_at(&S->monomials, m));
    for (slong c = 0; c < eq->corner_count; c++) {
        const row *r = &S->members[active[eq->owners[c]]].terms;
        limb *tail = matrix_row(&eq->constants.tails, c, &eq->ring);
        for (slong t = 1; t < r->length; t++)
            tail[columns[r->places[t]]] = r->mod_pi[t];
        vec_neg(tail, tail, eq->frame.dimension, &eq->ring);
    }
    flint_free(columns);
}

static status quotient_of_basis(module *out, const polynomial_system *S)
{
    slong count;
    slong *active = system_active(&count, S);
    ideal leads = {.algebra = S->algebra, .precision = PRECISION_EXACT};
    leads.algebra.radii = LOG_RADII_ZERO;
    for (slong i = 0; i < count; i++)
        poly_push(poly_list_append(&leads.elements), &(scalar){1, 1}, system_lead(S, active[i]),
                  &leads.algebra);
    recurrence eq;
    status code = recurrence_init(&eq, &leads, S->ctx->why);
    if (code == STATUS_OK)
        code = recurrence_load(&eq, 1, S->ctx);
    if (code == STATUS_OK) {
        load_tails(&eq, S, active);
        code = matrices_mod_pi(out, &eq);
    }
    recurrence_clear(&eq);
    poly_list_clear(&leads.elements);
    flint_free(active);
    return code;
}

status reduction_quotient(module *out, const ideal *scaled, const field *mod_pi, context *ctx)
{
    ideal generators;
    scaled_init_mod_pi(&generators, scaled, mod_pi);
    polynomial_system S;
    system_init(&S, &generators, ORDER_DEGREVLEX, ctx);
    poly_list_clear(&generators.elements);
    status code = words_complete(&S);
    if (code == STATUS_OK)
        code = quotient_of_basis(out, &S);
    else if (code == STATUS_PAST_LIMIT)
        code = STATUS_DECLINED;
    system_clear(&S);
    return code;
}

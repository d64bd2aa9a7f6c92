/* 2·Σ (-1)^i·X_i^k = 1 for k from 2 to n + 1. */
#include "generators/system.h"

static status plan(recipe *r, failure *why)
{
    (void)why;
    static const slong solutions[LIMIT_VARIABLES + 1] = {[3] = 12, [4] = 36, [5] = 144, [6] = 576};
    if (solutions[r->source.variables] > 0)
        system_set_delta(r, solutions[r->source.variables], 1, 0);
    return STATUS_OK;
}

static status build(ideal *out, const recipe *r, failure *why)
{
    (void)why;
    const algebra *A = &r->source;
    slong n = A->variables;
    for (slong k = 2; k <= n + 1; k++) {
        poly *f = poly_list_append(&out->elements);
        for (slong i = 0; i < n; i++) {
            exponent m[LIMIT_VARIABLES] = {0};
            m[i] = (exponent)k;
            system_add(f, i % 2 ? -2 : 2, m, A);
        }
        system_add_constant(f, -1, A);
    }
    return STATUS_OK;
}

const family reimer_family = {
    .name = "reimer",
    .summary = "Reimer's system of alternating power sums",
    .plan = plan,
    .build = build,
};

/* The sums of the products of k cyclic neighbours vanish for k < n, and the product of all is 1. */
#include "generators/system.h"

static status plan(recipe *r, failure *why)
{
    (void)why;
    static const slong solutions[LIMIT_VARIABLES + 1] = {[5] = 70, [6] = 156, [7] = 924};
    if (solutions[r->source.variables] > 0)
        system_set_delta(r, solutions[r->source.variables], 1, 0);
    return STATUS_OK;
}

static status build(ideal *out, const recipe *r, failure *why)
{
    (void)why;
    const algebra *A = &r->source;
    slong n = A->variables;
    for (slong k = 1; k <= n; k++) {
        poly *f = poly_list_append(&out->elements);
        for (slong first = 0; first < (k < n ? n : 1); first++) {
            exponent m[LIMIT_VARIABLES] = {0};
            for (slong i = first; i < first + k; i++)
                m[i % n] = 1;
            system_add(f, 1, m, A);
        }
        if (k == n)
            system_add_constant(f, -1, A);
    }
    return STATUS_OK;
}

const family cyclic_family = {
    .name = "cyclic",
    .summary = "the cyclic n-roots, finitely many unless a square divides n",
    .plan = plan,
    .build = build,
};

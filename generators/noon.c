/* 10·X_i·(the sum of the squares of the other variables) - 11·X_i + 10 = 0. */
#include "generators/system.h"

static status plan(recipe *r, failure *why)
{
    (void)why;
    system_set_delta(r, 3, r->source.variables, 2 * r->source.variables);
    return STATUS_OK;
}

static status build(ideal *out, const recipe *r, failure *why)
{
    (void)why;
    const algebra *A = &r->source;
    slong n = A->variables;
    for (slong i = 0; i < n; i++) {
        poly *f = poly_list_append(&out->elements);
        for (slong j = 0; j < n; j++)
            if (j != i)
                system_add_product(f, 10, i, j, j, A);
        system_add_product(f, -11, i, NO_VARIABLE, NO_VARIABLE, A);
        system_add_constant(f, 10, A);
    }
    return STATUS_OK;
}

const family noon_family = {
    .name = "noon",
    .summary = "Noonburg's neural network, with 3^n - 2n solutions",
    .plan = plan,
    .build = build,
};

/* With X_-i = X_i: Σ X_i = 1, and Σ X_i·X_(k-i) = X_k for k < n - 1. */
#include "generators/system.h"

static status plan(recipe *r, failure *why)
{
    (void)why;
    system_set_delta(r, 2, r->source.variables - 1, 0);
    return STATUS_OK;
}

static status build(ideal *out, const recipe *r, failure *why)
{
    (void)why;
    const algebra *A = &r->source;
    slong n = A->variables;
    poly *f = poly_list_append(&out->elements);
    for (slong i = 1 - n; i < n; i++)
        system_add_product(f, 1, labs(i), NO_VARIABLE, NO_VARIABLE, A);
    system_add_constant(f, -1, A);
    for (slong k = 0; k < n - 1; k++) {
        f = poly_list_append(&out->elements);
        for (slong i = k + 1 - n; i < n; i++)
            system_add_product(f, 1, labs(i), labs(k - i), NO_VARIABLE, A);
        system_add_product(f, -1, k, NO_VARIABLE, NO_VARIABLE, A);
    }
    return STATUS_OK;
}

const family katsura_family = {
    .name = "katsura",
    .summary = "Katsura's system, with 2^(n-1) solutions",
    .plan = plan,
    .build = build,
};

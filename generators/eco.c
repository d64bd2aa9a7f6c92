/* With Z the last variable and X_1, X_2, ... the others: (X_k + Σ X_i·X_(i+k))·Z = k, Σ X_i = -1.
 */
#include "generators/system.h"

static status plan(recipe *r, failure *why)
{
    if (r->source.variables < 2)
        return failure_set(why, STATUS_BAD_INPUT, "variables: this system needs at least 2");
    system_set_delta(r, 2, r->source.variables - 2, 0);
    return STATUS_OK;
}

static status build(ideal *out, const recipe *r, failure *why)
{
    (void)why;
    const algebra *A = &r->source;
    slong n = A->variables;
    for (slong k = 1; k < n; k++) {
        poly *f = poly_list_append(&out->elements);
        system_add_product(f, 1, k - 1, n - 1, NO_VARIABLE, A);
        for (slong i = 0; i + k < n - 1; i++)
            system_add_product(f, 1, i, i + k, n - 1, A);
        system_add_constant(f, -k, A);
    }
    poly *sum = poly_list_append(&out->elements);
    for (slong i = 0; i < n - 1; i++)
        system_add_product(sum, 1, i, NO_VARIABLE, NO_VARIABLE, A);
    system_add_constant(sum, 1, A);
    return STATUS_OK;
}

const family eco_family = {
    .name = "eco",
    .summary = "Morgan's economics system, with 2^(n-2) solutions",
    .plan = plan,
    .build = build,
};

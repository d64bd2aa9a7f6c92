/* If the forms of top degree have no common zero modulo π but the origin, all the points are in the
 * unit polydisc. In the basis there, for an order by degree, no tail has a higher degree than its
 * lead. So the same elements are the basis at every larger radius, with the same digits; see
 * docs/proofs/newton.md. */
#include "algorithms/groebner/newton/graded.h"

#include "algorithms/groebner/newton/newton.h"
#include "algorithms/groebner/newton/reduction.h"
#include "algorithms/groebner/newton/scaled.h"
#include "algorithms/poly/staircase.h"

static void keep_top_degree(poly *f, const algebra *A)
{
    poly top = {0};
    slong degree = poly_degree(f, A);
    for (slong t = 0; t < f->length; t++)
        if (monomial_degree(poly_monomial(f, t, A), A->variables) == degree)
            poly_push(&top, f->coefficients + t, poly_monomial(f, t, A), A);
    poly_clear(f);
    *f = top;
}

static bool has_none_at_infinity(const ideal *generators, context *ctx)
{
    tate_generators F;
    tate_generators_init(&F, generators, &LOG_RADII_ZERO);
    ideal forms;
    scaled_init(&forms, &F);
    for (slong i = 0; i < forms.elements.count; i++)
        keep_top_degree(forms.elements.items + i, &forms.algebra);
    field mod_pi;
    field_init(&mod_pi, FIELD_LAURENT, F.algebra.field->p);
    module quotient = {0};
    bool finite = reduction_quotient(&quotient, &forms, &mod_pi, ctx) == STATUS_OK;
    module_clear(&quotient);
    field_clear(&mod_pi);
    poly_list_clear(&forms.elements);
    tate_generators_clear(&F);
    return finite;
}

status basis_graded(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                    context *ctx)
{
    slong n = generators->algebra.variables;
    if (generators->precision != PRECISION_EXACT || generators->elements.count != n)
        return basis_decline("graded", ctx->why, "it needs as many exact generators as variables");
    if (!graded_takes_radii(target, n))
        return basis_decline("graded", ctx->why,
                             "it needs one positive log-radius for all the variables");
    if (!fmpz_abs_fits_ui(generators->algebra.field->p))
        return basis_decline("graded", ctx->why, "p does not fit a machine word");
    if (!has_none_at_infinity(generators, ctx))
        return basis_decline("graded", ctx->why,
                             "modulo the uniformizer there are zeros at infinity");
    /* On a wider polydisc the degree comes first, whatever the order. */
    monomial_order asked = ctx->order;
    ctx->order = asked == ORDER_LEX || asked == ORDER_DEGLEX ? ORDER_DEGLEX : ORDER_DEGREVLEX;
    status code = basis_newton(out, generators, &LOG_RADII_ZERO, precision, ctx);
    ctx->order = asked;
    if (code == STATUS_DECLINED)
        return basis_decline("graded", ctx->why, "Newton's method declines the unit polydisc");
    if (code != STATUS_OK)
        return code;
    out->algebra.radii = *target;
    out->algebra.order = asked == ORDER_LEX ? ORDER_LEX : out->algebra.order;
    staircase_keep_minimal(&out->elements, &out->algebra);
    return STATUS_OK;
}

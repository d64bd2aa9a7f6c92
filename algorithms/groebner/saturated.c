#include "algorithms/groebner/saturated.h"

#include "algorithms/groebner/tate/driver.h"
#include "algorithms/poly/staircase.h"

enum { CHECK_EFFORT = 20000000, CHECK_FACTOR = 16 };

static status search_first_level(search *s, tate_generators *F, const ideal *basis,
                                 monomial_order order, context *ctx)
{
    tate_generators_init(F, basis, &basis->algebra.radii);
    F->algebra.order = order;
    return search_counted(s, driver_method(ctx), F, (search_limits){.digits = 1}, ctx);
}

status saturated_reorder(ideal *out, const ideal *basis, monomial_order order, slong precision,
                         context *ctx)
{
    tate_generators F;
    search s;
    status code = search_first_level(&s, &F, basis, order, ctx);
    if (code == STATUS_OK)
        code = search_replay(out, &s, FLINT_MIN(precision, basis->precision), ctx->why);
    out->assumed = basis->assumed;
    search_clear(&s);
    tate_generators_clear(&F);
    return code;
}

static status refuse_new_leads(const search *s, const ideal *claimed, failure *why)
{
    const algebra *A = &claimed->algebra;
    monomial_table corners;
    monomial_table_init(&corners, A->variables);
    staircase_corners(&corners, NULL, &claimed->elements, A);
    bool is_new = false;
    for (slong i = 0; i < s->members.count && !is_new; i++)
        is_new = !staircase_is_multiple(space_monomial(&s->work.space, s->members.items[i].lead),
                                        &corners);
    monomial_table_clear(&corners);
    return is_new ? failure_set(why, STATUS_BAD_INPUT,
                                "not a Gröbner basis for %s: the ideal has a leading monomial that "
                                "none of theirs divides; try 'given: generators'",
                                order_name(A->order))
                  : STATUS_OK;
}

status saturated_check(const ideal *claimed, context *ctx)
{
    tate_generators F;
    search s;
    status code = search_first_level(&s, &F, claimed, claimed->algebra.order, ctx);
    search_limits limits = {1, F.known - 1, CHECK_EFFORT + CHECK_FACTOR * s.effort};
    while (code == STATUS_OK && !(code = refuse_new_leads(&s, claimed, ctx->why)) && !s.exhausted &&
           !search_is_complete(&s) && limits.digits < claimed->precision) {
        limits.digits = FLINT_MIN(4 * limits.digits, claimed->precision);
        search_clear(&s);
        code = search_counted(&s, driver_method(ctx), &F, limits, ctx);
    }
    search_clear(&s);
    tate_generators_clear(&F);
    return code;
}

status saturated_compare(const ideal *claimed, const ideal *basis, context *ctx)
{
    tate_generators F;
    search s;
    status code = search_first_level(&s, &F, basis, claimed->algebra.order, ctx);
    if (code == STATUS_OK)
        code = refuse_new_leads(&s, claimed, ctx->why);
    search_clear(&s);
    tate_generators_clear(&F);
    return code;
}

/* A classical basis modulo π, lifted with its cofactors.
 *
 * If n generators in n variables have finitely many common zeros modulo η, they are a regular
 * sequence there. Then every relation modulo η lifts, so the ideal that they span over the integers
 * of the algebra is saturated, and any lift of a basis modulo η is a Gröbner basis. The cofactors
 * are integral, so no digit is lost, and the same ones serve for every perturbation of the input.
 * They are kept as derivations: level 0 of a search is Buchberger's algorithm modulo η. */
#include "algorithms/groebner/tate/tate.h"

#include "algorithms/groebner/tate/search.h"

static status refuse(const search *s, failure *why)
{
    slong n = s->generators->algebra.variables, count = s->generators->count;
    if (count != n)
        return failure_set(why, STATUS_DECLINED,
                           "basis=residue needs as many non-zero generators as variables (there "
                           "are %ld and %ld), unless they have no common zero modulo the "
                           "uniformizer; try basis=buchberger",
                           count, n);
    return failure_set(why, STATUS_DECLINED,
                       "basis=residue does not apply: at the target radii the generators have "
                       "infinitely many common zeros modulo the uniformizer; try basis=buchberger");
}

static status lift_basis_mod_pi(ideal *out, const tate_generators *F, slong precision, context *ctx)
{
    search s;
    status code = search_counted(&s, search_buchberger, F, (search_limits){.digits = 1}, ctx);
    if (code == STATUS_OK && search_is_unit(&s))
        tate_unit_ideal(out, &F->algebra, precision);
    else if (code == STATUS_OK && (F->count != F->algebra.variables || s.horizon.height < F->count))
        code = refuse(&s, ctx->why);
    else if (code == STATUS_OK)
        code = search_replay(out, &s, precision, ctx->why);
    search_clear(&s);
    return code;
}

status basis_residue(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                     context *ctx)
{
    tate_generators F;
    tate_generators_init(&F, generators, target);
    status code = tate_generators_afford(&precision, &F, 0, ctx->why);
    if (code == STATUS_OK && tate_generators_are_basis(&F)) {
        *out = (ideal){.algebra = F.algebra, .precision = precision};
        for (slong i = 0; i < F.count; i++)
            poly_set(poly_list_append(&out->elements), F.items[i], &F.algebra);
    } else if (code == STATUS_OK) {
        code = lift_basis_mod_pi(out, &F, precision, ctx);
    }
    tate_generators_clear(&F);
    return code;
}

/* Newton's method gives the basis on the unit polydisc, for an order by degree. If its staircase
 * has the Hilbert series of Bézout's bound, there are no other points, and no tail has a higher
 * degree than its lead. The same elements are then the basis at every larger radius, with the same
 * digits; see docs/proofs/newton.md. */
#include "algorithms/groebner/newton/graded.h"

#include "algorithms/groebner/newton/newton.h"
#include "algorithms/poly/hilbert_series.h"
#include "algorithms/poly/staircase.h"

static status decline(failure *why, const char *reason)
{
    return failure_set(why, STATUS_DECLINED, "basis=graded does not apply: %s", reason);
}

/* The series is that of one power of each variable, with the degrees of the generators. */
static bool has_bezout_series(const ideal *basis, const ideal *generators)
{
    const algebra *A = &generators->algebra;
    monomial_table leads[2];
    fmpz_poly_t numerators[2];
    for (int k = 0; k < 2; k++) {
        monomial_table_init(leads + k, A->variables);
        fmpz_poly_init(numerators[k]);
    }
    staircase_corners(leads, NULL, &basis->elements, &basis->algebra);
    for (slong i = 0; i < A->variables; i++) {
        exponent power[LIMIT_VARIABLES] = {0};
        power[i] = (exponent)poly_degree(generators->elements.items + i, A);
        monomial_table_insert(leads + 1, power);
    }
    for (int k = 0; k < 2; k++)
        hilbert_numerator(numerators[k], leads + k);
    bool same = fmpz_poly_equal(numerators[0], numerators[1]);
    for (int k = 0; k < 2; k++) {
        monomial_table_clear(leads + k);
        fmpz_poly_clear(numerators[k]);
    }
    return same;
}

status basis_graded(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                    context *ctx)
{
    slong n = generators->algebra.variables;
    if (generators->precision != PRECISION_EXACT || generators->elements.count != n)
        return decline(ctx->why, "it needs as many exact generators as variables");
    if (!graded_takes_radii(target, n))
        return decline(ctx->why, "it needs one positive log-radius for all the variables");
    /* On a wider polydisc the degree comes first, whatever the order. */
    monomial_order asked = ctx->order;
    ctx->order = asked == ORDER_LEX || asked == ORDER_DEGLEX ? ORDER_DEGLEX : ORDER_DEGREVLEX;
    status code = basis_newton(out, generators, &LOG_RADII_ZERO, precision, ctx);
    ctx->order = asked;
    if (code == STATUS_DECLINED)
        return decline(ctx->why, "Newton's method declines the unit polydisc");
    if (code != STATUS_OK)
        return code;
    if (!has_bezout_series(out, generators))
        return decline(ctx->why, "the unit polydisc does not meet Bézout's bound");
    out->algebra.radii = *target;
    out->algebra.order = asked == ORDER_LEX ? ORDER_LEX : out->algebra.order;
    staircase_keep_minimal(&out->elements, &out->algebra);
    return STATUS_OK;
}

#include "algorithms/plan/radii.h"

#include "algorithms/plan/shrink.h"

/* The Newton polygon of each element, seen from the new radii, tells how far its lead is from the
 * largest term; a monomial of the staircase meets that height about once for each degree that it
 * has. */
slong radii_guard(const start *S)
{
    const algebra *A = &S->basis.algebra;
    algebra next = *A;
    next.radii = S->job->target;
    double slope = 0;
    for (slong i = 0; i < A->variables && !A->radii.infinite; i++) {
        double shrink = (double)A->radii.numerators[i] / (double)A->radii.denominator -
                        (double)next.radii.numerators[i] / (double)next.radii.denominator;
        slope = FLINT_MAX(slope, shrink);
    }
    slong height = 0, degree = 0;
    for (slong c = 0; c < S->equations.corner_count; c++) {
        const exponent *lead = recurrence_node_monomial(&S->equations, S->equations.corners[c]);
        slong valuation = poly_valuation(S->basis.elements.items + S->equations.owners[c], &next);
        height = FLINT_MAX(height, -algebra_weight(&next, lead) - valuation);
    }
    for (slong a = 0; a < S->equations.frame.dimension; a++)
        degree = FLINT_MAX(
            degree, monomial_degree(monomial_table_at(&S->equations.monomials, a), A->variables));
    /* Polynomials are scaled for whole radii at once, so their degrees cost nothing there. */
    if (A->radii.infinite && next.radii.denominator == 1)
        degree = 0;
    double guard = 8 + (slope + 1) * (double)(degree + 1) +
                   (A->radii.infinite ? 5 : 4) * (double)height / (double)next.radii.denominator;
    return (slong)FLINT_MIN(guard, LIMIT_PRECISION);
}

/* Sets *exhausted if more guard digits would not give the matrices more digits. */
static status change_with_guard(module *out, bool *exhausted, start *S, slong guard)
{
    module whole = {0};
    status code = start_matrices(&whole, NULL, S, S->job->precision + guard);
    *exhausted = whole.precision < S->job->precision + guard;
    whole.guard = guard;
    whole.surplus = *exhausted ? 0 : guard;
    if (!S->basis.algebra.radii.infinite)
        whole.place = BASIS_IN_BALL;
    if (code == STATUS_OK) {
        code = shrink(out, &whole, &S->job->target, &S->job->ctx);
        bool short_of_digits = code == STATUS_TOO_FEW_DIGITS ||
                               (code == STATUS_OK && out->precision < S->job->precision);
        if (*exhausted && short_of_digits && !job_names_change_of_radii(S->job) &&
            shrink_sharper(out, &whole, &S->job->target, &S->job->ctx))
            code = STATUS_OK;
    }
    module_clear(&whole);
    return code;
}

status radii_change(module *out, start *S)
{
    slong guard = radii_guard(S);
    for (slong failures = 0;;) {
        bool exhausted = false;
        status code = change_with_guard(out, &exhausted, S, guard);
        if (code != STATUS_OK && code != STATUS_TOO_FEW_DIGITS)
            return code;
        if (code == STATUS_OK && out->frame.dimension == 0 && !exhausted)
            out->precision = FLINT_MAX(out->precision, S->job->precision);
        if (code == STATUS_OK && (out->precision >= S->job->precision || exhausted))
            return code;
        /* Once the input has no more digits, a wider search is all that a restart can bring. */
        if (code != STATUS_OK && exhausted && failures++ > 0)
            return code;
        guard += code == STATUS_OK ? S->job->precision - out->precision + 4
                                   : 2 * guard + S->job->precision;
        module_clear(out);
        if ((code = stage_restart(guard, &S->job->ctx)))
            return code;
    }
}

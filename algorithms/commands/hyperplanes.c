/* The ideal with x^k added has at most as many points as lie on x = 0, with multiplicity. All of
 * those are in rows where the valuation of x is only bounded. So if the two numbers meet, x is 0 on
 * all of these rows. */
#include "algorithms/commands/hyperplanes.h"

#include "algorithms/commands/count.h"

/* Sets *lie to whether x is 0 on all of those rows, or none of them is short of digits. No point
 * has a higher multiplicity than its row has points. */
static status lie_on_hyperplane(bool *lie, const recorder *found, slong variable, side_question Q,
                                const job *like)
{
    const locus *set = found->set;
    exponent m[LIMIT_VARIABLES] = {0};
    slong points = 0, count = 0;
    *lie = true;
    for (const valuation_row *row = set->rows; row < set->rows + set->row_count; row++)
        if (!row->valuations[variable].exact) {
            points += row->count;
            m[variable] = (exponent)FLINT_MAX(m[variable], row->count);
            *lie = *lie && row->valuations[variable].value.numerator >= found->asked;
        }
    if (*lie)
        return STATUS_OK;
    problem *cut = problem_copy(Q.input);
    cut->is_basis = false;
    poly_push(poly_list_append(&cut->ideal.elements), &(scalar){1, 1}, m, &cut->ideal.algebra);
    Q.input = cut;
    status code = count_points(&count, Q, like);
    *lie = count == points;
    problem_free(cut);
    return code;
}

status hyperplanes_settle(recorder *found, const log_radii *radii, uint64_t budget, const job *like)
{
    locus *set = found->set;
    slong n = like->input->ideal.algebra.variables;
    side_question Q = {like->input, radii, .budget = &budget};
    status code = STATUS_OK;
    bool settled = true;
    for (slong i = 0; i < n && settled && code == STATUS_OK; i++)
        code = lie_on_hyperplane(&settled, found, i, Q, like);
    if (code != STATUS_OK || !settled)
        return code;
    for (valuation_row *row = set->rows; row < set->rows + set->row_count; row++)
        for (slong i = 0; i < n; i++)
            if (!row->valuations[i].exact)
                row->valuations[i].value = slope_whole(found->asked);
    found->shortfall = 0;
    return STATUS_OK;
}

/* The ideal with x^k added has at most as many points as lie on x = 0, with multiplicity. All of
 * those are in rows where the valuation of x is only bounded. So if the two numbers meet, x is 0 on
 * all of these rows. */
#include "algorithms/commands/hyperplanes.h"

#include "algorithms/commands/count.h"

/* The points in those rows; 0 if none of the rows is short. */
static slong open_points(const recorder *found, slong variable)
{
    const locus *set = found->set;
    slong count = 0;
    bool is_short = false;
    for (const valuation_row *row = set->rows; row < set->rows + set->row_count; row++) {
        point_valuation said = row->valuations[variable];
        count += said.exact ? 0 : row->count;
        is_short |= !said.exact && said.value.numerator < found->asked;
    }
    return is_short ? count : 0;
}

/* The count rises with k until it is the whole, and then stays. */
static status lie_on_hyperplane(bool *lie, slong points, slong variable, side_question Q,
                                const job *like)
{
    problem *cut = problem_copy(Q.input);
    cut->is_basis = false;
    Q.input = cut;
    poly *power = poly_list_append(&cut->ideal.elements);
    exponent m[LIMIT_VARIABLES] = {0};
    status code = STATUS_OK;
    slong count = 0;
    for (slong before = -1; count > before && count < points && code == STATUS_OK;) {
        before = count;
        m[variable] = FLINT_MAX(2 * m[variable], 1);
        poly_clear(power);
        poly_push(power, &(scalar){1, 1}, m, &cut->ideal.algebra);
        code = count_points(&count, Q, like);
    }
    *lie = count == points;
    problem_free(cut);
    return code;
}

status hyperplanes_settle(recorder *found, const problem *input, const log_radii *radii,
                          uint64_t budget, const job *like)
{
    locus *set = found->set;
    slong n = input->ideal.algebra.variables;
    side_question Q = {input, radii, .budget = &budget};
    status code = STATUS_OK;
    bool settled = true;
    for (slong i = 0; i < n && settled && code == STATUS_OK; i++)
        code = lie_on_hyperplane(&settled, open_points(found, i), i, Q, like);
    if (code != STATUS_OK || !settled)
        return code;
    for (valuation_row *row = set->rows; row < set->rows + set->row_count; row++)
        for (slong i = 0; i < n; i++)
            if (!row->valuations[i].exact)
                row->valuations[i].value = slope_whole(found->asked);
    found->shortfall = 0;
    return STATUS_OK;
}

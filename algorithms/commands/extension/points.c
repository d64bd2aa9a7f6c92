#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/balls.h"
#include "algorithms/commands/extension/valuations.h"
#include "algorithms/points/record.h"

/* In a wide polydisc the valuations come first, as they tell where to look. */
static status find_lists(locus *out, const descent *d, failure *why)
{
    const log_radii *radii = &d->target.radii;
    out->space = solution_problem_new(d->input, &(algebra){.radii = *radii, .order = ORDER_LEX});
    out->dimension = -1;
    if (radii->denominator > 1 ||
        log_radii_first_growth(radii, &LOG_RADII_ZERO, d->target.variables) >= 0) {
        status code = valuations_find(out, d, why);
        return code ? code : balls_find(out, d, why);
    }
    status code = balls_find(out, d, why);
    return code || valuations_from_balls(out, d->wanted) ? code : valuations_find(out, d, why);
}

status any_field_points(locus *out, const problem *input, const solve_options *options,
                        failure *why)
{
    if (!input->field.extension)
        return points_find(out, input, options, why);
    *out = (locus){0};
    descent d;
    solve_options finite = *options;
    bool everywhere = options->radii && options->radii->infinite;
    finite.radii = everywhere ? NULL : options->radii;
    status code =
        descent_init(&d, input, &finite, descent_needs_no_generator(input, (basis_form){0}), why);
    if (everywhere)
        d.target.radii = d.flat_target.radii = LOG_RADII_INFINITE;
    code = code ? code : descent_check_digits(&d, why);
    code = code ? code : find_lists(out, &d, why);
    if (code == STATUS_OK)
        record_finish(out);
    descent_clear(&d);
    return code;
}

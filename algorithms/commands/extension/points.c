#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/balls.h"
#include "algorithms/points/record.h"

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
    code = code ? code : balls_find(out, &d, why);
    if (code == STATUS_OK)
        record_finish(out);
    descent_clear(&d);
    return code;
}

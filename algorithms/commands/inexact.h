/* The points of inexact input, with all that each equation's own digits say of them. */
#pragma once

#include "algorithms/points/locus.h"

/* As any_field_points, but the digits wanted are by default those of the best equation. Where the
 * count of inexact generators cannot be proved, it gives candidates, unless it may `assume`. */
status inexact_points(locus *out, const problem *input, const solve_options *options, bool assume,
                      failure *why);

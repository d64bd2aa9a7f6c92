/* Reads a result again, as `solve` prints it in the tate or the JSON format. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/ideal.h"

/* What a JSON result leaves out is taken from its problem, if there is one. STATUS_CHECK_FAILED if
 * its "lead" or "dimension" is not that of its polynomials. *out is null after a failure. */
status result_read(problem **out, const char *text, const char *name, const problem *input,
                   failure *why);

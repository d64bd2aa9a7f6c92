/* Reads a result again, as `solve` prints it in the tate or the JSON format. */
#pragma once

#include <jansson.h>

#include "algorithms/core/failure.h"
#include "algorithms/poly/ideal.h"

/* What a JSON result leaves out is taken from its problem, as solve would. STATUS_CHECK_FAILED if
 * its "lead" or "dimension" is not that of its polynomials. *out is null after a failure. */
status result_read(problem **out, const char *text, const char *name, const problem *input,
                   failure *why);

/* As json_loads, but an integer that may not fit in a word becomes a string. */
json_t *json_load_long(const char *text, json_error_t *error);

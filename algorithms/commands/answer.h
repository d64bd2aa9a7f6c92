/* The commands as users get them: on a request, over any field, and proved unless it says `assume`.
 */
#pragma once

#include "algorithms/commands/any_field.h"
#include "algorithms/commands/matrices.h"
#include "algorithms/commands/stage.h"
#include "algorithms/text/request.h"

/* As solve or eliminate, or as general_basis if the options ask for any dimension. */
status request_solve(solution *out, const problem *input, const request *r, failure *why);
/* As inexact_points. */
status request_points(locus *out, const problem *input, const request *r, failure *why);
/* As multiplication_find. */
status request_matrices(multiplication *out, const problem *input, const request *r, failure *why);
/* Whether a polynomial is in the ideal as far as the digits show; if `integral`, in the one of the
 * integer ring. */
status request_contains(bool *out, bool *assumed, const problem *input, const char *text,
                        bool integral, const request *r, failure *why);
/* As general_reduce, on polynomials that are still text. */
status request_reduce(reduction *out, const problem *input, const char *const *texts, slong count,
                      const request *r, failure *why);
/* One stage, on `input` or on `given`, whichever it takes. */
status request_stage(stage_output *out, stage which, const problem *input,
                     const explicit_module *given, const request *r, failure *why);

/* Problems and results as text. Every string that is returned is to flint_free. */
#pragma once

#include "algorithms/plan/solution.h"
#include "algorithms/text/notation.h"

#define ASSUMED_COMMENT "# Assumed: "

typedef enum { FORMAT_TATE, FORMAT_JSON, FORMAT_SAGE } result_format;

status result_format_read(result_format *out, const char *text, failure *why);

/* The opening of a JSON result, up to its order; and the keys that say what it assumes. */
void buffer_add_json_algebra(text_buffer *b, const problem *P);
void buffer_add_json_assumption(text_buffer *b, const problem *P);

/* A .tate file that problem_read reads back as an equal problem. Terms keep their order. */
char *problem_text(const problem *P);
/* The same polynomials as msolve reads them, with no prime and no radii. */
status problem_msolve_text(char **out, const problem *P, failure *why);

char *solution_text(const solution *s, result_format format, int threads);
/* FORMAT_TATE gives a line for each form, which ends in its error, like O(2^20). */
char *reduction_text(const reduction *r, result_format format);

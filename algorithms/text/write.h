/* Problems and results as text. Every function returns a string to flint_free. */
#pragma once

#include "algorithms/pipeline/solve.h"

#define ASSUMED_WARNING "this result rests on a series that vanishes only to the working precision"

typedef enum { FORMAT_TATE, FORMAT_JSON, FORMAT_SAGE } result_format;

status result_format_read(result_format *out, const char *text, failure *why);

/* An integer or fraction over Q_p, and like 3*t^-1+2*t^0+1*t^4 over F_p((t)). */
char *scalar_text(const scalar *a, const field *k);

/* A .tate file that problem_read reads back as an equal problem. Terms keep their order. */
char *problem_text(const problem *P);

char *solution_text(const solution *s, result_format format);

/* A set of points as text. Every string that is returned is to flint_free. */
#pragma once

#include "algorithms/points/locus.h"

typedef enum { POINTS_TABLE, POINTS_JSON } points_format;

status points_format_read(points_format *out, const char *text, failure *why);

/* Like "3/2", or ">=9". */
char *point_valuation_text(point_valuation valuation);

char *locus_text(const locus *set, points_format format);

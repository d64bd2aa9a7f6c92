/* Products of long series. */
#pragma once

#include "algorithms/poly/division/series.h"

/* Appends f·g, for f, g ≠ 0, up to an error of as many digits above its valuation as the space has.
 * It is left unfinished if the space overflows. */
void product_append(poly *out, const poly *f, const poly *g, series_space *S);

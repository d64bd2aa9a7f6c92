/* What comes before the polynomials: the "key: value" lines of a .tate file, or the variables and
 * the characteristic of an .ms file. */
#pragma once

#include "algorithms/series/ideal.h"
#include "algorithms/text/source.h"

/* Gives a problem with no polynomials, to free whatever the status. `k` is as in read_options. */
status header_read(problem **out, bool *has_radii, source *s, const field *k);

/* The length of the words that come before a colon on this line, or 0. */
size_t header_key_length(const char *at);

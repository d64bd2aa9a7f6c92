/* What comes before the polynomials: the "key: value" lines of a .tate file, or the variables and
 * the characteristic of an .ms file. */
#pragma once

#include "algorithms/text/read.h"
#include "algorithms/text/source.h"

/* What the first line of a PHCpack file says; 0 for what it does not. */
typedef struct {
    const char *place;
    slong polynomials, variables;
} phcpack_counts;

/* The settings that a text has, where their absence matters. */
typedef struct {
    bool radii, precision;
    phcpack_counts phcpack;
} stated_settings;

/* Gives a problem with no polynomials, to free whatever the status. */
status header_read(problem **out, stated_settings *stated, source *s, const read_options *options);

/* The length of the words that come before a colon on this line, or 0. */
size_t header_key_length(const char *at);

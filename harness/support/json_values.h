/* What the JSON of a result and that of a module have in common. */
#pragma once

#include <jansson.h>

#include "algorithms/core/failure.h"
#include "algorithms/poly/ideal.h"

/* Whether the text starts as an object with a key does, and so as no problem file. */
bool json_starts_object(const char *text);
/* As json_loads, but an integer that may not fit in a word becomes a string. */
json_t *json_load_long(const char *text, json_error_t *error);
/* The same, with a failure that has the name and the place. */
json_t *json_load_named(const char *text, const char *name, failure *why);

status json_malformed(failure *why, const char *key, const char *wanted);
/* 5.0 is 5, as long as a double holds it exactly. */
bool json_whole_number(slong *out, const json_t *value);
/* A string, a whole number, or a list of them with commas between; flint_free it. Anything else
 * gives a text that no reader takes. */
char *json_plain_text(const json_t *value);
/* `key` is for messages. */
status json_read_monomial(exponent *out, const json_t *list, const char *key, const algebra *A,
                          failure *why);

/* A basis with no elements, from the keys field, variables, log_radii, order, precision and
 * assumed. `like`, which may be null, has the first two and the defaults of the next two. Free *out
 * whatever the status. */
status json_read_space(problem **out, const json_t *root, const problem *like, failure *why);
